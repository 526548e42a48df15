package threejs

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

// setCamera prefers the camera that is saved beside the scene. If it is in the scene too, its parents count.
func (r *reader) setCamera() {
	camera := r.file.Camera.Object
	if camera == nil {
		at := slices.IndexFunc(r.objects, func(o *object) bool { return o.Type == "PerspectiveCamera" })
		if at < 0 {
			return
		}
		camera = r.objects[at]
	} else if placed := r.byUUID[camera.UUID]; placed != nil && camera.UUID != "" {
		camera = placed
	} else {
		camera.world = game.Or(camera.Matrix, geom.Identity())
	}
	if camera.Type != "PerspectiveCamera" {
		r.LeaveOut(camera.Name, "an orthographic camera")
		return
	}
	half := math.Atan(math.Tan(geom.Radians(game.Or(camera.FOV, 50)/2)) / max(game.Or(camera.Zoom, 1), 1e-6))
	r.Camera = &job.Camera{WorldFromCamera: camera.world, FOV: geom.Degrees(2 * half)}
}

func (r *reader) setSurroundings() {
	root, stage := r.scene.Object, &r.Preset.Stage
	color, backdrop := r.file.Project.ClearColor, ""
	if json.Unmarshal(root.Background, &color) != nil && json.Unmarshal(root.Background, &backdrop) != nil && root.Background != nil {
		r.LeaveOut(root.Name, "a background that is neither a colour nor a texture")
	}
	stage.Background = color.linear()

	// The sky is the picture of the first environment light.
	var environments []presets.Light
	sky, lighting := r.textures[backdrop], r.textures[root.Environment]
	if sky != nil && (lighting == nil || sky.Image != lighting.Image || root.BackgroundRotation != root.EnvironmentRotation) {
		for _, l := range r.environment("background", sky, root.BackgroundRotation) {
			l.Diffuse, l.Specular = presets.Color{}, presets.Color{}
			environments = append(environments, l)
		}
		stage.Sky = len(environments) > 0
	} else {
		stage.Sky = sky != nil
	}
	for _, l := range r.environment("environment", lighting, root.EnvironmentRotation) {
		l.Intensity = game.Or(root.EnvironmentIntensity, 1)
		if !r.hasPhysical() { // other materials take only diffuse light from it
			l.Specular = presets.Color{}
		}
		environments = append(environments, l)
	}
	others := r.Lights
	r.Lights = nil
	for _, l := range environments {
		r.AddLight(l)
	}
	r.Lights = append(r.Lights, others...)
}

// environment gives one light or none. Without a texture, it is the render target that the console line has read.
func (r *reader) environment(name string, t *texture, rotation [3]float64) []presets.Light {
	const equirectangular, cube = 303, 301
	l := game.NewEnvironment(name, "", 1)
	var err error
	switch {
	case t == nil && r.file.EnvironmentFaces == nil:
		return nil
	case t == nil:
		l.Image, err = r.renderedCube(*r.file.EnvironmentFaces)
	case t.Mapping == equirectangular || t.Mapping == equirectangular+1:
		l.Rotation = -90 // the middle of three.js's picture is towards +X
		l.Image, err = r.equirectangular(name, t)
	case t.Mapping == cube || t.Mapping == cube+1:
		l.Image, err = r.cube(name, t)
	default:
		err = errors.New("it is no 360° picture")
	}
	if err != nil {
		r.Warn("the %s is left out: %v", name, err)
	}
	if rotation[0] != 0 || rotation[2] != 0 {
		r.Warn("the %s is turned only about the vertical axis", name)
	}
	if err != nil || l.Image == "" {
		return nil
	}
	l.Rotation += geom.Degrees(rotation[1])
	return []presets.Light{l}
}

func (r *reader) equirectangular(name string, t *texture) (string, error) {
	url := r.url(t)
	if len(url) > 0 && url[0] == '"' && t.isSRGB() && t.flipped() {
		return r.source(t.UUID), nil
	}
	pixels, err := r.pixels(t, url)
	if err != nil {
		return "", err
	}
	if stored := pixels; !t.flipped() {
		pixels.At = func(x, y int) presets.Color { return stored.At(x, stored.Height-1-y) }
	}
	return r.Embed(name, pixels.Radiance()), nil
}

func (r *reader) pixels(t *texture, url json.RawMessage) (game.Pixels, error) {
	var array game.Array
	if json.Unmarshal(url, &array) == nil {
		return array.Pixels(t.isSRGB())
	}
	loaded, err := r.LoadPicture(r.picture(t.Name, url))
	if err != nil {
		return game.Pixels{}, err
	}
	return game.PixelsOf(loaded, t.isSRGB()), nil
}

func (r *reader) cube(name string, t *texture) (string, error) {
	var urls [6]json.RawMessage
	var faces [6]game.Pixels
	err := game.Decode(r.url(t), &urls)
	for i := 0; i < len(faces) && err == nil; i++ {
		faces[i], err = r.pixels(t, urls[i])
	}
	if err != nil {
		return "", err
	}
	// A cube map is left-handed, and three.js mirrors x to read it.
	mirrored := func(d geom.Vec) presets.Color { return game.Cube(faces, geom.V(-d.X, d.Y, d.Z)) }
	return r.Embed(name, game.Panorama(game.PanoramaWidth(faces), mirrored).Radiance()), nil
}

func (r *reader) renderedCube(arrays []game.Array) (string, error) {
	faces, err := game.Faces(arrays, false)
	if err != nil {
		return "", err
	}
	light := func(d geom.Vec) presets.Color { return game.Cube(faces, d) }
	return r.Embed("environment", game.Panorama(game.PanoramaWidth(faces), light).Radiance()), nil
}

// setDisplay copies the fog and the tone mapping, for which PhongLab has three.js's formulas.
func (r *reader) setDisplay() {
	const cineon = 3
	stage, project := &r.Preset.Stage, r.file.Project
	operators := map[int]presets.ToneMapping{0: "none", 1: "linear", 2: "reinhard", 4: "aces", 6: "agx", 7: "neutral"}
	stage.ToneMapping = cmp.Or(operators[project.ToneMapping], "none")
	if project.ToneMapping != 0 {
		stage.Exposure = max(game.Or(project.ToneMappingExposure, 1), 0)
	}
	if project.ToneMapping == cineon {
		exposure := stage.Exposure
		r.FitToneMapping(append([]presets.ToneMapping{presets.ACESToneMapping}, game.PerChannelOperators...), func(linear float64) float64 {
			x := max(0, linear*exposure-0.004) // Hejl and Burgess-Dawson's curve
			return x * (6.2*x + 0.5) / (x*(6.2*x+1.7) + 0.06)
		})
	} else if operators[project.ToneMapping] == "" {
		r.Warn("its custom tone mapping is left out")
	}
	if fog := r.scene.Object.Fog; fog != nil && fog.Type == "FogExp2" {
		game.SetExponentialFog(r.Preset, fog.Color.linear(), fog.Density)
	} else if fog != nil {
		game.SetLinearFog(r.Preset, fog.Color.linear(), fog.Near, fog.Far)
	}
}
