package threejs

import (
	"encoding/json"
	"errors"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
)

const background = "background"

// skipsToneMapping tells whether three.js shows a sky as it is, where PhongLab would tone map it.
func (r *reader) skipsToneMapping(sky *texture) bool {
	return sky.isSRGB() && r.Preset.Stage.ToneMapping.IsOn()
}

// embed stores a 360° picture under the name of its light.
func (r *reader) embed(name string, t *texture, pixels game.Pixels) string {
	if name == background && r.skipsToneMapping(t) {
		pixels = game.BeforeToneMapping(r.Preset.Stage, pixels)
	}
	return r.Embed(name, pixels.Radiance())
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
	isShared := sky != nil && lighting != nil && sky.Image == lighting.Image && root.BackgroundRotation == root.EnvironmentRotation
	if sky != nil && (!isShared || r.skipsToneMapping(sky)) {
		for _, l := range r.environment(background, sky, root.BackgroundRotation) {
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
	if len(url) > 0 && url[0] == '"' && t.isSRGB() && t.flipped() && (name != background || !r.skipsToneMapping(t)) {
		return r.source(t.UUID), nil
	}
	pixels, err := r.pixels(t, url)
	if err != nil {
		return "", err
	}
	if stored := pixels; !t.flipped() {
		pixels.At = func(x, y int) presets.Color { return stored.At(x, stored.Height-1-y) }
	}
	return r.embed(name, t, pixels), nil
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
	return r.embed(name, t, game.Panorama(game.PanoramaWidth(faces), mirrored)), nil
}

func (r *reader) renderedCube(arrays []game.Array) (string, error) {
	faces, err := game.Faces(arrays, false)
	if err != nil {
		return "", err
	}
	light := func(d geom.Vec) presets.Color { return game.Cube(faces, d) }
	return r.Embed("environment", game.Panorama(game.PanoramaWidth(faces), light).Radiance()), nil
}
