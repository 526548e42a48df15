package export

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/testdata/seeded"
)

type unityColor struct{ R, G, B, A float64 }

func (c unityColor) linear() presets.Color {
	return presets.Color{srgb.Decode(c.R), srgb.Decode(c.G), srgb.Decode(c.B)}
}

type unityVector struct{ X, Y, Z, W float64 }

// unityObject is any of the documents in a .mat or .prefab file.
type unityObject struct {
	Material *struct {
		Keywords []string `yaml:"m_ValidKeywords"`
		Queue    int      `yaml:"m_CustomRenderQueue"`
		Saved    struct {
			Floats []map[string]float64    `yaml:"m_Floats"`
			Colors []map[string]unityColor `yaml:"m_Colors"`
		} `yaml:"m_SavedProperties"`
	} `yaml:"Material"`
	Transform *struct {
		Position unityVector `yaml:"m_LocalPosition"`
		Rotation unityVector `yaml:"m_LocalRotation"`
	} `yaml:"Transform"`
	Light *struct {
		Type      int        `yaml:"m_Type"`
		Color     unityColor `yaml:"m_Color"`
		Intensity float64    `yaml:"m_Intensity"`
		Range     float64    `yaml:"m_Range"`
		Outer     float64    `yaml:"m_SpotAngle"`
		Inner     float64    `yaml:"m_InnerSpotAngle"`
	} `yaml:"Light"`
}

func readUnity(t *testing.T, text string) (objects []unityObject) {
	for _, document := range regexp.MustCompile(`(?m)^--- !u!.*`).Split(text, -1)[1:] {
		var o unityObject
		must(t, yaml.Unmarshal([]byte(document), &o))
		objects = append(objects, o)
	}
	return objects
}

func property[Value float64 | unityColor](list []map[string]Value, name string) (value Value) {
	for _, entry := range list {
		if value, found := entry[name]; found {
			return value
		}
	}
	return value
}

// shadeAsURP works out a point's colour from the exported files alone, by the formulas of URP's shader library. The
// vectors are in Unity's axes.
func shadeAsURP(material unityObject, prefab []unityObject, ambient unityColor, point, normal, eye geom.Vec) presets.Color {
	colors := material.Material.Saved.Colors
	albedo, specular, emission := property(colors, "_BaseColor").linear(), property(colors, "_SpecColor"), property(colors, "_EmissionColor")
	sum := albedo.Mul(ambient.linear()).Add(presets.Color{emission.R, emission.G, emission.B})
	for i, o := range prefab {
		if o.Light == nil {
			continue
		}
		at, q := prefab[i-1].Transform.Position, prefab[i-1].Transform.Rotation
		forward := geom.V(2*(q.X*q.Z+q.W*q.Y), 2*(q.Y*q.Z-q.W*q.X), 1-2*(q.X*q.X+q.Y*q.Y))
		toLight, strength := forward.Neg(), o.Light.Intensity
		if o.Light.Type != 1 {
			offset := geom.V(at.X, at.Y, at.Z).Sub(point)
			toLight = offset.Unit()
			strength *= math.Pow(max(0, 1-math.Pow(offset.Len()/o.Light.Range, 4)), 2) / offset.Dot(offset)
		}
		if o.Light.Type == 0 {
			outer, inner := math.Cos(geom.Radians(o.Light.Outer/2)), math.Cos(geom.Radians(o.Light.Inner/2))
			strength *= math.Pow(geom.Clamp((-forward.Dot(toLight)-outer)/max(0.001, inner-outer), 0, 1), 2)
		}
		reflected := albedo.Scale(max(0, normal.Dot(toLight)))
		if slices.Contains(material.Material.Keywords, "_SPECULAR_COLOR") {
			halfway := toLight.Add(eye.Sub(point).Unit()).Unit()
			reflected = reflected.Add(specular.linear().Scale(math.Pow(max(0, normal.Dot(halfway)), math.Exp2(10*specular.A+1))))
		}
		sum = sum.Add(reflected.Mul(o.Light.Color.linear()).Scale(strength))
	}
	return lighting.Clamp(sum).Convert(presets.Linear, presets.Direct)
}

