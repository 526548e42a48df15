package scene

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"phonglab/internal/limit"
	"phonglab/internal/picture"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/importer"
)

type textureKey struct {
	file   version
	normal bool
	linear bool // a picture of floating-point numbers, which is decoded for each use
	use    picture.Use
}

type environmentKey struct {
	file  version
	space presets.ColorSpace
}

func (l *loader) loadPictures(ctx context.Context) error {
	p := l.scene.Preset
	l.scene.Textures = make([]Textures, len(p.Materials))
	for i := range p.Materials {
		if err := ctx.Err(); err != nil {
			return err
		}
		l.loadMaps(i)
	}
	for i, light := range p.Lights {
		if !light.Type.HasImage() {
			continue
		}
		if err := l.warnOrFail(fmt.Sprintf("lights[%d].image", i), l.loadEnvironment(light.Image)); err != nil {
			return err
		}
	}
	return nil
}

// loadMaps leaves out a map that cannot be read, since that is no reason to refuse a model.
func (l *loader) loadMaps(material int) {
	maps, textures := l.scene.Preset.Materials[material].Maps, &l.scene.Textures[material]
	if maps == (presets.Maps{}) {
		return
	}
	if l.scene.Mesh.UVs == nil && l.scene.Preset.Materials[material].Mapping != presets.BoxMapping {
		l.warn(fmt.Sprintf("materials[%d].maps", material), "the mesh has no texture coordinates, so each map gives one colour")
	}
	for _, slot := range []struct {
		key, source string
		into        **Texture
	}{
		{"diffuse", maps.Diffuse, &textures.Diffuse}, {"specular", maps.Specular, &textures.Specular},
		{"emissive", maps.Emissive, &textures.Emissive}, {"shininess", maps.Shininess, &textures.Shininess},
		{"opacity", maps.Opacity, &textures.Opacity}, {"normal", maps.Normal, &textures.Normal},
	} {
		if slot.source == "" {
			continue
		}
		place := fmt.Sprintf("materials[%d].maps.%s", material, slot.key)
		texture, err := l.texture(slot.source, slot.key)
		if err != nil {
			l.warn(place, err.Error())
		}
		if *slot.into = texture; texture != nil && texture.warning != "" {
			l.warn(place, texture.warning)
		}
	}
}

// warnOrFail lets the scene go on without an environment where that is the useful thing to do.
func (l *loader) warnOrFail(place string, err error) error {
	if err == nil {
		return nil
	}
	if isUnavailable(err) || l.options.Lenient {
		l.warn(place, err.Error())
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}

func (l *loader) texture(source, slot string) (*Texture, error) {
	key := textureKey{file: l.track(source), normal: slot == "normal"}
	linearKey := textureKey{file: key.file, normal: key.normal, linear: true, use: picture.AsColor}
	if slot == "normal" || slot == "shininess" || slot == "opacity" {
		linearKey.use = picture.AsData
	}
	for _, key := range []textureKey{key, linearKey} {
		if known := cmp.Or(l.scene.textures[key], l.previous.textures[key]); known != nil {
			l.scene.textures[key] = known
			return known, nil
		}
	}
	pixels, linear, err := readMap(key.file.path, linearKey.use)
	if err != nil {
		return nil, err
	}
	if linear {
		key = linearKey
	}
	texture := &Texture{Pixels: pixels, Source: source, HasAlpha: !pixels.Opaque()}
	if l.scene.textures[key] = texture; key.normal {
		texture.readAsNormals()
	}
	return texture, nil
}

func (t *Texture) readAsNormals() {
	if whole, ok := picture.CompleteNormals(t.Pixels); ok {
		t.Pixels, t.HasAlpha = whole, false
	} else if picture.IsGrey(t.Pixels) {
		t.Pixels, t.warning = picture.NormalsFromHeight(t.Pixels), t.Source+" is grey, so it is read as a height map"
	}
}

func readMap(path string, use picture.Use) (pixels *image.NRGBA, linear bool, err error) {
	if presets.IsBuiltin(path) {
		if pixels, ok := picture.BuiltinMap(path); ok {
			return pixels, false, nil
		}
		return nil, false, noBuiltin(path, picture.BuiltinMapNames())
	}
	data, embedded, err := importer.Embedded(path)
	if !embedded {
		data, err = textfile.ReadBytes(path, limit.PictureBytes)
	}
	if err != nil {
		return nil, false, err
	}
	pixels, err = picture.DecodeAs(path, data, use)
	return pixels, picture.IsLinear(data), err
}

func (l *loader) loadEnvironment(source string) error {
	key := environmentKey{file: l.track(source), space: l.scene.Preset.ColorSpace}
	environment := l.scene.environments[key]
	if environment == nil {
		environment = l.previous.environments[key]
	}
	if environment == nil {
		panorama, err := readPanorama(key.file.path)
		if err != nil {
			return err
		}
		environment = newEnvironment(panorama, key.space)
	}
	l.scene.environments[key], l.scene.byImage[source] = environment, environment
	return nil
}

func readPanorama(path string) (*picture.Panorama, error) {
	if data, embedded, err := importer.Embedded(path); embedded {
		if err != nil {
			return nil, err
		}
		return picture.DecodePanorama(path, data)
	}
	if !presets.IsBuiltin(path) {
		return picture.ReadPanorama(path)
	}
	if panorama, ok := picture.BuiltinPanorama(path); ok {
		return panorama, nil
	}
	return nil, noBuiltin(path, picture.BuiltinPanoramaNames())
}
