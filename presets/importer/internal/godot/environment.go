package godot

import (
	"cmp"
	"math"
	"path/filepath"
	"regexp"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/textfile"
	"phonglab/internal/tonemap"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
)

func (r *reader) setEnvironment() {
	const clearColor, customColor, skyBackground = 0, 1, 2
	const fromBackground, disabled, fromColor, fromSky = 0, 1, 2, 3
	e := cmp.Or(r.environment, &resource{}).properties
	mode, source := e.choice("background_mode", clearColor), e.choice("ambient_light_source", fromBackground)
	energy := e.number("background_energy_multiplier", 1)
	background := r.clearColor().Scale(energy)
	if mode == customColor {
		background = e.color("background_color", 0, 0, 0).Scale(energy)
	}
	ambient, skyFraction := e.color("ambient_light_color", 0, 0, 0).Scale(e.number("ambient_light_energy", 1)), 0.0
	switch {
	case source == fromSky || (source == fromBackground && mode == skyBackground):
		skyFraction = geom.Clamp(e.number("ambient_light_sky_contribution", 1), 0, 1)
	case source == fromBackground:
		ambient = background
	case source != fromColor:
		ambient = presets.Color{}
	}
	reflection := e.choice("reflected_light_source", fromBackground)
	reflects := reflection == 2 || (reflection != disabled && mode == skyBackground)
	r.Preset.Shading.GlobalAmbient = ambient.Scale(1 - skyFraction)
	if mode == skyBackground || reflects || skyFraction > 0 {
		l := r.sky(e)
		l.Intensity, l.Diffuse = l.Intensity*energy, l.Diffuse.Scale(skyFraction)
		if !reflects {
			l.Specular = presets.Color{}
		}
		if l.Image != "" {
			r.Preset.Stage.Sky = mode == skyBackground
			r.AddLight(l)
		}
	}
	r.setDisplay(e, background)
	for _, effect := range []string{"glow", "ssao", "ssil", "ssr", "sdfgi", "volumetric_fog", "adjustment"} {
		if e.isOn(effect + "_enabled") {
			r.LeaveOut(effect, "this effect of the environment")
		}
	}
}

var clearColorSetting = regexp.MustCompile(`(?m)^environment/defaults/default_clear_color\s*=(.*)`)

func (r *reader) clearColor() presets.Color {
	settings := properties{}
	if file := filepath.Join(r.project, "project.godot"); r.IsFile(file) {
		data, _ := textfile.ReadBytes(file, limit.PresetBytes) // without it, the default stands
		if line := clearColorSetting.FindSubmatch(data); line != nil {
			p := parser{text: string(line[1]), resolve: func(string, string) *resource { return nil }}
			settings["color"], _ = p.value(0)
		}
	}
	return settings.color("color", 0.3, 0.3, 0.3)
}

// sky has no picture if it is left out.
func (r *reader) sky(e properties) presets.Light {
	l := game.NewEnvironment("sky", "", 1)
	sky := cmp.Or(r.load(e["sky"]), &resource{})
	m := cmp.Or(r.load(sky.properties["sky_material"]), &resource{})
	l.Intensity, l.Rotation = m.number("energy_multiplier", 1), geom.Degrees(e.vector("sky_rotation", 0, 0)[1])
	switch m.class {
	case "":
	case "PanoramaSkyMaterial":
		l.Image, l.Rotation = r.picture(m.properties["panorama"]), l.Rotation+180 // the middle of Godot's picture is towards +Z
	default:
		if m.class != "ProceduralSkyMaterial" {
			r.WarnAbout(m.class, "this sky is left out, and Godot's default sky stands in")
		}
		l.Image = r.Embed("sky", game.Panorama(256, gradient(m.properties, l.Intensity)).Radiance())
		l.Intensity = 1
	}
	return l
}

