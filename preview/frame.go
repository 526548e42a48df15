package preview

import (
	"cmp"
	"context"
	"image"
	"math"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/uniforms"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// quality is the work spent on what can only be approximated.
type quality struct{ areaPoints, shadowTaps, shadowSide, layers int }

var (
	fine  = quality{areaPoints: 12, shadowTaps: 36, shadowSide: 2048, layers: 32}
	draft = quality{areaPoints: 4, shadowTaps: 6, shadowSide: 512, layers: 3}
)

// frame is one picture being drawn.
type frame struct {
	*device
	ctx      context.Context
	scene    *scene.Scene
	options  Options
	quality  quality
	encoded  bool
	deferred bool
	err      error

	view                          scene.View
	worldFromObject, normalMatrix geom.Mat
	model                         *model
	shape                         *shape
	materials                     []uniforms.Material
	layout                        materialLayout
	opaque, transparent           []batch
	showsBackFaces                bool

	lights     []scene.Light
	shadowed   int
	shadowSide int
	ambient    presets.Color // the global one, and that of each light whose ambient does not fade
	masked     []lightGroup  // those that deferred shading culls by tile
	// The defines for forward shading, for the ground, and for deferred shading.
	lighting, groundLighting, deferredLighting string

	// The pass in hand.
	band                               image.Rectangle // the rows of the picture that the target holds
	screenFromJittered, clipFromObject geom.Mat
	backsHidden                        bool
	grain                              float64
	edgesOnly                          bool
}

func (d *device) newFrame(ctx context.Context, s *scene.Scene, options Options) *frame {
	f := &frame{
		device: d, ctx: ctx, scene: s, options: options, view: s.View(), worldFromObject: s.WorldFromObject(),
		encoded: s.Preset.ColorSpace == presets.Linear && options.Term != Normals, shadowSide: 1,
	}
	// The scale keeps the normals of a model of any size within a float's range.
	f.normalMatrix = f.worldFromObject.ForNormals()
	f.normalMatrix = f.normalMatrix.Mul(geom.Scaling(geom.V(1, 1, 1).Scale(1 / f.normalMatrix.Stretch())))
	f.quality = f.chooseQuality()
	f.model = d.models.get(s.Mesh, func() *model {
		return &model{mesh: s.Mesh, simplified: map[int]mesh.Simplification{}, shapes: map[form]*shape{}}
	})
	f.shape = f.chooseShape()
	for i := range s.Preset.Materials {
		f.materials = append(f.materials, uniforms.Of(s, i))
	}
	f.layout = newMaterialLayout(f.materials)
	f.showsBackFaces = !f.shape.mesh.Closed || s.ShowsBackFaces()
	for _, each := range batchesOf(s, f.shape.mesh) {
		if s.Transparent(each.material) {
			f.transparent = append(f.transparent, each)
		} else {
			f.opaque = append(f.opaque, each)
		}
	}
	f.lights, f.shadowed = orderedLights(s)
	relays := 0
	if d.software {
		relays, f.masked = softwareRelays, groupsWorthMasking(f.lights)
	}
	defines := func(relays int, masked []lightGroup) string {
		return lightingDefines(s.Preset.Shading, f.lights, options, relays, masked) + f.displayDefines()
	}
	f.lighting, f.groundLighting, f.deferredLighting = defines(0, nil), defines(relays, nil), defines(relays, f.masked)
	f.prepareLights()
	return f
}

func (f *frame) chooseQuality() quality {
	if f.options.Draft {
		return draft
	}
	return fine
}

func (f *frame) use(key programKey) *program {
	p := f.programs.get(key, func() *program { return newProgram(key) })
	f.err = cmp.Or(f.err, p.err)
	gl.UseProgram(p.id)
	return p
}

// aim sets the camera up for a pass.
func (f *frame) aim(by jitter) {
	// The picture is drawn upside down, so that its rows are read back from the top.
	width, height := float64(f.options.Width), float64(f.options.Height)
	f.screenFromJittered = geom.Translation(geom.V(2*by.x/width, 2*by.y/height, 0)).Mul(geom.Scaling(geom.V(1, -1, 1)))
	near, far, outside := f.depthRange()
	f.clipFromObject = f.screenFromJittered.Mul(geom.Perspective(f.view.FOV, width/height, near, far)).
		Mul(f.view.WorldFromEye().Inverse().Mul(f.worldFromObject))
	gl.FrontFace(gl.CW)
	if f.worldFromObject.Determinant() < 0 {
		gl.FrontFace(gl.CCW)
	}
	f.grain = by.x - math.Floor(by.x) // the passes are evenly spaced in x
	f.backsHidden = outside && !f.showsBackFaces
}

// draw is one pass over the band.
func (f *frame) draw(into *target, by jitter) {
	into.begin()
	f.aim(by)
	background := lighting.Clamp(f.scene.Preset.Stage.Background)
	if !f.encoded {
		background = background.Convert(f.scene.Preset.ColorSpace, presets.Direct)
	}
	f.clearTo(background)
	setBlending(f.premultiplies())
	if f.deferred {
		f.deferOpaque(into)
	} else {
		f.startOpaque()
		f.drawForward(f.opaque)
	}
	gl.DepthMask(false)
	f.drawBackdrop()
	if len(f.transparent) > 0 {
		f.peelLayers(into)
		gl.BindFramebuffer(gl.FRAMEBUFFER, into.drawn)
	}
	if f.hasOverlays() && !into.multisampled {
		into.testAgainst(1) // the first depth buffer belongs with the G-buffer
	}
	if f.options.Wireframe {
		f.drawWireframe()
	}
	if f.options.Outline != nil {
		f.drawOutline()
	}
}

// depthRange holds the mesh as tightly as it can, which is what makes depths precise.
func (f *frame) depthRange() (near, far float64, eyeOutside bool) {
	center, radius := f.scene.Bounds()
	depth := f.view.Eye.Sub(center).Dot(f.view.Back)
	margin := 1.01*radius + 1e-5*max(depth, 0) // the second term is a float's rounding, for a far and tiny mesh
	far = max(depth, 0) + margin
	return max(depth-margin, far/5000), far, depth > margin
}

// clearDepth clears the stencil too, unless it is in use. They share their memory, so both are cleared more quickly than one.
func (f *frame) clearDepth(to float64) {
	gl.DepthMask(true)
	gl.ClearDepth(to)
	if f.edgesOnly {
		gl.Clear(gl.DEPTH_BUFFER_BIT)
	} else {
		gl.Clear(gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT)
	}
}

func (f *frame) startOpaque() {
	gl.Disable(gl.BLEND)
	gl.DepthFunc(gl.LESS)
	f.clearDepth(1)
}
