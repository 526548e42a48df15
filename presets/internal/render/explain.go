package render

import (
	"cmp"
	"fmt"
	"strconv"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Angles are the vectors and cosines behind a light's terms. Only a probe fills them in, and not for an environment.
// In flat shading they are those of the triangle's last vertex, and in Gouraud shading a blend of its three.
type Angles struct {
	NDotL     float64      `json:"nDotL"`
	Reflected presets.Vec3 `json:"reflected"` // r, for Phong's highlight
	RDotV     float64      `json:"rDotV"`
	Halfway   presets.Vec3 `json:"halfway"` // h, for Blinn's
	NDotH     float64      `json:"nDotH"`
}

func (a *Angles) accumulate(n, l, v geom.Vec, weight float64) {
	r, h := l.Mirror(n), l.Add(v).Unit()
	a.Reflected, a.Halfway = geom.From(a.Reflected).Add(r.Scale(weight)).Array(), geom.From(a.Halfway).Add(h.Scale(weight)).Array()
	a.NDotL, a.RDotV, a.NDotH = a.NDotL+weight*n.Dot(l), a.RDotV+weight*r.Dot(v), a.NDotH+weight*n.Dot(h)
}

// Step is one line of a probe's arithmetic.
type Step struct {
	Text    string
	Light   int  // the index of the light that it belongs to, or −1
	Heading bool // it names the light or the vertex of the steps that follow
}

// explain adds what lets a person check the pixel by hand.
func (r *Renderer) explain(p *Probe, at *Interaction) {
	if at.Part >= 0 {
		p.Object, p.Slot = r.scene.Mesh.Parts[at.Part].Object, r.scene.Mesh.Parts[at.Part].Material
	}
	points := r.shadingPoints(at)
	for i, point := range points {
		switch {
		case len(points) > 1:
			p.step("At vertex %d, whose weight in this pixel is %s:", i+1, number(point.weight)).Heading = true
		case r.shading.Interpolation == presets.Flat && at.Part >= 0:
			p.step("At the triangle's last vertex:").Heading = true
		}
		p.Shininess, point.Reflectance = point.Shininess, point.Reflectance.mul(at.tint)
		p.step("position = %s", triple(point.Position.Array()))
		p.step("n = %s", triple(point.Normal.Array()))
		p.step("v = %s", triple(point.ToViewer.Array()))
		if at.material.Fresnel > 0 {
			p.step("S, with fresnel·(1 − |n·v|)⁵·(1 − S) added = %s", triple(point.Reflectance.Specular))
		}
		p.step("A·globalAmbient = %s·%s = %s",
			triple(point.Reflectance.Ambient), triple(r.shading.GlobalAmbient), triple(r.unlit(point.Surface).Ambient))
		for j := range r.lights {
			first := len(p.Steps)
			r.explainLight(p, &r.lights[j], &p.Lights[j], point)
			for k := first; k < len(p.Steps); k++ {
				p.Steps[k].Light, p.Steps[k].Heading = r.lights[j].Index, k == first
			}
		}
	}
	p.step("emissive + ambient + diffuse + specular = %s + %s + %s + %s = %s",
		triple(p.Emissive), triple(p.Ambient), triple(p.Diffuse), triple(p.Specular), triple(p.Sum()))
	if at.material.Rim.Max() > 0 {
		p.step("With rim·(1 − |n·v|)^%s = %s: %s", number(at.material.RimPower), triple(p.Rim), triple(p.Sum().Add(p.Rim)))
	}
	if at.material.PreserveSpecular && at.Opacity < 1 {
		p.step("With all but the specular light and the rim times the opacity, %s: %s", number(at.Opacity), triple(p.lit))
	}
}

func (r *Renderer) explainLight(p *Probe, light *scene.Light, blended *Share, point shadingPoint) {
	share, m, n, v := r.Share(light, point.Surface), point.Reflectance, point.Normal, point.ToViewer
	l, diffuse, specular := geom.From(share.ToLight), triple(share.Diffuse.Scale(blended.Shadow)), triple(share.Specular.Scale(blended.Shadow))
	color := func(c presets.Color) string { return triple(c.Scale(light.Intensity)) }
	p.step("%s:", cmp.Or(light.Name, fmt.Sprint("Light ", light.Index+1)))
	if share.Ambient.Max() > 0 {
		g := number(share.Ambient.Max() / m.Ambient.Mul(light.Ambient).Scale(light.Intensity).Max())
		p.step("  A·La·g = %s·%s·%s = %s", triple(m.Ambient), color(light.Ambient), g, triple(share.Ambient))
	}
	if light.Type.HasImage() {
		meanAboutNormal, meanAboutMirror := r.environment(light, point.Surface)
		p.step("  D·Ld·E(n, 1) = %s·%s·%s = %s", triple(m.Diffuse), color(light.Diffuse), triple(meanAboutNormal), diffuse)
		p.step("  S·Ls·E(mirrored v, e) = %s·%s·%s = %s", triple(m.Specular), color(light.Specular), triple(meanAboutMirror), specular)
		return
	}
	blended.accumulate(n, l, v, point.weight)
	if light.Type == presets.Hemisphere {
		p.step("  D·mix(ground, sky, ½ + ½·n·l) = %s·%s = %s", triple(m.Diffuse), color(hemisphereColor(light, n)), diffuse)
		return
	}
	var here Angles
	here.accumulate(n, l, v, 1)
	p.step("  l = %s, n·l = %s", triple(share.ToLight), number(here.NDotL))
	vector, product, cosine, direction := "r", "r·v", here.RDotV, here.Reflected
	if r.shading.Specular == presets.Blinn {
		vector, product, cosine, direction = "h", "n·h", here.NDotH, here.Halfway
	}
	p.step("  %s = %s, %s = %s", vector, triple(direction), product, strconv.FormatFloat(geom.Round(cosine, 5)+0, 'f', -1, 64))
	if light.Type.HasSize() {
		p.step("  Those are for the light's centre. Its terms are means over the whole rectangle:")
		p.step("  diffuse = %s, specular = %s", diffuse, specular)
		return
	}
	s, f := number(Highlight(r.shading.Specular, n, l, v, point.Shininess)), number(share.Attenuation*share.Cone*blended.Shadow)
	if here.NDotL > 0 {
		p.step("  s = max(0, %s)^%s = %s", product, number(point.Shininess), s)
	} else {
		p.step("  s = 0, because the light is behind the surface")
	}
	if point.Sharpness > 0 {
		s = number(r.highlight(&point.Surface, l))
		p.step("  s = clamp((s − ½) / (1 − %s) + ½) = %s", number(point.Sharpness), s)
	}
	facing, factor := "max(0, n·l)", number(max(0, here.NDotL))
	if len(point.Ramp.Stops()) > 0 {
		facing, factor = "ramp(n·l)", triple(point.diffuseFactor(l))
	}
	p.step("  f = attenuation·cone·shadow = %s·%s·%s = %s", number(share.Attenuation), number(share.Cone), number(blended.Shadow), f)
	p.step("  f·D·Ld·%s = %s·%s·%s·%s = %s", facing, f, triple(m.Diffuse), color(light.Diffuse), factor, diffuse)
	p.step("  f·S·Ls·s = %s·%s·%s·%s = %s", f, triple(m.Specular), color(light.Specular), s, specular)
}

func (r *Renderer) explainColor(p *Probe) {
	if !p.Hit {
		return
	}
	steps, stage := "Clamped", &r.scene.Preset.Stage
	if stage.ToneMapping.IsOn() {
		steps = fmt.Sprintf("Tone mapped (%s, exposure %s)", stage.ToneMapping, number(stage.Exposure))
	}
	if stage.Fog.IsOn() {
		steps += fmt.Sprintf(", %.0f%% fog", 100*r.fogAt(geom.From(p.Position)))
	}
	if p.Opacity < 1 {
		steps += ", blended with what lies behind"
	}
	if r.scene.Preset.ColorSpace == presets.Linear {
		steps += ", encoded to sRGB"
	}
	p.step("%s: %s", steps, triple(p.Color))
}

func (p *Probe) step(format string, args ...any) *Step {
	text := fmt.Sprintf(format, args...)
	p.Equation, p.Steps = append(p.Equation, text), append(p.Steps, Step{Text: text, Light: -1})
	return &p.Steps[len(p.Steps)-1]
}

// number keeps three decimals, or three digits of a number that is smaller than those can show.
func number(x float64) string {
	if x > 1e-6 && x < 0.01 {
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	return strconv.FormatFloat(geom.Round(x, 3)+0, 'f', -1, 64)
}

func triple(v [3]float64) string {
	return "(" + number(v[0]) + ", " + number(v[1]) + ", " + number(v[2]) + ")"
}
