package usershader

import (
	"context"
	"image"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Painter draws with shaders in a child process, which it starts when it needs one. Use it from one goroutine at a time.
type Painter struct {
	process *sandbox.Process
	built   source.Pair

	placed struct { // for a shader without a model matrix
		from, mesh *mesh.Mesh
		by         geom.Mat
	}
}

// Close ends the child. The painter may be used again.
func (p *Painter) Close() {
	if p.process != nil {
		p.process.Close()
	}
	*p = Painter{}
}

// Draw gives an opaque picture, and says what the shader has no input for.
func (p *Painter) Draw(ctx context.Context, shader *Shader, s *scene.Scene, size image.Point, smooth bool) (*image.RGBA, []string, error) {
	if err := p.prepare(ctx, shader.Pair); err != nil {
		p.Close()
		return nil, nil, blame(shader.Pair, err)
	}
	const mostMultisampled = 16 << 20 // pixels; beyond that the samples would take gigabytes
	feed := shader.Layout.NewFeed(s, float64(size.X)/float64(size.Y))
	frame := sandbox.Frame{
		Mesh: p.process.Mesh(p.mesh(feed, s)), Width: size.X, Height: size.Y, Multisample: smooth && size.X*size.Y <= mostMultisampled,
		Background: s.Preset.Stage.Background.Convert(s.Preset.ColorSpace, presets.Direct), Passes: p.passes(feed, s),
	}
	outputs, err := p.process.Draw(ctx, frame)
	if err != nil {
		p.Close()
		return nil, nil, blame(shader.Pair, err)
	}
	picture := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		copy(picture.Pix[y*picture.Stride:][:picture.Stride], outputs[0][(size.Y-1-y)*picture.Stride:])
	}
	for alpha := 3; alpha < len(picture.Pix); alpha += 4 {
		picture.Pix[alpha] = 255
	}
	return picture, feed.Losses, nil
}

func (p *Painter) prepare(ctx context.Context, pair source.Pair) (err error) {
	if p.process == nil {
		p.process, err = sandbox.Start(ctx, false)
	}
	if err == nil && p.built != pair {
		_, err = build(ctx, p.process, pair)
		p.built = pair
	}
	return err
}

func (p *Painter) mesh(feed *binding.Feed, s *scene.Scene) *mesh.Mesh {
	model := feed.Setting.Model
	if feed.HasModel() || model == geom.Identity() {
		return s.Mesh
	}
	if p.placed.from != s.Mesh || p.placed.by != model {
		placed, forNormals := *s.Mesh, model.ForNormals()
		placed.Positions, placed.Normals = slices.Clone(placed.Positions), slices.Clone(placed.Normals)
		for i := range placed.Positions {
			placed.Positions[i] = model.Point(geom.From(placed.Positions[i])).Float32()
			placed.Normals[i] = forNormals.Direction(geom.From(placed.Normals[i])).Unit().Float32()
		}
		p.placed.from, p.placed.by, p.placed.mesh = s.Mesh, model, &placed
	}
	return p.placed.mesh
}

// passes draws the transparent parts last, unsorted, as a first renderer does.
func (p *Painter) passes(feed *binding.Feed, s *scene.Scene) []sandbox.Pass {
	var opaque, transparent []sandbox.Pass
	values := map[int][]sandbox.Value{}
	for i, assigned := range s.Assignments() {
		if assigned.Hidden {
			continue
		}
		if values[assigned.Material] == nil {
			values[assigned.Material] = p.values(feed, s, assigned.Material)
		}
		part, culls := s.Mesh.Parts[i], s.Preset.Materials[assigned.Material].Cull == presets.CullBack
		pass := sandbox.Pass{
			First: part.First, Count: part.Count, Values: values[assigned.Material],
			Blend: s.Transparent(assigned.Material), Cull: culls && feed.Setting.Model.Determinant() > 0,
		}
		if pass.Blend {
			transparent = append(transparent, pass)
		} else {
			opaque = append(opaque, pass)
		}
	}
	return append(opaque, transparent...)
}

func (p *Painter) values(feed *binding.Feed, s *scene.Scene, material int) []sandbox.Value {
	numbers, _ := feed.Material(material)
	packed, owners := feed.Pack(numbers)
	m := &s.Preset.Materials[material]
	for i, in := range owners {
		switch texture := feed.Map(material, in.Role); {
		case in.Role == binding.UV:
			packed[i].Numbers = slices.Concat(m.UVScale[:], m.UVOffset[:])
		case in.Role == binding.VertexColor && m.VertexColors && s.Mesh.Colors != nil:
			packed[i].Stream = sandbox.Colors
		case texture != nil:
			colored := in.Role == binding.DiffuseMap || in.Role == binding.EmissiveMap
			packed[i].Map = sandbox.Map{
				ID: p.process.Picture(texture.Pixels), Encoded: colored && s.Preset.ColorSpace == presets.Linear,
				Wrap: m.Wrap, Nearest: m.Filter == presets.FilterNearest,
			}
			if in.Role == binding.NormalMap {
				packed[i].Numbers = nil
			}
		}
	}
	return packed
}
