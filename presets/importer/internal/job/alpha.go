package job

import (
	"image"
	"slices"

	"phonglab/internal/picture"
)

// Alpha is what a picture's alpha channel looks like.
type Alpha int

const (
	NoAlpha Alpha = iota // it is opaque, or cannot be read
	Cutout               // solid shapes, as of leaves or a fence
	Faint                // little of it is solid: it is tinted glass, or not opacity at all
)

// HasAlpha tells whether a picture can be read and has a texel that is not opaque.
func (j *Job) HasAlpha(source string) bool { return j.AlphaOf(source) != NoAlpha }

func (j *Job) AlphaOf(source string) Alpha {
	kind, known := j.alphas[source]
	if !known && source != "" && slices.ContainsFunc(j.Ingredients(source), j.mayHaveAlpha) {
		if pixels, err := j.LoadPicture(source); err == nil {
			kind = classifyAlpha(pixels)
		}
	}
	j.alphas[source] = kind
	return kind
}

func (j *Job) mayHaveAlpha(source string) bool {
	data, _, err := j.pictureFile(source)
	return err == nil && picture.MayHaveAlpha(data)
}

func classifyAlpha(pixels *image.NRGBA) Alpha {
	if pixels.Opaque() {
		return NoAlpha
	}
	solid, between := 0, 0
	for i := 3; i < len(pixels.Pix); i += 4 {
		if alpha := pixels.Pix[i]; alpha >= 240 {
			solid++
		} else if alpha >= 16 {
			between++
		}
	}
	if texels := len(pixels.Pix) / 4; solid >= between && 100*solid >= texels {
		return Cutout
	}
	return Faint
}
