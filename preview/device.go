package preview

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"strings"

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
	environments cache[environmentSet, *environmentTexture]
	shadows      cache[shadowShape, *shadowMaps]
	targets      cache[targetShape, *target]

	lightBuffer, materialBuffer uint32
	materialTable               texture
	noVertices                  uint32 // core profiles need a vertex array even for a draw that reads none
	mean                        mean
	culler                      culler
	depths                      []uint32
	resolver                    resolver
	lightMasks, lightTexels     texture
	query                       uint32

	largestTexture int  // the longest side
	software       bool // there is no GPU
	budget         int  // the most that one draw may cost
	bandPixels     int  // the most that a target holds
	wasReset       func() bool
}

func newDevice(budget int) *device {
	d := &device{budget: budget, bandPixels: bandPixels, wasReset: resetDetector(), materialTable: texture{kind: gl.TEXTURE_BUFFER}}
	// Spares let a draft and a fine picture take turns, and a switch be flipped back, with nothing made anew.
	d.programs.spare, d.targets.spare, d.shadows.spare = 32, 2, 1
	var side int32
	gl.GetIntegerv(gl.MAX_TEXTURE_SIZE, &side)
	d.largestTexture = int(side)
	d.software = strings.Contains(driverName(), "llvmpipe")
	gl.GenBuffers(1, &d.culler.buffer)
	gl.GenBuffers(1, &d.lightBuffer)
	gl.GenBuffers(1, &d.materialBuffer)
	gl.GenTextures(1, &d.materialTable.id)
	d.lightMasks = newTexture(lightMasksUnit, gl.TEXTURE_2D, gl.NEAREST, gl.CLAMP_TO_EDGE)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	d.lightTexels = texture{kind: gl.TEXTURE_BUFFER}
	gl.GenTextures(1, &d.lightTexels.id)
	d.resolver = newResolver()
	gl.GenVertexArrays(1, &d.noVertices)
	gl.GenQueries(1, &d.query)
	gl.Disable(gl.DITHER)
	gl.Enable(gl.DEPTH_TEST)
	bindShadowSamplers()
	return d
}

func (d *device) draw(ctx context.Context, s *scene.Scene, options Options, picture *image.RGBA) error {
	if max(options.Width, options.Height) > d.largestTexture {
		return fmt.Errorf("the OpenGL driver %q draws pictures of up to %d pixels a side, not %d × %d", driverName(), d.largestTexture, options.Width, options.Height)
	}
	defer d.sweep()
	f := d.newFrame(ctx, s, options)
	plan := f.chooseSampling()
	f.deferred = plan.deferred
	into := d.targets.get(plan.target, func() *target { return newTarget(plan.target) })
	f.err = cmp.Or(f.err, ctx.Err())
	for top := 0; top < options.Height && f.err == nil; top += into.height {
		f.band = image.Rect(0, top, options.Width, min(top+into.height, options.Height))
		f.drawBand(into, plan, picture.Pix[top*picture.Stride:f.band.Max.Y*picture.Stride])
	}
	return errors.Join(f.err, driverFault())
}

func (f *frame) drawBand(into *target, plan sampling, pixels []byte) {
	gl.Viewport(0, int32(-f.band.Min.Y), int32(f.options.Width), int32(f.options.Height))
	if plan.adaptive {
		f.draw(into, jitter{})
		f.restrictToEdges(into, plan.jitters)
		defer f.liftRestriction()
	}
	if len(plan.jitters) == 1 {
		f.draw(into, plan.jitters[0])
		into.read(pixels)
		return
	}
	f.mean.start(into.encoded)
	for _, by := range plan.jitters {
		if f.err = cmp.Or(f.err, f.ctx.Err()); f.err != nil {
			return
		}
		f.draw(into, by)
		into.read(pixels)
		f.mean.add(pixels)
	}
	f.mean.write(pixels)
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

func driverName() string { return gl.GoStr(gl.GetString(gl.RENDERER)) }

func driverFault() error {
	switch code := gl.GetError(); code {
	case gl.NO_ERROR:
		return nil
	case gl.OUT_OF_MEMORY:
		return errors.New("OpenGL ran out of memory; try a smaller picture, model or maps")
	default:
		return fmt.Errorf("the OpenGL driver %q could not draw this: error %#x", driverName(), code)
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