// Unity cannot be run, so this stands in for it. The limit is that of the other fitted targets with inverse-square lights.
func TestURPFilesGivePhongLabsPictureByUnitysFormulas(t *testing.T) {
	const presetCount, limit, side = 6, 5, 40
	mirror, total := geom.Scaling(geom.V(1, 1, -1)), 0.0
	for seed := range uint64(presetCount) {
		p := seeded.Everyday(seed + 1)
		p.Sections, p.Materials[0].Name = presets.AllSections, "m"
		result := prepare(t, p, Options{Target: "unity-urp"})
		files, s := written(t, result), result.bundle.Scene
		var ambient unityColor
		_, colorText, _ := strings.Cut(files["README.md"], "Ambient Color to ")
		_, err := fmt.Sscanf(colorText, "%f, %f, %f", &ambient.R, &ambient.G, &ambient.B)
		must(t, err)
		material, prefab := readUnity(t, files["m.mat"])[0], readUnity(t, files["Lights.prefab"])
		equation, sum, count := lighting.New(s), 0.0, 0.0
		for pixel := range side * side {
			ours := equation.Probe(pixel%side, pixel/side, side, side)
			if !ours.Hit {
				continue
			}
			theirs := shadeAsURP(material, prefab, ambient, mirror.Point(geom.From(ours.Position)), mirror.Direction(geom.From(ours.Normal)), mirror.Point(s.View().Eye))
			difference := theirs.Add(ours.Color.Scale(-1))
			sum, count = sum+255*max(difference.Max(), difference.Scale(-1).Max()), count+1
		}
		t.Logf("preset %d, %s: %.1f levels", seed+1, p.ColorSpace, sum/count)
		total += sum / count
	}
	if mean := total / presetCount; !(mean <= limit) {
		t.Errorf("the mean error is %.1f levels", mean)
	}
}

func TestURPSurfaceSettings(t *testing.T) {
	for name, c := range map[string]struct {
		edit     func(*presets.Material)
		keywords string
		queue    int
		floats   map[string]float64
	}{
		"matte":  {func(*presets.Material) {}, "", -1, map[string]float64{"_SpecularHighlights": 1, "_Cull": 0, "_ZWrite": 1}},
		"glass":  {func(m *presets.Material) { m.Opacity = 0.5 }, "_SURFACE_TYPE_TRANSPARENT", 3000, map[string]float64{"_Surface": 1, "_SrcBlend": 5, "_DstBlend": 10, "_ZWrite": 0}},
		"leaves": {func(m *presets.Material) { m.AlphaCutoff, m.Cull = 0.3, presets.CullBack }, "_ALPHATEST_ON", 2450, map[string]float64{"_AlphaClip": 1, "_Cutoff": 0.3, "_Cull": 2}},
		"mapped": {func(m *presets.Material) {
			m.Specular, m.Emissive, m.Maps = presets.Color{1, 1, 1}, presets.Color{1, 0, 0}, presets.Maps{Shininess: "checker", Normal: "checker"}
		}, "_EMISSION _NORMALMAP _SPECGLOSSMAP", -1, map[string]float64{"_SpecularHighlights": 0, "_Smoothness": 1}},
	} {
		p := mapped("", "m", "")
		p.Materials[0] = presets.NewMaterial()
		c.edit(&p.Materials[0])
		m := readUnity(t, written(t, prepare(t, p, Options{Target: "unity-urp"}))["material.mat"])[0].Material
		if strings.Join(m.Keywords, " ") != c.keywords || m.Queue != c.queue {
			t.Errorf("%s has the keywords %v and the queue %d", name, m.Keywords, m.Queue)
		}
		for key, want := range c.floats {
			if got := property(m.Saved.Floats, key); got != want {
				t.Errorf("%s: %s is %v, not %v", name, key, got, want)
			}
		}
	}
}
