package job

import (
	"slices"

	"phonglab/internal/picture"
)

// IsLinear tells whether a picture is, or is made from, one of floating-point numbers. LoadPicture encodes those to sRGB.
func (j *Job) IsLinear(source string) bool {
	return slices.ContainsFunc(j.Ingredients(source), func(ingredient string) bool {
		data, _, err := j.pictureFile(ingredient)
		return err == nil && picture.IsLinear(data)
	})
}
