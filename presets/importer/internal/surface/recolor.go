package surface

import (
	"fmt"

	"phonglab/internal/srgb"
	"phonglab/presets/importer/internal/job"
)

// ColorMap computes a colour map as an engine reads it. With linear, the engine does not decode the texels from sRGB,
// so they are encoded for a linear preset that will.
func ColorMap(source string, linear, opaque bool) job.Recipe {
	var levels [256]uint8
	for level := range levels {
		levels[level] = uint8(level)
		if linear {
			levels[level] = toByte(srgb.Encode(float64(level) / 255))
		}
	}
	return combine(fmt.Sprint("color ", linear, opaque), [4]string{source}, func(in [4]texel) texel {
		out := texel{levels[in[0][0]], levels[in[0][1]], levels[in[0][2]], in[0][3]}
		if opaque {
			out[3] = 255
		}
		return out
	})
}

// ProductMap computes the product of two pictures, as they are stored.
func ProductMap(a, b string) job.Recipe {
	return combine("product", [4]string{a, b}, func(in [4]texel) (out texel) {
		for c := range out {
			out[c] = uint8((int(in[0][c])*int(in[1][c]) + 127) / 255)
		}
		return out
	})
}

// FlattenedMap computes a normal map whose x and y are scaled, and whose y takes some of x.
func FlattenedMap(source string, x, y, shear float64) job.Recipe {
	return combine(fmt.Sprint("flattened ", x, y, shear), [4]string{source}, func(in [4]texel) texel {
		red, green := float64(in[0][0])/255-0.5, float64(in[0][1])/255-0.5
		return texel{toByte(0.5 + x*red), toByte(0.5 + y*green + shear*red), in[0][2], 255}
	})
}
