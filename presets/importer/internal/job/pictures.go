package job

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"image"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"phonglab/internal/limit"
	"phonglab/internal/picture"
	"phonglab/internal/textfile"
)

// Besides files, a preset can name pictures that exist only through its model:
//
//	chair.glb#oak           the image of that name inside the file
//	chair.glb#3             image 3, which may be another one once the model is exported again
//	chair.glb#oak-opaque    either of those without its alpha
//	chair.glb#Oak-specular  a picture that is computed from others, by a Recipe

// OpaqueSuffix ends the name of an embedded picture whose alpha is ignored.
const OpaqueSuffix = "-opaque"

// Pictures are those that exist only through a model, by what follows the #.
type Pictures struct {
	Indices map[string]int // for Embedded
	Recipes map[string]Recipe
}

// Loader decodes a picture by its name in the preset. The pixels are shared, and must not be changed.
type Loader func(source string) (*image.NRGBA, error)

// Recipe computes a picture from others.
type Recipe struct {
	Inputs []string // as the preset names them
	Method string   // two recipes with one method make equal pictures of equal inputs; "" is like no other
	// Make runs after the import has ended, so it must not hold on to the job or its file.
	Make func(Loader) (*image.NRGBA, error)
	File []byte // in place of Make, for a picture file that is at hand
}

func fragmentOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
}

// NamePicture gives an embedded picture a name that survives a new export of the model, unless another picture has it.
// A picture may have several. All of them open it, and EmbeddedSource uses the first.
func (j *Job) NamePicture(index int, name string) {
	name = fragmentOf(name)
	if _, taken := j.Indices[name]; taken || strings.Trim(name, "0123456789") == "" {
		return
	}
	j.Indices[name], j.pictureNames[index] = index, cmp.Or(j.pictureNames[index], name)
}

// EmbeddedSource names the picture that Embedded gives for an index.
func (j *Job) EmbeddedSource(index int) string {
	return filepath.Base(j.Path) + "#" + cmp.Or(j.pictureNames[index], strconv.Itoa(index))
}

// Generate names a computed picture after its material and map, so that the name survives a new export of the model.
func (j *Job) Generate(material, slot string, recipe Recipe) (source string) {
	name := j.recipeNames.Unique(fragmentOf(material) + "-" + slot)
	j.Recipes[name] = recipe
	return filepath.Base(j.Path) + "#" + name
}

// ParseEmbedded reads what follows the # in the name of an embedded picture.
func (p Pictures) ParseEmbedded(fragment string) (index int, opaque, ok bool) {
	name, opaque := strings.CutSuffix(fragment, OpaqueSuffix)
	if number, err := strconv.ParseUint(name, 10, 30); err == nil {
		return int(number), opaque, true
	}
	index, ok = p.Indices[name]
	return index, opaque, ok
}

// RecipeOf gives the recipe of a computed picture.
func (j *Job) RecipeOf(source string) (Recipe, bool) {
	fragment, inside := strings.CutPrefix(source, filepath.Base(j.Path)+"#")
	recipe, known := j.Recipes[fragment]
	return recipe, inside && known
}

// Ingredients are the pictures, none of them computed, that one is made from.
func (j *Job) Ingredients(source string) (sources []string) {
	recipe, computed := j.RecipeOf(source)
	if !computed {
		return []string{source}
	}
	for _, input := range recipe.Inputs {
		sources = slices.Concat(sources, j.Ingredients(input))
	}
	return sources
}

func (j *Job) pictureFile(source string) (data []byte, opaque bool, err error) {
	if recipe, computed := j.RecipeOf(source); computed && recipe.File != nil {
		return recipe.File, false, nil
	}
	if fragment, inside := strings.CutPrefix(source, filepath.Base(j.Path)+"#"); inside && j.Embedded != nil {
		if index, opaque, ok := j.ParseEmbedded(fragment); ok {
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

// LoadPicture decodes a picture file or an embedded picture, or computes one.
func (j *Job) LoadPicture(source string) (*image.NRGBA, error) {
	if recipe, computed := j.RecipeOf(source); computed && recipe.File == nil {
		return recipe.Make(j.LoadPicture)
	}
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

// Fingerprint is the same for pictures that are sure to be equal.
func (j *Job) Fingerprint(source string) string {
	if known, ok := j.fingerprints[source]; ok || source == "" {
		return known
	}
	fingerprint := "named " + source
	if recipe, computed := j.RecipeOf(source); computed && recipe.Method != "" {
		fingerprint = recipe.Method
		for _, input := range recipe.Inputs {
			fingerprint += "(" + j.Fingerprint(input) + ")"
		}
	} else if data, opaque, err := j.pictureFile(source); err == nil {
		fingerprint = fmt.Sprintf("%x %v", sha256.Sum256(data), opaque)
	}
	j.fingerprints[source] = fingerprint
	return fingerprint
}
