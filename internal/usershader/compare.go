package usershader

import (
	"image"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// DifferenceGain is how many times a difference is brightened, so that a few levels show.
const DifferenceGain = 4

// Difference draws how far two pictures of one size are apart. The error is the mean of each pixel's worst channel, in
// levels, over the pixels that differ from the corner in either picture.
func Difference(theirs, ours *image.RGBA) (picture *image.RGBA, levels float64) {
	picture = image.NewRGBA(theirs.Rect)
	background, sum, count := [3]uint8(theirs.Pix), 0, 0
	for at := 0; at < len(picture.Pix); at += 4 {
		worst := 0
		for channel := at; channel < at+3; channel++ {
			apart := int(max(theirs.Pix[channel], ours.Pix[channel]) - min(theirs.Pix[channel], ours.Pix[channel]))
			picture.Pix[channel], worst = uint8(min(255, DifferenceGain*apart)), max(worst, apart)
		}
		picture.Pix[at+3] = 255
		if [3]uint8(theirs.Pix[at:]) != background || worst > 1 {
			sum, count = sum+worst, count+1
		}
	}
	return picture, float64(sum) / float64(max(count, 1))
}

// WithoutBackdrop leaves out the ground and the sky, which a user's shader does not draw, so that the pictures can be compared.
func WithoutBackdrop(s *scene.Scene) *scene.Scene {
	if !s.Preset.Stage.Ground && !s.Preset.Stage.Sky {
		return s
	}
	p := s.Preset.Clone()
	p.Stage.Ground, p.Stage.Sky = false, false
	return s.With(p)
}

// OnlyTerm blacks out every colour of the materials but one: "ambient", "diffuse", "specular" or "emissive". Any other
// name leaves the scene as it is.
func OnlyTerm(s *scene.Scene, term string) *scene.Scene {
	p := s.Preset.Clone()
	for i := range p.Materials {
		m := &p.Materials[i]
		colors := map[string]*presets.Color{"ambient": &m.Ambient, "diffuse": &m.Diffuse, "specular": &m.Specular, "emissive": &m.Emissive}
		if colors[term] == nil {
			return s
		}
		for name, color := range colors {
			if name != term {
				*color = presets.Color{}
			}
		}
	}
	return s.With(p)
}
