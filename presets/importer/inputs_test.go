package importer_test

import (
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// opened is one of the models in testdata/inputs, whose README gives the right results in words.
type opened struct {
	*testing.T
	*scene.Scene
}

// at shades the point of the model that lies behind x, y in the fitted scene, seen along −Z.
func (o opened) at(x, y float64) lighting.Probe {
	return lighting.New(o.Scene).Trace(scene.Ray{Origin: geom.V(x, y, 9), Direction: geom.Z.Neg()})
}

func (o opened) middle() lighting.Probe { return lighting.New(o.Scene).Probe(52, 47, 100, 100) }

func (o opened) want(ok bool, got ...any) {
	o.Helper()
	if !ok {
		o.Errorf("got %+v", got)
	}
}

func (o opened) material() presets.Material { return o.Preset.Materials[0] }

func (o opened) warned(text string) {
	o.Helper()
	o.want(strings.Contains(strings.Join(o.Warnings, "\n"), text), o.Warnings)
}

// hue names a colour by the channels that are over half of its brightest.
func hue(c presets.Color) (name string) {
	for i, channel := range c {
		if channel > max(0.2, 0.55*c.Max()) {
			name += "rgb"[i : i+1]
		}
	}
	return name
}

// corners wants the four corners of a square in four different, full colours.
func (o opened) corners() {
	o.Helper()
	var hues []string
	for _, at := range [][2]float64{{-0.6, 0.6}, {0.6, 0.6}, {-0.6, -0.6}, {0.6, -0.6}} {
		p := o.at(at[0], at[1])
		o.want(p.Opacity == 1, p.Opacity)
		hues = append(hues, hue(p.Color))
	}
	slices.Sort(hues)
	o.want(strings.Join(hues, " ") == "b g r rg", hues)
}

// deepRed wants a sphere that is red everywhere in view, with no wash of grey or white.
func (o opened) deepRed(shininess, specular float64) {
	m := o.material()
	o.want(m.Ambient == m.Diffuse && m.Diffuse == presets.Color{0.5, 0.02, 0.02} && m.Shininess == shininess && m.Specular[0] == specular, m)
	o.want(o.Preset.Shading.Specular == presets.Blinn && o.Preset.ColorSpace == presets.Linear, o.Preset.Shading)
	o.want(hue(o.at(0.1, -0.4).Color) == "r" && len(o.Corrections()) == 1, o.at(0.1, -0.4).Color, o.Corrections())
}

func (o opened) area() (sum float64) {
	for t := range o.Mesh.Triangles() {
		a, b, c := o.Mesh.Corners(t)
		sum += b.Sub(a).Cross(c.Sub(a)).Z / 2
	}
	return sum
}

func facesViewer(p lighting.Probe) bool { return p.Hit && p.Normal == presets.Vec3{0, 0, 1} }

var inputs = map[string]func(o opened){
	"blender-default-obj":     func(o opened) { o.deepRed(30, 0.16) }, // roughness 0.5, F0 0.04
	"blender-matte-obj":       func(o opened) { o.deepRed(2, 0.01) },
	"blender-pbr-obj":         func(o opened) { o.deepRed(2, 0.01) },
	"dds-map":                 opened.corners,
	"doubled-faces":           func(o opened) { o.want(facesViewer(o.at(0.3, 0.1)) && facesViewer(o.at(-0.3, 0.1)), o.at(0.3, 0.1)) },
	"edge-on-sheet":           func(o opened) { o.want(o.middle().Normal[1] == 1 && o.middle().Color.Max() > 0.4, o.middle()) },
	"front-and-back-material": opened.corners,
	"gpu-instancing": func(o opened) {
		row := ""
		for x := -1.0; x < 1; x += 0.02 {
			if p := o.at(x, 0.01); p.Hit {
				row += hue(p.Color)
			} else {
				row += " "
			}
		}
		o.want(len(strings.Fields(row)) == 3 && strings.Trim(row, " r") == "", row)
	},
	"inside-out": func(o opened) { o.want(o.at(-0.4, 0.4).Color[0] > o.at(0.4, -0.4).Color[0]+0.2, o.at(-0.4, 0.4).Color) },
	"map-d-alpha-dark": func(o opened) {
		o.want(o.at(0, 0.01).Opacity == 1 && hue(o.at(0, 0.01).Color) == "r" && o.at(0.62, 0.6).Opacity == 0, o.at(0, 0.01), o.at(0.62, 0.6).Opacity)
	},
	"mask-cutoff": func(o opened) {
		o.want(!o.at(-0.4, 0).Hit && o.at(0.4, 0).Opacity == 1, o.at(-0.4, 0).Hit, o.at(0.4, 0).Opacity)
	},
	"maya-black-kd":        opened.corners,
	"meshlab-tr1":          opened.corners,
	"morph-default-weight": func(o opened) { o.want(math.Abs(o.area()-2) < 1e-6, o.Mesh.Positions) },
	"mtl-ns-nan": func(o opened) {
		o.warned("a.mtl:3: Ns")
		o.want(o.material().Shininess == 32 && hue(o.middle().Color) == "r", o.material())
	},
	"mtl-offset": func(o opened) {
		p := o.Preset.Clone()
		p.Materials[0].UVOffset = [2]float64{}
		o.want(hue(o.at(-0.35, 0.35).Color) == hue(opened{Scene: o.With(p)}.at(0.35, 0.35).Color), o.material())
		o.corners()
	},
	"mtl-tf": func(o opened) { o.want(o.middle().Opacity == 0.2, o.material()) },
	"nearest-filter": func(o opened) {
		o.want(o.at(-0.02, 0.02).Diffuse == o.at(-0.5, 0.4).Diffuse, o.material())
		o.corners()
	},
	"own-light-behind": func(o opened) {
		o.warned("miss the side in view")
		o.want(o.middle().Color.Max() > 0.3, o.middle().Color)
	},
	"ply-int64":     func(o opened) { o.want(o.area() == 4, o.Mesh) },
	"ply-tristrips": func(o opened) { o.want(o.area() == 4, o.Mesh) },
	"sampler-wrap": func(o opened) {
		o.want(o.material().Wrap == [2]presets.Wrap{presets.WrapMirror, presets.WrapClamp}, o.material())
	},
	"skin-root-transform": func(o opened) {
		panel := o.Mesh.Parts[slices.IndexFunc(o.Mesh.Parts, func(p scene.Part) bool { return p.Material == "material 1" })]
		for _, index := range o.Mesh.Indices[panel.First:][:panel.Count] {
			p := geom.From(o.Mesh.Positions[index])
			o.want(math.Abs(math.Abs(p.X)-0.5)+math.Abs(math.Abs(p.Y-0.9)-0.9)+math.Abs(p.Z) < 1e-5, p)
		}
	},
	"stl-chamfer-smear": func(o opened) {
		o.want(facesViewer(o.at(0.7, 0.3)) && facesViewer(o.at(-0.7, -0.1)), o.at(0.7, 0.3).Normal)
	},
	"texture-in-sibling-folder": func(o opened) { o.want(o.material().Maps.Diffuse == "../texture/t.png", o.material()); o.corners() },
	"unlit-vertex-colours": func(o opened) {
		var hues []string
		for _, at := range [][2]float64{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
			c := o.at(0.7*at[0], 0.701*at[1]).Color
			hues = append(hues, hue(c))
			o.want(c.Max() > 0.98, c)
		}
		slices.Sort(hues)
		o.want(strings.Join(hues, " ") == "b g r rg", hues)
	},
	"utm-coordinates": func(o opened) {
		center, radius := o.Mesh.Bounds()
		o.want(center.Add(o.Mesh.Origin).Sub(geom.V(512345, 5412345, 120)).Len() < 1e-3, center, o.Mesh.Origin)
		for _, p := range o.Mesh.Positions {
			o.want(math.Abs(geom.From(p).Sub(center).Len()-radius) < 1e-3, p)
		}
		o.want(o.middle().Normal[2] > 0.98, o.middle())
	},
	"vertex-alpha": func(o opened) { o.want(o.at(-0.7, 0).Opacity > 0.98 && o.at(0.7, 0).Opacity < 0.02, o.Mesh.Alphas) },
	"vt-nan":       func(o opened) { o.warned("a.obj:12: a number is NaN"); o.corners() },
}

func TestInputsLookAsTheirAuthorsSawThem(t *testing.T) {
	folders, err := filepath.Glob("testdata/inputs/*-*")
	must(t, err)
	if len(folders) != len(inputs) {
		t.Fatalf("%d folders, but %d checks", len(folders), len(inputs))
	}
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			var model string
			must(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
				if importer.Reads(path) && filepath.Ext(path) != ".mtl" {
					model = path
				}
				return err
			}))
			s, err := scene.Open(t.Context(), model, scene.Options{})
			must(t, err)
			inputs[filepath.Base(folder)](opened{t, s})

			// A saved preset opens as it was saved, whether it was corrected or not.
			for _, asWritten := range []bool{false, true} {
				s, err := scene.Open(t.Context(), model, scene.Options{AsWritten: asWritten})
				must(t, err)
				saved := filepath.Join(t.TempDir(), "saved.json")
				p := s.Preset.Clone()
				p.MoveTo(filepath.Dir(saved))
				must(t, os.WriteFile(saved, p.JSON(), 0o666))
				again, err := scene.Open(t.Context(), saved, scene.Options{})
				must(t, err)
				before, after := opened{t, s}.middle(), opened{t, again}.middle()
				if before.Color != after.Color || before.Opacity != after.Opacity || again.Corrections() != nil || (asWritten && s.Corrections() != nil) {
					t.Errorf("as written %v: %v became %v, with %q", asWritten, before.Color, after.Color, again.Corrections())
				}
			}
		})
	}
}
