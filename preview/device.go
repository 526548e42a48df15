package preview

import (
	"context"
	"errors"
	"fmt"
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// device is what one context holds between pictures.
type device struct {
	programs     cache[programKey, *program]
	models       cache[*mesh.Mesh, *model]
	maps         cache[mapKey, texture]
	skies        cache[*scene.Environment, texture]
	environments cache[environmentSet, texture]
	shadows      cache[shadowShape, *shadowMaps]
	targets      cache[targetShape, *target]

	lightBuffer uint32
	noVertices  uint32 // core profiles need a vertex array even for a draw that reads none
	query       uint32
}

func newDevice() *device {
	d := &device{}
	// Spares let a draft and a fine picture take turns, and a switch be flipped back, with nothing made anew.
	d.programs.spare, d.targets.spare, d.shadows.spare = 24, 3, 1
	gl.GenBuffers(1, &d.lightBuffer)
	gl.BindBufferBase(gl.UNIFORM_BUFFER, 0, d.lightBuffer)
	gl.GenVertexArrays(1, &d.noVertices)
	gl.GenQueries(1, &d.query)
	gl.BlendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
	gl.Disable(gl.DITHER)
	gl.Enable(gl.DEPTH_TEST)
	bindShadowSamplers()
	return d
}

func (d *device) draw(ctx context.Context, s *scene.Scene, options Options, picture *image.RGBA) error {
	defer d.sweep()
	f := d.newFrame(s, options)
	shape, jitters := f.sampling()
	into := d.targets.get(shape, func() *target { return newTarget(shape) })
	for top := 0; top < options.Height; top += shape.height {
		band := picture.Pix[top*picture.Stride : min(top+shape.height, options.Height)*picture.Stride]
		mean := newMean(len(jitters), len(band), shape.encoded)
		for _, jitter := range jitters {
			if err := errors.Join(ctx.Err(), f.err); err != nil {
				return err
			}
			into.begin()
			gl.Viewport(0, int32(-top), int32(options.Width), int32(options.Height))
			f.draw(into, jitter)
			into.read(band)
			mean.add(band)
		}
		mean.write(band)
	}
	return errors.Join(f.err, driverFault())
}

func (d *device) sweep() {
	d.programs.sweep()
	d.models.sweep()
	d.maps.sweep()
	d.skies.sweep()
	d.environments.sweep()
	d.shadows.sweep()
	d.targets.sweep()
}

func driverFault() error {
	switch code := gl.GetError(); code {
	case gl.NO_ERROR:
		return nil
	case gl.OUT_OF_MEMORY:
		return errors.New("OpenGL ran out of memory; try a smaller picture, model or maps")
	default:
		return fmt.Errorf("the OpenGL driver %q could not draw this: error %#x", gl.GoStr(gl.GetString(gl.RENDERER)), code)
	}
}

func setEnabled(capability uint32, on bool) {
	if on {
		gl.Enable(capability)
	} else {
		gl.Disable(capability)
	}
}

func litAtVertices(shading presets.Shading) bool { return shading.Interpolation != presets.PerPixel }
