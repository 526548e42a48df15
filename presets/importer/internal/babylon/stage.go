package babylon

import (
	"cmp"
	"encoding/json"
	"math"
	"path"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/tonemap"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

func (r *reader) setCamera() {
	if len(r.Cameras) == 0 {
		return
	}
	c := &r.Cameras[max(0, slices.IndexFunc(r.Cameras, func(c camera) bool { return c.ID == r.ActiveCameraID }))]
	if c.Mode != 0 {
		r.LeaveOut(c.Name, "an orthographic camera")
		return
	}
	parent, _ := r.parents(&c.placement)
	world := parent.Mul(c.parentFromNode())
	if r.ActiveCameraMatrix != nil {
		world = r.mirror.Mul(*r.ActiveCameraMatrix)
	}
	world = world.Mul(r.mirror) // a left-handed camera looks along +Z
	if c.Target != nil && r.ActiveCameraMatrix == nil {
		eye, target := geom.From(c.Position), geom.From(*c.Target)
		if c.Type == "ArcRotateCamera" {
			toEye := geom.V(math.Cos(c.Alpha)*math.Sin(c.Beta), math.Cos(c.Beta), math.Sin(c.Alpha)*math.Sin(c.Beta))
			eye = target.Add(toEye.Scale(c.Radius))
		}
		world = geom.Basis(geom.X, parent.Direction(geom.Y), parent.Direction(eye.Sub(target)), parent.Point(eye))
	}
	r.Camera = &job.Camera{WorldFromCamera: world, FOV: geom.Degrees(game.Or(c.FOV, 0.8))}
	if c.FOVMode != 0 {
		r.WarnAbout(c.Name, "its horizontal field of view is taken for a vertical one")
	}
}

// addEnvironment lights only physically based materials, but a sky box may show it behind any.
func (r *reader) addEnvironment() {
	l := game.NewEnvironment("environment", "", game.Or(r.EnvironmentIntensity, 1)*game.Or(r.IBLIntensity, 1))
	t := texture{RotationY: r.EnvironmentTextureRotationY}
	if json.Unmarshal(r.EnvironmentTexture, &t.Name) != nil && json.Unmarshal(r.EnvironmentTexture, &t) != nil {
		t.Name = ""
	}
	switch saved := r.EnvironmentFaces; {
	case saved != nil:
		faces, err := game.Faces(saved.Faces, saved.GammaSpace)
		if err != nil || saved.RGBD {
			r.LeaveOut(t.Name, "an environment that could not be read")
			break
		}
		l.Image, l.Intensity = r.cube(faces, saved.RotationY, saved.InvertZ), l.Intensity*saved.Level
	case strings.EqualFold(path.Ext(t.Name), ".hdr"):
		l.Image, l.Intensity, l.Rotation = r.Picture(t.Name, t.Name), l.Intensity*t.level(), -90
		if !r.UseRightHandedSystem {
			l.Rotation += geom.Degrees(t.RotationY)
		}
	case t.Name != "":
		r.WarnAbout(t.Name, "this environment is left out; File > Open from a Game has a line that saves it")
	}
	if r.skyBox && l.Image == "" {
		r.Warn("its sky box is left out")
	}
	if l.Image == "" || (!r.physical && !r.skyBox) {
		return
	}
	if !r.physical {
		l.Diffuse, l.Specular = presets.Color{}, presets.Color{}
	}
	r.Preset.Stage.Sky = r.skyBox
	r.AddLight(l)
}

func (r *reader) cube(faces [6]game.Pixels, rotation float64, invertZ bool) string {
	cubeFromWorld := geom.Rotation(geom.Y, geom.Degrees(rotation)).Mul(r.mirror)
	if invertZ != r.UseRightHandedSystem {
		cubeFromWorld = geom.Scaling(geom.V(1, 1, -1)).Mul(cubeFromWorld)
	}
	return r.Embed("environment", game.Panorama(game.PanoramaWidth(faces), func(d geom.Vec) presets.Color {
		return game.Cube(faces, cubeFromWorld.Direction(d))
	}).Radiance())
}

func (r *reader) setDisplay() {
	const exponential, squared, linear, gamma = 1, 2, 3, 2.2
	power := func(c presets.Color, exponent float64) presets.Color {
		return presets.Color{math.Pow(max(c[0], 0), exponent), math.Pow(max(c[1], 0), exponent), math.Pow(max(c[2], 0), exponent)}
	}
	for _, m := range r.used { // SceneSerializer saves it only with the materials
		r.ImageProcessingConfiguration = cmp.Or(r.ImageProcessingConfiguration, m.ImageProcessing)
	}
	processing := game.Or(r.ImageProcessingConfiguration, imageProcessing{})
	if !game.Or(processing.IsEnabled, true) {
		processing = imageProcessing{}
	}
	if processing.VignetteEnabled || processing.ColorCurvesEnabled || processing.ColorGradingEnabled {
		r.Warn("its vignette, colour curves and colour grading are left out")
	}
	curve, operators := processing.curve()
	show := func(light presets.Color) presets.Color { return processing.addContrast(power(curve(light), 1/gamma)) }
	d := &game.Display{Operators: operators, FogColor: r.FogColor}
	d.Show = func(c presets.Color) presets.Color { return show(power(c, gamma)) }
	d.Fog = map[int]func(float64) float64{
		exponential: func(distance float64) float64 { return 1 - math.Exp(-distance*r.FogDensity) },
		squared:     func(distance float64) float64 { return 1 - math.Exp(-distance*distance*r.FogDensity*r.FogDensity) },
		linear:      func(distance float64) float64 { return (distance - r.FogStart) / max(r.FogEnd-r.FogStart, 1e-9) },
	}[r.FogMode]
	if fog := d.Fog; r.physical {
		d.Show, d.FogColor = show, power(r.FogColor, gamma)
		if fog != nil {
			d.Fog = func(distance float64) float64 { return 1 - math.Pow(geom.Clamp(1-fog(distance), 0, 1), gamma) }
		}
	}
	background := game.Or(r.ClearColor, presets.Color{0.2, 0.2, 0.3})
	if processing.ApplyByPostProcess { // the clear colour is then taken for linear light
		background = show(background)
	}
	r.Display, r.Preset.Stage.Background = d, background.Convert(presets.Direct, r.Preset.ColorSpace)
}

// curve is the exposure and the tone mapping, in linear light, with the operators that may stand for them.
func (p imageProcessing) curve() (func(presets.Color) presets.Color, []presets.ToneMapping) {
	const standard, aces = 0, 1
	exposure := game.Or(p.Exposure, 1)
	ours := func(operator presets.ToneMapping, exposure float64) (func(presets.Color) presets.Color, []presets.ToneMapping) {
		return func(c presets.Color) presets.Color { return tonemap.Apply(string(operator), exposure, c) }, []presets.ToneMapping{operator}
	}
	switch {
	case !p.ToneMappingEnabled && exposure == 1 && game.Or(p.Contrast, 1) == 1:
		curve, _ := ours(presets.LinearToneMapping, 1)
		return curve, nil
	case !p.ToneMappingEnabled:
		curve, _ := ours(presets.LinearToneMapping, exposure)
		return curve, game.PerChannelOperators
	case p.ToneMappingType == aces:
		return ours(presets.ACESToneMapping, 0.6*exposure) // three.js brightens by 1/0.6 first
	case p.ToneMappingType != standard:
		return ours(presets.NeutralToneMapping, exposure)
	}
	return func(c presets.Color) presets.Color {
		for i := range c {
			c[i] = 1 - math.Exp2(-1.590579*exposure*c[i])
		}
		return c
	}, game.PerChannelOperators
}

func (p imageProcessing) addContrast(shown presets.Color) presets.Color {
	contrast := game.Or(p.Contrast, 1)
	for i, x := range shown {
		shown[i] = 0.5 + (x-0.5)*contrast
		if contrast > 1 {
			shown[i] = x + (geom.Smoothstep(0, 1, x)-x)*(contrast-1)
		}
	}
	return shown
}
