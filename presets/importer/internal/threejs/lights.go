package threejs

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

var lightTypes = map[string]presets.LightType{
	"PointLight": presets.Point, "SpotLight": presets.Spot, "DirectionalLight": presets.Directional,
	"HemisphereLight": presets.Hemisphere, "RectAreaLight": presets.Area,
}

// addLight divides by π, as three.js does with the diffuse colour.
func (r *reader) addLight(o *object) {
	switch {
	case o.hidden && lightTypes[o.Type] == "":
		return
	case o.Type == "AmbientLight":
		r.Preset.Shading.GlobalAmbient = r.Preset.Shading.GlobalAmbient.Add(o.Color.linear().Scale(*o.Intensity / math.Pi))
		return
	case o.Type == "LightProbe":
		r.addProbe(o)
		return
	case lightTypes[o.Type] == "":
		r.LeaveOut(o.Name, "a light of the class "+job.Quote(o.Type))
		return
	}
	l := game.NewLight(lightTypes[o.Type], o.Name, o.world, o.Color.linear(), *o.Intensity/math.Pi)
	l.GameLight, l.Enabled, l.Shadows = r.Identify(o.Type, o.Name), !o.hidden, o.CastShadow && r.hasShadows()
	switch l.Type {
	case presets.Area:
		l.Intensity, l.Shadows = *o.Intensity, false
		game.SetArea(&l, o.Width, o.Height)
		if !r.hasPhysical() {
			l.Enabled = false
			r.WarnAbout(o.Name, "an area light is switched off, because in three.js it lights only physically based materials")
		}
	case presets.Hemisphere:
		l.GroundColor, l.Direction = o.GroundColor.linear(), o.world.Column(3).Neg().Array()
	default:
		l.Direction = r.target(o).Sub(o.world.Column(3)).Array()
	}
	if l.Type == presets.Point || l.Type == presets.Spot {
		l.Attenuation = game.PowerFalloff(game.Or(o.Decay, 2), o.Distance)
	}
	if l.Type == presets.Spot {
		l.Cutoff, l.Softness = geom.Degrees(o.Angle), o.Penumbra
	}
	if o.Map != "" {
		r.LeaveOut(o.Name, "the picture that a spot projects")
	}
	r.AddLight(l)
}

// target is the origin for a target that is not in the scene, since nothing updates its matrix.
func (r *reader) target(light *object) geom.Vec {
	if target := r.byUUID[light.Target]; target != nil && light.Target != "" {
		return target.world.Column(3)
	}
	return r.file.Targets[light.Target].Column(3)
}

func (r *reader) hasShadows() bool {
	casts := slices.ContainsFunc(r.objects, func(o *object) bool { return o.Geometry != "" && o.CastShadow })
	receives := slices.ContainsFunc(r.objects, func(o *object) bool { return o.Geometry != "" && o.ReceiveShadow })
	return casts && receives && game.Or(r.file.Project.Shadows, true)
}

func (r *reader) hasPhysical() bool {
	return slices.ContainsFunc(r.scene.Materials, func(m material) bool { return m.isPhysical() })
}

// addProbe turns nine spherical harmonics into an environment that gives only diffuse light.
func (r *reader) addProbe(o *object) {
	panorama := game.Panorama(32, func(d geom.Vec) (light presets.Color) {
		basis := []float64{
			0.282095, 0.488603 * d.Y, 0.488603 * d.Z, 0.488603 * d.X, 1.092548 * d.X * d.Y,
			1.092548 * d.Y * d.Z, 0.315392 * (3*d.Z*d.Z - 1), 1.092548 * d.X * d.Z, 0.546274 * (d.X*d.X - d.Y*d.Y),
		}
		for i, coefficient := range o.SH[:min(len(o.SH), 3*len(basis))] {
			light[i%3] += coefficient * basis[i/3]
		}
		return light
	})
	l := game.NewEnvironment(o.Name, r.Embed("probe", panorama.Radiance()), *o.Intensity)
	l.Specular, l.GameLight = presets.Color{}, r.Identify(o.Type, o.Name)
	r.AddLight(l)
}
