package unity

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"image"
	"path"
	"regexp"
	"slices"
	"strings"

	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

// assets adds files together with the .meta files that give them their identity in a Unity project.
type assets struct {
	bundle   *bundle.Bundle
	identity string // of the preset, in its GUIDs
	mapNames code.Names
	textures map[textureKey]string // GUIDs
}

func newAssets(b *bundle.Bundle) *assets {
	return &assets{bundle: b, identity: cmp.Or(b.Scene.Preset.Name, b.Source, b.MaterialNames()[0]), textures: map[textureKey]string{}}
}

// asset is a file that has its name and its .meta file, and is yet to be added.
type asset struct{ File, GUID string }

// Name is what Unity calls the asset, which must be its file's name.
func (a asset) Name() string { return bundle.Stem(a.File) }

const (
	shaderImporter   = "ShaderImporter:\n  defaultTextures: []\n"
	materialImporter = "NativeFormatImporter:\n  mainObjectFileID: 2100000\n"
	prefabImporter   = "PrefabImporter:\n  externalObjects: {}\n"
)

var guidLine = regexp.MustCompile(`(?m)^[ \t]*guid:[ \t]*["']?([0-9a-fA-F]{32})["']?[ \t]*\r?$`)

// reserve adds an asset's .meta file, which must be in place before the asset, or a running Unity would make its own.
// A .meta file that is already in the folder is kept, with its GUID and the user's import settings: only the required
// settings are changed in it.
func (a *assets) reserve(wanted, importer string, required map[string]int) asset {
	file := a.bundle.Claim(wanted)
	meta, guid := a.bundle.Existing(file+".meta"), a.newGUID(file)
	usable := false
	if match := guidLine.FindSubmatch(textfile.MendLineEnds(textfile.Decode(slices.Clone(meta)))); match != nil {
		guid, usable = strings.ToLower(string(match[1])), true
	}
	for key, value := range required {
		line := regexp.MustCompile(`(?m)^([ \t]+` + key + `:)[ \t]*-?\d+`)
		usable, meta = usable && line.Match(meta), line.ReplaceAll(meta, fmt.Appendf(nil, "$1 %d", value))
	}
	if !usable {
		meta = fmt.Appendf(nil, "fileFormatVersion: 2\nguid: %s\n%s", guid, importer)
	}
	a.bundle.Add(file+".meta", meta)
	return asset{File: file, GUID: guid}
}

// newGUID comes from names alone, so an edited preset that is exported to a fresh folder and copied over the old one
// keeps the project's references. In a project it also has the folder, since no two assets there may share a GUID.
func (a *assets) newGUID(file string) string {
	return fmt.Sprintf("%.16x", sha256.Sum256([]byte(a.identity+"/"+path.Join(a.bundle.Project.Folder, file))))
}

// textureKind is how Unity must import a picture.
type textureKind int

const (
	dataTexture   textureKind = iota // its numbers reach the shader as they are
	colorTexture                     // it is decoded from sRGB
	normalTexture                    // Unity packs it for its own shaders
	tableTexture                     // it is data that must not be filtered
)

// textureKey has the sampling too: Unity keeps that in the texture, so two materials may need a copy each.
type textureKey struct {
	pixels  image.Image
	kind    textureKind
	wrap    [2]int
	nearest bool
}

// texture adds a picture as a material samples it, and gives its GUID.
func (a *assets) texture(hint string, pixels image.Image, kind textureKind, m *presets.Material) string {
	const point, trilinear = 0, 2
	key := textureKey{pixels: pixels, kind: kind, nearest: true}
	if kind != tableTexture {
		wrapModes := map[presets.Wrap]int{presets.WrapClamp: 1, presets.WrapMirror: 2}
		key.wrap, key.nearest = [2]int{wrapModes[m.Wrap[0]], wrapModes[m.Wrap[1]]}, m.Filter == presets.FilterNearest
	}
	if guid, added := a.textures[key]; added {
		return guid
	}
	settings := map[string]int{
		"enableMipMap": flag(kind != tableTexture), "sRGBTexture": flag(kind == colorTexture), "textureType": flag(kind == normalTexture),
		"wrapU": key.wrap[0], "wrapV": key.wrap[1], "filterMode": trilinear,
	}
	if key.nearest {
		settings["filterMode"] = point
	}
	picture := a.reserve("maps/"+a.mapNames.File(hint, "map")+".png", code.Fill(templates, "texture.tmpl", settings), settings)
	a.bundle.Add(picture.File, a.bundle.PNG(pixels))
	a.textures[key] = picture.GUID
	return picture.GUID
}

func flag(on bool) int {
	if on {
		return 1
	}
	return 0
}