// gradient is a ProceduralSkyMaterial without its sun.
func gradient(p properties, energy float64) func(geom.Vec) presets.Color {
	top, above := p.color("sky_top_color", 0.385, 0.454, 0.55), p.color("sky_horizon_color", 0.6463, 0.6558, 0.6708)
	bottom, below := p.color("ground_bottom_color", 0.2, 0.169, 0.133), p.color("ground_horizon_color", 0.6463, 0.6558, 0.6708)
	return func(d geom.Vec) presets.Color {
		pole, horizon, curve, gain := top, above, p.number("sky_curve", 0.15), p.number("sky_energy_multiplier", 1)
		if d.Y < 0 {
			pole, horizon, curve, gain = bottom, below, p.number("ground_curve", 0.02), p.number("ground_energy_multiplier", 1)
		}
		nearHorizon := math.Pow(1-math.Abs(d.Y), 0.6/max(curve, 1e-3))
		return pole.Scale(1 - nearHorizon).Add(horizon.Scale(nearHorizon)).Scale(gain * energy)
	}
}

func (r *reader) setDisplay(e properties, background presets.Color) {
	const byDepth = 1
	curve, operators := toneCurve(e)
	fogColor := e.color("fog_light_color", 0.518, 0.553, 0.608).Scale(e.number("fog_light_energy", 1))
	d := &game.Display{Operators: operators, FogColor: fogColor}
	d.Show = func(c presets.Color) presets.Color { return curve(c).Convert(presets.Linear, presets.Direct) }
	if e.isOn("fog_enabled") {
		density := e.number("fog_density", 0.01)
		d.Fog = func(distance float64) float64 { return 1 - math.Exp(-distance*density) }
		if e.choice("fog_mode", 0) == byDepth {
			begin, end, power := e.number("fog_depth_begin", 10), e.number("fog_depth_end", 100), e.number("fog_depth_curve", 1)
			d.Fog = func(distance float64) float64 {
				return density * math.Pow(geom.Smoothstep(begin, end, distance), power)
			}
		}
		covered := geom.Clamp(e.number("fog_sky_affect", 1), 0, 1)
		background = background.Scale(1 - covered).Add(d.FogColor.Scale(covered))
		if covered > 0.5 && r.Preset.Stage.Sky {
			r.Preset.Stage.Sky, background = false, d.FogColor
		}
		if e.isOn("fog_height_density") {
			r.LeaveOut("height fog", "this effect of the environment")
		}
	}
	r.Display, r.Preset.Stage.Background = d, curve(background)
}

// toneCurve is the exposure and the tone mapping, in linear light, with the operators that may stand for them.
func toneCurve(e properties) (func(presets.Color) presets.Color, []presets.ToneMapping) {
	const linear, reinhard, filmic, aces = 0, 1, 2, 3
	mode, exposure, white := e.choice("tonemap_mode", linear), e.number("tonemap_exposure", 1), max(e.number("tonemap_white", 1), 0.1)
	apply := func(operator presets.ToneMapping, exposure float64) func(presets.Color) presets.Color {
		return func(c presets.Color) presets.Color { return tonemap.Apply(string(operator), exposure, c) }
	}
	perChannel := func(curve func(x float64) float64) func(presets.Color) presets.Color {
		return func(c presets.Color) presets.Color {
			for i := range c {
				c[i] = geom.Clamp(curve(c[i]*exposure)/curve(white), 0, 1)
			}
			return c
		}
	}
	switch mode {
	case linear:
		if exposure == 1 {
			return apply(presets.LinearToneMapping, 1), nil
		}
		return apply(presets.LinearToneMapping, exposure), []presets.ToneMapping{presets.LinearToneMapping}
	case reinhard:
		return perChannel(func(x float64) float64 { return x * (1 + x/(white*white)) / (1 + x) }), game.PerChannelOperators
	case filmic: // Hable's curve
		hable := func(x float64) float64 { return (x*(0.88*x+0.06)+0.002)/(x*(0.88*x+0.6)+0.06) - 0.002/0.06 }
		return perChannel(hable), game.PerChannelOperators
	case aces: // Godot brightens by 1.8 first, where three.js does by 1/0.6, and then scales white to 1
		const bias = 1.8 * 0.6
		peak := apply(presets.ACESToneMapping, bias)(presets.Color{white, white, white})[1]
		curve := apply(presets.ACESToneMapping, bias*exposure)
		return func(c presets.Color) presets.Color { return curve(c).Scale(1 / peak) }, []presets.ToneMapping{presets.ACESToneMapping}
	}
	return apply(presets.AgXToneMapping, exposure), []presets.ToneMapping{presets.AgXToneMapping}
}
