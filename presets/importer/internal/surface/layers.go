package surface

import (
	"fmt"
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
)

// Layers are what a physically based material has beyond its base. Their numbers were fitted to balls drawn by Cycles.
type Layers struct {
	Transmission    float64
	TransmissionMap string // its red channel multiplies that
	Sheen           presets.Color
	SheenRoughness  float64
	Coat            float64
}

// clearest is how much of the body full transmission takes away. The rest keeps a trace of the glass's colour.
const clearest = 0.95

// AddLayers comes after the material's opacity is set.
func (c *Converter) AddLayers(l Layers, m *presets.Material) {
	through, polish := geom.Clamp(l.Transmission, 0, 1), geom.Clamp(l.Coat, 0, 1)
	if through > 0 && m.AlphaCutoff == 0 {
		m.PreserveSpecular, m.Fresnel = true, 1
		if l.TransmissionMap == "" {
			m.Opacity, polish = geom.Round(m.Opacity*(1-clearest*through), Decimals), 1
		} else {
			m.Maps.Opacity = c.Job.Generate(m.Name, "transmission", transmissionMap(l.TransmissionMap, clearest*through))
		}
	}
	switch {
	case l.Sheen.Max() > 0:
		power := geom.Clamp(0.4/math.Pow(max(0, l.SheenRoughness), 1.6), 1, 8) // under 1 it comes to a point face-on
		m.Rim, m.RimPower = Round(l.Sheen.Scale(0.5)), geom.Round(power, 2)
	case polish > 0 && len(c.Job.Lights) == 0: // it mirrors the ambient light at its outline; a file's own lights come with none
		m.Rim, m.RimPower = Round(c.Job.Preset.Shading.GlobalAmbient.Scale(polish)), 3
	}
}

func transmissionMap(source string, most float64) job.Recipe {
	return combine(fmt.Sprint("transmission", most), [4]string{source}, func(in [4]texel) texel {
		level := toByte(1 - most*in[0].channel(Channel{}))
		return texel{level, level, level, 255}
	})
}
