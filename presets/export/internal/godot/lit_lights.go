package godot

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/standin"
)

// addLitRig writes Godot lights, each with its row of the light table as metadata for light_table.gd.
func (e *export) addLitRig(data *lit.Rig) {
	r := e.newRig(presets.Color(data.Ambient), e.litSky(data), "phonglab_rigs")
	r.Set("metadata/phonglab_linear", fmt.Sprint(data.Linear))
	linear := map[bool]string{false: "0.0", true: "1.0"}[data.Linear]
	for i, environment := range data.Environments {
		name, parent, pose := r.place(environment.Frame)
		r.node(name, "Node3D", parent, "phonglab_environments")
		r.Set("transform", transform(pose))
		atlas := e.textures.addTable("environment-table", environment.Atlas.Pixels)
		r.Set("metadata/phonglab", dictionary(
			"linear", linear, "diffuse", vector(environment.Diffuse...), "specular", vector(environment.Specular...), "intensity", vector(environment.Intensity),
			"atlas", r.external("Texture2D", atlas), "version", quote(e.Version(atlas)), "peak", vector(environment.Peak),
		))
		r.SetIf(i == 0, "metadata/phonglab_sky", "true")
	}
	for _, light := range data.Lights {
		name, parent, pose := r.place(light.Frame)
		own := standIn(light)
		r.light(name, parent, own, pose, "phonglab_lights")
		r.standsFor(light.GameLight)
		r.SetIf(light.Shadows && light.SourceAngle > 0 && own.class == directionalLight, "light_angular_distance", short(geom.Degrees(2*light.SourceAngle)))
		r.SetIf(light.Shadows && light.Type.HasSize(), "light_size", short((light.Size[0]+light.Size[1])/4))
		if light.Shadows && light.SourceAngle > 0 && compatibility(e.Bundle) {
			e.Lose("%s: its shadows are hard-edged in the Compatibility renderer, which has no soft ones.", e.Light(light.Index))
		}
		shown, energy := own.colorAndEnergy()
		r.Set("metadata/phonglab", dictionary(
			"kind", vector(float64(light.Kind)), "falloff", vector(float64(light.Falloff)), "attenuation", vector(light.Attenuation...),
			"cone", vector(light.Cone...), "size", vector(light.Size...), "linear", linear,
			"ambient", vector(light.Ambient...), "diffuse", vector(light.Diffuse...), "specular", vector(light.Specular...),
			"intensity", vector(light.Intensity), "color", shown, "energy", energy,
		))
	}
	r.finish()
}

// dictionary takes keys and values in turn.
func dictionary(pairs ...string) string {
	var entries []string
	for pair := range slices.Chunk(pairs, 2) {
		entries = append(entries, quote(pair[0])+": "+pair[1])
	}
	return "{\n" + strings.Join(entries, ",\n") + "\n}"
}

// place gives a light's node its name, its parent and its pose there. A light that orbits hangs from a node at the pivot.
func (r *rig) place(frame lit.Frame) (name, parent string, pose geom.Mat) {
	vec := func(n lit.Numbers) geom.Vec { return geom.V(n[0], n[1], n[2]) }
	name, parent, at := r.names.File(frame.Name, "light"), r.parent(frame.OnCamera), vec(frame.Position)
	if frame.Orbit != 0 {
		parent, at = r.node(r.names.File(name+"-orbit", ""), "Node3D", parent), at.Sub(vec(frame.Pivot))
		r.Set("transform", transform(geom.Translation(vec(frame.Pivot))))
		r.Set("metadata/phonglab_orbit", "Vector4("+code.List(code.Number, frame.Axis[0], frame.Axis[1], frame.Axis[2], frame.Orbit)+")")
	}
	return name, parent, geom.Basis(vec(frame.Right), vec(frame.Up), vec(frame.Back), at)
}

// standIn is the Godot light for one of ours. Its range and cone reach a little farther than ours, because the shader
// finds the shadow by dividing by Godot's own falloff, which must not be 0 where our light still shines.
func standIn(light lit.Light) engineLight {
	const margin, endless = 1.08, 50
	s := light.StandIn
	own := engineLight{
		class: lightClasses[light.Type], color: presets.Color(s.Color).Scale(s.Intensity), shadows: light.Shadows,
		specular: min(presets.Color(light.Specular).Max()/max(presets.Color(light.Diffuse).Max(), 1e-3), 16),
	}
	if !light.Type.HasAttenuation() {
		return own
	}
	if own.decay, own.reach = s.Decay, margin*s.Range; s.Range == 0 {
		own.reach = endless * s.Distance
	}
	own.color = own.color.Scale(1 / standard{}.Attenuation(fit.Falloff{Decay: own.decay, Range: own.reach}, s.Distance, 1))
	if s.Angle > 0 {
		widest := 89.9
		if light.Shadows {
			widest = 80 // a wider shadow map has no detail left in its middle
		}
		own.angle = min(margin*s.Angle, geom.Radians(widest))
		halfStrength := (1 - math.Cos(s.Angle*(1-s.Penumbra/2))) / (1 - math.Cos(own.angle))
		own.edge = math.Log(0.5) / math.Log(min(halfStrength, 0.95))
	}
	return own
}

// litSky is the first environment as Godot's sky, for the game's other materials and for the backdrop.
func (e *export) litSky(data *lit.Rig) *sky {
	type key struct{ atlas *image.NRGBA } // which changes when the picture does
	if len(data.Environments) == 0 {
		return nil
	}
	s := &sky{
		light: bundle.Cached(e.Bundle, key{data.Environments[0].Atlas.Pixels}, func() rgbm {
			light := e.Scene.Light(data.Environments[0].Index)
			if light.Type == presets.Hemisphere {
				light = standin.Environment(light)
			}
			return encodeRGBM(light.Environment.Picture.Resized(skyWidth, skyWidth/2))
		}),
		gain: presets.Color(data.Environments[0].Diffuse).Scale(data.Environments[0].Intensity),
	}
	if data.Sky != nil {
		s.backdrop = data.Sky.Picture.Pixels
	}
	return s
}
