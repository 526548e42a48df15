package povray

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/standin"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// fade is POV-Ray's attenuation, with a gain that goes into the light's colour. A power of 0 is none.
type fade struct{ gain, distance, power float64 }

func (f fade) at(d float64) float64 { return f.gain * 2 / (1 + math.Pow(d/f.distance, f.power)) }

func (w *writer) fitFade(l *scene.Light) fade {
	switch a := l.Attenuation; {
	case !l.Type.HasAttenuation():
		return fade{gain: 1, distance: 1}
	case standin.Steady(a):
		return fade{gain: 1 / a.Constant, distance: 1}
	case a.Model == presets.Polynomial && a.Constant > 0 && a.Quadratic == 0:
		return fade{gain: 0.5 / a.Constant, distance: a.Constant / a.Linear, power: 1}
	case a.Model == presets.Polynomial && a.Constant > 0 && a.Linear == 0:
		return fade{gain: 0.5 / a.Constant, distance: math.Sqrt(a.Constant / a.Quadratic), power: 2}
	}
	w.Lose("%s uses an attenuation that POV-Ray lacks. It is replaced by POV-Ray's own formula, matched near the object.", w.Light(l.Index))
	// The distance stays within 30 times the object's, and the power between ½ and 16.
	shape := func(a, b float64) fade {
		return fade{gain: 1, distance: math.Pow(30, 2*a-1), power: math.Exp2(5*b - 1)}
	}
	fit := standin.FitFalloff(w.Scene, l, func(a, b, x float64) float64 { return shape(a, b).at(x) })
	best := shape(fit.A, fit.B)
	return fade{gain: fit.Gain, distance: best.distance * fit.Unit, power: best.power}
}

// lights writes the macro PhongLab_Lights, and works out what the textures must take over from the lights.
func (w *writer) lights() string {
	lights := w.Scene.Lights()
	for i := range lights {
		lights[i] = standin.Environment(lights[i])
	}
	w.FreezeLights(false)
	w.ambient, w.fades = w.simplified.Shading.GlobalAmbient, make([]fade, len(w.simplified.Lights))
	w.shadows = slices.ContainsFunc(lights, func(l scene.Light) bool { return l.CastsShadows() })
	w.fitSpecularScale(lights)
	var text strings.Builder
	text.WriteString("#macro PhongLab_Lights()\n")
	for _, l := range lights {
		fmt.Fprintf(&text, "\t// %s\n", cmp.Or(code.Comment(l.Name), string(l.Type)))
		w.fades[l.Index] = w.fitFade(&l)
		w.takeAmbient(&l)
		if l.Type.HasImage() {
			text.WriteString(w.environment(&l))
			continue
		}
		if w.shadows && !l.Shadows {
			w.Lose("%s casts shadows too: in POV-Ray, a light that casts none gives no highlight.", w.Light(l.Index))
		}
		like := &w.simplified.Lights[l.Index]
		like.Shadows, like.Specular, like.Attenuation = w.shadows, l.Diffuse.Scale(w.specularScale), presets.NewLight(presets.Point).Attenuation
		text.WriteString(w.lightSource(&l))
	}
	return text.String() + "#end\n"
}

// fitSpecularScale finds the one factor that best turns the lights' diffuse colours into their specular ones.
func (w *writer) fitSpecularScale(lights []scene.Light) {
	var both, diffuse float64
	for _, l := range lights {
		if !l.Type.HasImage() {
			d := geom.From(l.Diffuse.Scale(l.Intensity))
			both, diffuse = both+d.Dot(geom.From(l.Specular.Scale(l.Intensity))), diffuse+d.Dot(d)
		}
	}
	if w.specularScale = 1; diffuse > 0 {
		w.specularScale = both / diffuse
	}
	for _, l := range lights {
		if !l.Type.HasImage() && geom.From(l.Diffuse.Scale(w.specularScale)).Sub(geom.From(l.Specular)).Len() > 1e-3 {
			w.Lose("%s has one colour in POV-Ray, so its highlight takes its diffuse colour.", w.Light(l.Index))
		}
	}
}

func (w *writer) takeAmbient(l *scene.Light) {
	ambient := l.Ambient
	if w.Scene.Preset.Shading.AttenuateAmbient && ambient.Max() > 0 && l.Type.HasAttenuation() && !l.Type.HasSize() {
		w.Lose("%s has an ambient colour that fades with distance. In POV-Ray it is everywhere as strong as at the object's centre.", w.Light(l.Index))
		center, _ := w.Scene.Bounds()
		share := lighting.New(w.Scene).Share(l, lighting.Surface{Position: center})
		ambient = ambient.Scale(share.Attenuation * share.Cone)
	}
	w.ambient, w.simplified.Lights[l.Index].Ambient = w.ambient.Add(ambient.Scale(l.Intensity)), ambient
}

// far is a distance from which a sun sees the whole scene.
func (w *writer) far() float64 {
	center, radius := w.Scene.Bounds()
	return 100 * (center.Len() + radius)
}

func (w *writer) lightSource(l *scene.Light) string {
	f := w.fades[l.Index]
	at, aim := l.At, place(l.At.Add(l.Toward))
	var lines []string
	spread := func(across, along geom.Vec, points int, options string) {
		lines = append(lines, fmt.Sprintf("area_light %s, %s, %d, %[3]d %s", place(across), place(along), points, options))
	}
	switch l.Type {
	case presets.Directional:
		at, lines = l.Toward.Scale(-w.far()), append(lines, "parallel point_at 0")
		if width := 2 * w.far() * math.Tan(geom.Radians(min(l.Angle, 120)/2)); l.Shadows && width > 0 {
			lines = nil // a parallel light's shadow is always hard
			spread(geom.X.Scale(width), geom.Y.Scale(width), 9, "adaptive 1 jitter circular orient")
		}
	case presets.Spot:
		lines = append(lines, fmt.Sprintf("spotlight point_at %s radius %s falloff %s tightness %s",
			aim, code.Number(l.Cutoff*(1-l.Softness)), code.Number(l.Cutoff), code.Number(l.Exponent)))
	case presets.Area:
		// POV-Ray's outer points lie on the rectangle's edge, where the middles of equal cells are wanted.
		const points, inner = 12, 11.0 / 12
		w.Lose("%s becomes a grid of %d × %[2]d points, which may show as dots in a very sharp highlight.", w.Light(l.Index), points)
		lines = append(lines, fmt.Sprintf("spotlight point_at %s radius 90 falloff 90 tightness 1", aim))
		spread(l.Across.Scale(l.Size[0]*inner), l.Along.Scale(l.Size[1]*inner), points, "adaptive 1 area_illumination on")
	}
	if f.power > 0 {
		lines = append(lines, fmt.Sprintf("fade_distance %s fade_power %s", code.Number(f.distance), code.Number(f.power)))
	}
	lines = slices.Insert(lines, 0, place(at)+", "+rgb(l.Diffuse.Scale(l.Intensity*f.gain)))
	return "\tlight_source {\n\t\t" + strings.Join(lines, "\n\t\t") + "\n\t}\n"
}
