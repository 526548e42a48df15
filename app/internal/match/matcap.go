package match

import (
	"context"
	"image"
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// MatcapScene is one of a scene's materials under its lights, on a ball that takes the object's place and just fills a
// square picture. The camera looks the same way from far off. Draw it, and give the picture to SpreadEdges.
// A matcap holds no pattern, so each map is replaced by its mean colour.
func MatcapScene(ctx context.Context, s *scene.Scene, material int) (*scene.Scene, error) {
	const distance = 400 // radii; rays are then within 0.15° of parallel
	center, radius := s.Bounds()
	view, p := s.View(), presets.New()
	p.Dir, p.ColorSpace, p.Materials[0] = s.Preset.Dir, s.Preset.ColorSpace, withoutMaps(s, material)
	p.Shading, p.Shading.Interpolation, p.Shading.LocalViewer = s.Preset.Shading, presets.PerPixel, false
	p.Stage.Detail, p.Stage.Scale = 256, presets.Vec3{radius, radius, radius}
	p.Stage.Camera = presets.Camera{Position: view.Back.Scale(distance * radius).Array(), Up: view.Up.Array(), FOV: 2 * geom.Degrees(math.Asin(1.0/distance))}
	p.Stage.Rotation, p.Lights = s.Preset.Stage.Rotation, nil // for lights that turn with the object
	for _, placed := range s.Lights() {
		l := placed.Light
		if l.Shadows = false; l.Type.HasPosition() { // a ball casts no shadow on itself
			l.Anchor, l.Orbit = presets.WorldAnchor, 0
			l.Position, l.Direction, l.Up = placed.At.Sub(center).Array(), placed.Toward.Array(), placed.Along.Array()
		}
		p.Lights = append(p.Lights, l)
	}
	ball, err := scene.Load(ctx, p, s, scene.Options{Lenient: true}) // the scene has already told of any missing picture
	if err != nil {
		return nil, err
	}
	return ball.At(s.Time), nil
}

func withoutMaps(s *scene.Scene, index int) presets.Material {
	maps, space := s.Textures[index], s.Preset.ColorSpace
	r, m, diffuse := lighting.Reflectance(&s.Preset.Materials[index]), presets.NewMaterial(), meanColor(maps.Diffuse, space)
	m.Ambient, m.Diffuse = r.Ambient.Mul(diffuse), r.Diffuse.Mul(diffuse)
	m.Specular, m.Emissive = r.Specular.Mul(meanColor(maps.Specular, presets.Direct)), r.Emissive.Mul(meanColor(maps.Emissive, space))
	own := &s.Preset.Materials[index]
	m.Shininess = own.Shininess * meanColor(maps.Shininess, presets.Direct)[0]
	m.Fresnel, m.Rim, m.RimPower, m.Ramp, m.Sharpness = own.Fresnel, own.Rim, own.RimPower, own.Ramp, own.Sharpness
	return m
}

// meanColor averages a map over a Fibonacci lattice. No map is white.
func meanColor(texture *scene.Texture, space presets.ColorSpace) (mean presets.Color) {
	const count = 4096
	if texture == nil {
		return white
	}
	size := texture.Pixels.Rect.Size()
	for i := range count {
		c, _ := pixelAt(texture.Pixels, i*size.X/count, int(math.Mod(float64(i)*math.Phi, 1)*float64(size.Y)))
		mean = mean.Add(c.Convert(presets.Direct, space))
	}
	return mean.Scale(1.0 / count)
}

// SpreadEdges copies the colours at a drawn ball's rim outward, so that no background shows when the matcap is filtered.
func SpreadEdges(matcap *image.RGBA) {
	ball := Inscribed(matcap.Rect.Size())
	inside := ball.Radius - 0.85 // a pixel whose centre is nearer than this holds no background
	distance := func(x, y int) float64 { return math.Hypot(float64(x)+0.5-ball.X, float64(y)+0.5-ball.Y) }
	for y := range matcap.Rect.Dy() {
		for x := range matcap.Rect.Dx() {
			fromX, fromY := x, y
			for reach := inside; distance(fromX, fromY) > inside && reach > 0; reach -= 0.5 {
				scale := reach / distance(x, y)
				fromX, fromY = int(ball.X+(float64(x)+0.5-ball.X)*scale), int(ball.Y+(float64(y)+0.5-ball.Y)*scale)
			}
			matcap.SetRGBA(x, y, matcap.RGBAAt(fromX, fromY))
		}
	}
}
