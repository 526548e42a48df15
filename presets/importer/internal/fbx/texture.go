package fbx

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"path"
	"strings"

	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// Picture gives the file of an embedded picture. The index counts the file's Video objects.
func Picture(j *job.Job, from job.Source, index int) ([]byte, error) {
	f, err := open(j, from)
	if err != nil {
		return nil, err
	}
	picture, err := f.embedded(index)
	return picture, j.Wrap(err)
}

func (f *file) embedded(index int) (picture []byte, err error) {
	videos := f.ofClass("Video")
	if index >= len(videos) || contentSize(videos[index]) == 0 {
		return nil, fmt.Errorf("holds no picture with the number %d", index)
	}
	content := videos[index].child("Content")
	if contentSize(videos[index]) > limit.PictureBytes {
		return nil, content.errorf("is over the limit of %d MiB", limit.PictureBytes>>20)
	}
	for _, piece := range content.values {
		if piece.data == nil {
			continue
		}
		data, err := f.source.Section(piece.data.offset, piece.data.size).ReadAll()
		if err == nil && piece.data.kind == base64Text {
			data, err = base64.RawStdEncoding.AppendDecode(nil, bytes.TrimRight(data, "="))
		}
		if picture = append(picture, data...); err != nil {
			return nil, content.errorf("%w", errors.Join(errors.New("the picture is damaged"), err))
		}
	}
	return picture, nil
}

func contentSize(video *object) (size int64) {
	if content := video.child("Content"); content != nil {
		for _, piece := range content.values {
			if piece.data != nil {
				size += piece.data.size
			}
		}
	}
	return size
}

func fileName(o *object) string {
	return job.CleanName(cmp.Or(o.text("RelativeFilename"), o.text("FileName"), o.text("Filename")))
}

// indexContent goes by file name, since only one of several videos of the same file holds its bytes.
func (f *file) indexContent() {
	f.content, f.Embedded = map[string]int{}, f.embedded
	for i, video := range f.ofClass("Video") {
		if _, known := f.content[fileName(video)]; !known && contentSize(video) > 0 {
			f.content[fileName(video)] = i
			name := path.Base(strings.ReplaceAll(fileName(video), `\`, "/"))
			f.NamePicture(i, job.Stem(name))
			f.NamePicture(i, name) // for wood.png beside wood.jpg
		}
	}
}

// textureOf finds the first of some properties that has a picture. It looks through layers and through 3ds Max's
// Normal Bump node to the first picture under them.
func textureOf(material *object, properties ...string) *object {
	const deepest = 4
	for _, property := range properties {
		texture := material.input(property)
		if material.number(property+"_on", 1) == 0 { // 3ds Max's switch beside each map
			continue
		}
		for depth := 0; texture != nil && depth < deepest; depth++ {
			if texture.name == "Texture" && (fileName(texture) != "" || texture.linked("Video") != nil) {
				return texture
			}
			if len(texture.inputs) == 0 {
				break
			}
			texture = texture.inputs[0].from
		}
	}
	return nil
}

// sourceOf names a texture's picture for the preset. No texture gives "".
func (f *file) sourceOf(texture *object) string {
	if texture == nil {
		return ""
	}
	name := fileName(texture)
	for _, holder := range append(texture.linked("Video"), texture) {
		if index, embedded := f.content[fileName(holder)]; embedded {
			return f.EmbeddedSource(index)
		}
		name = cmp.Or(name, fileName(holder))
	}
	if name == "" {
		return ""
	}
	if _, found := f.Find(name, f.Preset.Dir); !found && texture.text("FileName") != "" {
		if _, found := f.Find(texture.text("FileName"), f.Preset.Dir); found {
			name = texture.text("FileName")
		}
	}
	return f.PictureSource(name, f.Preset.Dir)
}

// setTiling gives a material the tiling, offset and wrapping of one of its textures.
func setTiling(m *presets.Material, texture *object) {
	scale, offset := surface.Round(texture.vector("Scaling", 1).Array()), surface.Round(texture.vector("Translation", 0).Array())
	m.UVScale, m.UVOffset = [2]float64(scale[:]), [2]float64(offset[:])
	for axis, property := range []string{"WrapModeU", "WrapModeV"} {
		if texture.number(property, 0) == 1 {
			m.Wrap[axis] = presets.WrapClamp
		}
	}
}

// mainTexture is the one that decides how a material's maps are placed, or nil.
func mainTexture(material *object) *object {
	properties := []string{"DiffuseColor"}
	for _, each := range material.inputs {
		properties = append(properties, each.property)
	}
	return textureOf(material, properties...)
}
