package babylon

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/surface"
)

// lightClasses are in the order of Light.getTypeID.
var lightClasses = []struct {
	name string
	kind presets.LightType
}{
	{"PointLight", presets.Point}, {"DirectionalLight", presets.Directional}, {"SpotLight", presets.Spot},
	{"HemisphericLight", presets.Hemisphere}, {"RectAreaLight", presets.Area},
}

func (r *reader) addLights() {
	if !r.physical { // a physically based material's ambient colour is black unless the game sets it
		r.Preset.Shading.GlobalAmbient = r.AmbientColor
	}
	// A material takes only the first few lights.
	taken, lit := 0, 0
	for _, m := range r.used {
		taken = max(taken, game.Or(m.MaxSimultaneousLights, 4))
	}
	for _, from := range r.FileLights {
		if from.Type < 0 || from.Type >= len(lightClasses) {
			r.LeaveOut(from.Name, "a light of this type")
			continue
		}
		l := r.convertLight(&from)
		if from.ExcludedMeshesIDs != nil || from.IncludedOnlyMeshesIDs != nil {
			r.WarnAbout(from.Name, "lights every mesh here, but only some in the game")
		} else if l.Enabled {
			lit++
		}
		if lit > taken && l.Enabled {
			l.Enabled = false
			r.WarnAbout(from.Name, "is switched off, because no material's maxSimultaneousLights reaches it")
		}
		if from.ProjectionTexture != nil {
			r.LeaveOut(from.Name, "the picture that a spot projects")
		}
		r.AddLight(l)
		if l.Type == presets.Hemisphere {
			r.addHighlight(l)
		}
	}
}

// addHighlight stands for the highlight of a HemisphericLight, which a hemisphere light does not have.
func (r *reader) addHighlight(hemisphere presets.Light) {
	shiny := slices.ContainsFunc(r.used, func(m *material) bool { return game.Or(m.Specular, surface.White).Max() > 0 })
	if !shiny || hemisphere.Specular.Max() == 0 {
		return
	}
	l := presets.NewLight(presets.Directional)
	l.Name, l.Enabled, l.Intensity = hemisphere.Name+" highlight", hemisphere.Enabled, hemisphere.Intensity
	l.Direction, l.Diffuse, l.Specular = hemisphere.Direction, presets.Color{}, hemisphere.Specular
	if r.physical {
		l.Intensity /= math.Pi
	}
	l.GameLight = "highlight of " + hemisphere.GameLight
	r.AddLight(l)
}

func (r *reader) convertLight(from *light) presets.Light {
	class := lightClasses[from.Type]
	parent, enabled := r.parents(&from.placement)
	l := game.NewLight(class.kind, from.Name, parent, game.Or(from.Diffuse, surface.White), game.Or(from.Intensity, 1))
	l.GameLight, l.Enabled = r.Identify(class.name, from.Name), enabled
	l.Position = parent.Point(geom.From(from.Position)).Array()
	if !r.physical {
		l.Specular = game.Or(from.Specular, surface.White)
	}
	casts := slices.ContainsFunc(r.ShadowGenerators, func(g shadowGenerator) bool { return g.LightID == from.ID && len(g.RenderList) > 0 })
	l.Shadows = casts && game.Or(from.ShadowEnabled, true) && slices.ContainsFunc(r.Meshes, func(n node) bool { return n.ReceiveShadows })
	switch l.Type {
	case presets.Area:
		game.SetArea(&l, from.Width, from.Height)
		return l
	case presets.Hemisphere: // its direction is towards the sky, whatever its parent does
		l.GroundColor, l.Direction = from.GroundColor, r.mirror.Direction(geom.From(from.Direction)).Neg().Array()
		return l
	}
	l.Direction = parent.Direction(geom.From(from.Direction)).Array()
	if r.physical {
		l.Intensity /= math.Pi
	}
	if l.Type.HasPosition() {
		r.setFalloff(from, &l)
	}
	return l
}

func (r *reader) setFalloff(from *light, l *presets.Light) {
	const gltfFalloff, standardFalloff, lumens = 2, 3, 1
	const unlimited = 1e9
	reach := game.Or(from.Range, unlimited)
	if reach >= unlimited {
		reach = 0
	}
	isSpot, edge := l.Type == presets.Spot, math.Cos(from.Angle/2)
	if isSpot {
		l.Cutoff = geom.Degrees(from.Angle / 2)
	}
	if from.IntensityMode == lumens {
		l.Intensity /= 4 * math.Pi
	}
	falloff := from.FalloffType
	if at := slices.IndexFunc(r.used, (*material).isPhysical); falloff == 0 && at >= 0 { // the material decides
		if r.used[at].UseGLTFLightFalloff {
			falloff = gltfFalloff
		} else if !game.Or(r.used[at].UsePhysicalLightFalloff, true) {
			falloff = standardFalloff
		}
	}
	switch {
	case !r.physical || falloff == standardFalloff:
		if reach > 0 {
			l.Attenuation.Model, l.Attenuation.Radius = presets.FadeLinear, max(reach, 1e-6)
		}
		if isSpot {
			l.Exponent = from.Exponent
		}
	case falloff == gltfFalloff:
		l.Attenuation = game.PowerFalloff(2, reach)
		if isSpot {
			game.FitCone(l, func(cos float64) float64 {
				return math.Pow(geom.Clamp((cos-edge)/max(math.Cos(from.InnerAngle/2)-edge, 1e-3), 0, 1), 2)
			})
		}
	default:
		l.Attenuation = game.PowerFalloff(2, 0)
		if isSpot { // a spherical Gaussian that is down to a hundredth at the cone's edge, and goes on beyond it
			l.Cutoff = min(90, 1.25*l.Cutoff)
			game.FitCone(l, func(cos float64) float64 { return math.Pow(0.01, (1-cos)/max(1-edge, 1e-9)) })
		}
	}
}
