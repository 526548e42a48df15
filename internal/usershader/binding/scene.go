package binding

import (
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// Feed is a scene as a shader is given it.
type Feed struct {
	*Layout
	Setting Setting  // without a material
	Losses  []string // what the shader has no input for, a sentence each
	Lights  []int    // for each slot, the index of its light in the preset, or -1

	scene *scene.Scene
}

// NewFeed shares the scene's lights out among the shader's. Aspect is the picture's width over its height.
func (l *Layout) NewFeed(s *scene.Scene, aspect float64) *Feed {
	shift := geom.Translation(geom.From(s.Preset.Shader.Offset))
	f := &Feed{Layout: l, scene: s, Lights: slices.Repeat([]int{-1}, len(l.Slots)), Setting: Setting{
		Model: shift.Mul(s.WorldFromObject()), View: shift.Mul(s.View().WorldFromEye()).Inverse(),
		Projection:    ProjectionFor(s, aspect),
		GlobalAmbient: s.Preset.Shading.GlobalAmbient, Blinn: s.Preset.Shading.Specular == presets.Blinn,
		Lamps: slices.Repeat([]Lamp{DarkLamp()}, len(l.Slots)),
	}}
	waiting := slices.DeleteFunc(s.Lights(), func(light scene.Light) bool { return !f.usable(light) })
	for misfit := range 3 {
		waiting = slices.DeleteFunc(waiting, func(light scene.Light) bool {
			for slot := range l.Slots {
				if f.Lights[slot] < 0 && f.misfit(slot, light) <= misfit {
					f.Lights[slot], f.Setting.Lamps[slot] = light.Index, f.lamp(slot, light)
					f.Setting.Lamps[slot].Position = shift.Point(f.Setting.Lamps[slot].Position)
					return true
				}
			}
			return false
		})
	}
	for _, light := range waiting {
		f.leaveOut(light, "the shader has no light left for it")
	}
	f.noteShading()
	return f
}

// ProjectionFor gives the scene's camera near and far planes that hold the object with room to spare.
func ProjectionFor(s *scene.Scene, aspect float64) geom.Mat {
	center, radius := s.Bounds()
	depth := s.View().Eye.Sub(center).Len()
	return geom.Perspective(s.View().FOV, aspect, max((depth-radius)/4, radius/100), 10*(depth+radius))
}

func (f *Feed) lose(format string, args ...any) {
	if loss := fmt.Sprintf(format, args...); !slices.Contains(f.Losses, loss) {
		f.Losses = append(f.Losses, loss)
	}
}

func label(light scene.Light) string {
	if light.Name == "" {
		return fmt.Sprintf("Light %d", light.Index+1)
	}
	return fmt.Sprintf("Light %q", light.Name)
}

func (f *Feed) usable(light scene.Light) bool {
	usable := slices.Contains([]presets.LightType{presets.Point, presets.Directional, presets.Spot, presets.Area}, light.Type)
	if !usable {
		f.leaveOut(light, "the shader has no light of its type")
	}
	return usable
}

// leaveOut keeps the light's ambient, which needs no slot.
func (f *Feed) leaveOut(light scene.Light, cause string) {
	f.Setting.GlobalAmbient = f.Setting.GlobalAmbient.Add(light.Ambient.Scale(light.Intensity))
	f.lose("%s is left out: %s.", label(light), cause)
}

// misfit is 0 for a slot of the light's own type, 1 for one that can stand in for it, and 2 for any other.
func (f *Feed) misfit(slot int, light scene.Light) int {
	placer, cone := f.Placer(slot), f.OfLight(slot, SpotCutoff) != nil
	switch {
	case placer != nil && placer.Written != nil && placer.standsAt(light.Light):
		return 0
	case placer == nil || placer.Written != nil:
		return 2
	case placer.Role != LightPosition && light.Type.HasPosition(), light.Type.HasCone() && !cone:
		return 2
	case (placer.Role == LightPosition) != light.Type.HasPosition(), cone != light.Type.HasCone():
		return 1
	}
	return 0
}

// standsAt tells whether a light has the very numbers that are written into the code.
func (in *Input) standsAt(light presets.Light) bool {
	written := geom.From(presets.Vec3(in.Initial))
	return slices.Contains([]geom.Vec{geom.From(light.Position), geom.From(light.Direction), geom.From(light.Direction).Neg()}, written)
}

func (f *Feed) lamp(slot int, light scene.Light) Lamp {
	center, radius := f.scene.Bounds()
	lamp, falloff := DarkLamp(), f.Slots[slot].Falloff
	lamp.On, lamp.Intensity, lamp.Position, lamp.Toward = true, 1, light.At, center.Sub(light.At).UnitOr(light.Toward)
	if !light.Type.HasPosition() {
		far := 1e5 * radius // from there, a point light is as good as a directional one
		if falloff != NoFalloff {
			far = 10 * radius
		}
		lamp.Position, lamp.Toward = center.Sub(light.Toward.Scale(far)), light.Toward
	}
	if light.Type.HasCone() && f.OfLight(slot, SpotCutoff) != nil {
		lamp.Spot, lamp.Toward = true, light.Toward
		lamp.Cutoff, lamp.Inner, lamp.Exponent = light.Cutoff, light.Cutoff*(1-light.Softness), light.Exponent
	}
	gain := f.attenuate(slot, light, &lamp, max(lamp.Position.Sub(center).Len(), radius/100))
	if falloff == InverseSquare && f.OfLight(slot, LightIntensity) != nil {
		lamp.Intensity, gain = gain, 1
	}
	lamp.Ambient = light.Ambient.Scale(light.Intensity)
	lamp.Diffuse, lamp.Specular = light.Diffuse.Scale(gain*light.Intensity), light.Specular.Scale(gain*light.Intensity)
	f.noteLight(slot, light, lamp)
	return lamp
}

// attenuate gives the factor that makes the light right at the middle of the object, where the shader cannot fade it as the preset does.
func (f *Feed) attenuate(slot int, light scene.Light, lamp *Lamp, distance float64) (gain float64) {
	wanted, a := 1.0, light.Attenuation
	if light.Type.HasAttenuation() {
		wanted = lighting.Attenuation(a, distance)
	}
	polynomial := light.Type.HasAttenuation() && a.Model == presets.Polynomial
	exact := !light.Type.HasAttenuation() || polynomial
	given := [3]float64{1, 0, 0}
	if polynomial {
		given = [3]float64{a.Constant, a.Linear, a.Quadratic}
	}
	// Where the shader's constant is always 1, the other two are divided by the preset's.
	scale := 1.0
	if f.OfLight(slot, Constant) == nil && given[0] > 0 {
		scale = 1 / given[0]
	}
	for i, role := range []Role{Constant, Linear, Quadratic} {
		if f.OfLight(slot, role) != nil {
			lamp.Attenuation[i] = given[i] * scale
		}
		exact = exact && math.Abs(lamp.Attenuation[i]-given[i]*scale) < 1e-9
	}
	lamp.Fade = 1 / max(1e-9, lamp.Attenuation[0]+lamp.Attenuation[1]*distance+lamp.Attenuation[2]*distance*distance)
	gain = wanted / lamp.Fade
	switch f.Slots[slot].Falloff {
	case InverseSquare:
		gain, exact = gain*distance*distance, polynomial && given[0] == 0 && given[1] == 0
	case OtherFalloff:
		f.lose("%s fades by a formula that is written into the shader.", label(light))
		return 1
	}
	if !exact {
		f.lose("%s fades differently in the shader, so it is matched at the middle of the object.", label(light))
	}
	return gain
}
