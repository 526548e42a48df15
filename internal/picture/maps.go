package picture

import (
	"image"
	"slices"
	"sync"

	"phonglab/internal/parallel"
)

const mapSide = 512

// texel is all that a pattern says of one point.
type texel struct {
	diffuse, emissive            rgb
	specular, shininess, opacity float64
	height                       float64 // in map widths
}

// slots turn a texel into one map's colour. A map is named after its pattern, and after its slot unless that is diffuse.
var slots = map[string]func(t *texel) rgb{
	"":           func(t *texel) rgb { return t.diffuse },
	"-specular":  func(t *texel) rgb { return grey(t.specular) },
	"-emissive":  func(t *texel) rgb { return t.emissive },
	"-shininess": func(t *texel) rgb { return grey(t.shininess) },
	"-opacity":   func(t *texel) rgb { return grey(t.opacity) },
}

const normalSlot = "-normal"

var patterns = []pattern{
	newPattern("bricks", bricks, "", normalSlot),
	newPattern("tiles", tiles, "", normalSlot, "-specular", "-shininess"),
	newPattern("wood", wood, "", normalSlot, "-specular"),
	newPattern("marble", marble, ""),
	newPattern("rust", rust, "", normalSlot, "-specular", "-shininess"),
	newPattern("lava", lava, "", normalSlot, "-emissive"),
	newPattern("weave", weave, "", normalSlot, "-specular"),
	newPattern("checker", checker, ""),
	newPattern("hammered", hammered, normalSlot),
	newPattern("facets", facets, normalSlot),
	newPattern("folds", folds, normalSlot),
	newPattern("scanlines", scanlines, "-opacity"),
	newPattern("leather", leather, normalSlot),
	newPattern("grille", grille, normalSlot, "-opacity"),
}

// pattern is a family of maps that belong together. They are painted at once, when the first is wanted.
type pattern struct {
	names []string
	maps  func() []*image.NRGBA
}

func newPattern(name string, at func(u, v float64) texel, suffixes ...string) pattern {
	p := pattern{maps: sync.OnceValue(func() []*image.NRGBA { return paint(at, suffixes) })}
	for _, suffix := range suffixes {
		p.names = append(p.names, name+suffix)
	}
	return p
}

func paint(at func(u, v float64) texel, suffixes []string) []*image.NRGBA {
	maps := make([]*image.NRGBA, len(suffixes))
	for i := range maps {
		maps[i] = image.NewNRGBA(image.Rect(0, 0, mapSide, mapSide))
	}
	heights := make([]float32, mapSide*mapSide)
	parallel.For(mapSide, func(y int) {
		var row [mapSide]texel
		for x := range row {
			row[x] = at((float64(x)+0.5)/mapSide, 1-(float64(y)+0.5)/mapSide)
			heights[y*mapSide+x] = float32(row[x].height)
		}
		for i, suffix := range suffixes {
			if colorOf, ok := slots[suffix]; ok {
				for x := range row {
					maps[i].SetNRGBA(x, y, opaque(colorOf(&row[x])))
				}
			}
		}
	})
	if i := slices.Index(suffixes, normalSlot); i >= 0 {
		maps[i] = normalMap(mapSide, mapSide, func(x, y int) float64 { return float64(heights[y*mapSide+x]) })
	}
	return maps
}

// BuiltinMapNames lists the maps that BuiltinMap makes. A suffix such as "-normal" names the slot that a map suits,
// and none means diffuse.
func BuiltinMapNames() (names []string) {
	for _, p := range patterns {
		names = append(names, p.names...)
	}
	return names
}

// BuiltinMap gives a generated map that tiles. Normal maps are green-up.
func BuiltinMap(name string) (*image.NRGBA, bool) {
	for _, p := range patterns {
		if i := slices.Index(p.names, name); i >= 0 {
			own := *p.maps()[i]
			own.Pix = slices.Clone(own.Pix)
			return &own, true
		}
	}
	return nil, false
}
