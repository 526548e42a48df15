package job

import (
	"cmp"
	"fmt"
	"image"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"phonglab/internal/limit"
	"phonglab/internal/picture"
	"phonglab/internal/textfile"
)

// Besides files, a preset can name pictures that exist only through its model:
//
//	chair.glb#3             image 3 inside the file
//	chair.glb#3-opaque      the same without its alpha
//	chair.glb#Oak-specular  a picture that is computed from others, by a Recipe

// OpaqueSuffix ends the name of an embedded picture whose alpha is ignored.
const OpaqueSuffix = "-opaque"

// Loader decodes a picture by its name in the preset. The pixels are shared, and must not be changed.
type Loader func(source string) (*image.NRGBA, error)

// Recipe computes a picture from others.
type Recipe struct {
	Inputs []string // as the preset names them
	// Make runs after the import has ended, so it must not hold on to the job or its file.
	Make func(Loader) (*image.NRGBA, error)
}

// EmbeddedSource names the picture that Embedded gives for an index.
func (j *Job) EmbeddedSource(index int) string {
	return fmt.Sprintf("%s#%d", filepath.Base(j.Path), index)
}

// Generate names a computed picture after its material and map, so that the name survives a new export of the model.
func (j *Job) Generate(material, slot string, recipe Recipe) (source string) {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, material)
	name = j.recipeNames.Unique(name + "-" + slot)
	j.Recipes[name] = recipe
	return filepath.Base(j.Path) + "#" + name
}

var embeddedName = regexp.MustCompile(`^(\d{1,9})(` + OpaqueSuffix + `)?$`)

// ParseEmbedded reads what follows the # in the name of an embedded picture.
func ParseEmbedded(fragment string) (index int, opaque, ok bool) {
	parts := embeddedName.FindStringSubmatch(fragment)
	if parts == nil {
		return 0, false, false
	}
	index, _ = strconv.Atoi(parts[1])
	return index, parts[2] != "", true
}

func (j *Job) pictureFile(source string) (data []byte, opaque bool, err error) {
	if fragment, inside := strings.CutPrefix(source, filepath.Base(j.Path)+"#"); inside && j.Embedded != nil {
		if index, opaque, ok := ParseEmbedded(fragment); ok {
			data, err = j.Embedded(index)
			return data, opaque, err
		}
	}
	if path := j.Preset.Path(source); j.IsFile(path) {
		data, err = textfile.ReadBytes(path, limit.PictureBytes)
		return data, false, err
	}
	return nil, false, fmt.Errorf("%s: %w", Quote(source), fs.ErrNotExist)
}

// LoadPicture decodes a picture file or an embedded picture.
func (j *Job) LoadPicture(source string) (*image.NRGBA, error) {
	data, opaque, err := j.pictureFile(source)
	if err = cmp.Or(err, j.Ctx.Err()); err != nil {
		return nil, err
	}
	pixels, err := picture.Decode(source, data)
	for alpha := 3; err == nil && opaque && alpha < len(pixels.Pix); alpha += 4 {
		pixels.Pix[alpha] = 255
	}
	return pixels, err
}

// HasAlpha tells whether a picture can be read and has a texel that is not opaque.
func (j *Job) HasAlpha(source string) bool {
	has, known := j.hasAlpha[source]
	if !known {
		if data, _, err := j.pictureFile(source); err == nil && j.Ctx.Err() == nil && picture.MayHaveAlpha(data) {
			pixels, err := picture.Decode(source, data)
			has = err == nil && !pixels.Opaque()
		}
		j.hasAlpha[source] = has
	}
	return has
}
