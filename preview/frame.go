package preview

import (
	"cmp"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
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
	scene   *scene.Scene
	options Options
	quality quality
	encoded bool
	err     error

	view                          scene.View
	worldFromObject, normalMatrix geom.Mat
	model                         *model
	shape                         *shape
	opaque, transparent           []batch
	showsBackFaces                bool

	lights     []scene.Light
	shadowed   int
	shadowSide int
	lighting   string // the defines

	screenFromJittered, clipFromObject geom.Mat // of the pass in hand
}

func (d *device) newFrame(s *scene.Scene, options Options) *frame {
	f := &frame{
		device: d, scene: s, options: options, quality: fine, view: s.View(), worldFromObject: s.WorldFromObject(),
		encoded: s.Preset.ColorSpace == presets.Linear && options.Term != Normals, shadowSide: 1,
	}
	// The scale keeps the normals of a model of any size within a float's range.
	f.normalMatrix = f.worldFromObject.ForNormals()
	f.normalMatrix = f.normalMatrix.Mul(geom.Scaling(geom.V(1, 1, 1).Scale(1 / f.normalMatrix.Stretch())))
	if options.Draft {
		f.quality = draft
	}
	f.model = d.models.get(s.Mesh, func() *model { return &model{mesh: s.Mesh, shapes: map[form]*shape{}} })
	f.shape = f.model.shape(options.Draft, s.Preset.Shading.Interpolation == presets.Flat)
	f.showsBackFaces = !f.shape.mesh.Closed || s.ShowsBackFaces()
	for _, each := range batchesOf(s, f.shape.mesh) {
		if s.Transparent(each.material) {
			f.transparent = append(f.transparent, each)
		} else {
			f.opaque = append(f.opaque, each)
		}
	}
	f.lights, f.shadowed = orderedLights(s)
	f.lighting = lightingDefines(s.Preset.Shading, f.lights, options.Term)
	f.prepareLights()
	return f
}

func (f *frame) use(key programKey) *program {
	p := f.programs.get(key, func() *program { return newProgram(key) })
	f.err = cmp.Or(f.err, p.err)
	gl.UseProgram(p.id)
	return p
}

// draw is one pass over the picture.
func (f *frame) draw(into *target, by jitter) {
	// The picture is drawn upside down, so that its rows are read back from the top.
	width, height := float64(f.options.Width), float64(f.options.Height)
	f.screenFromJittered = geom.Translation(geom.V(2*by.x/width, 2*by.y/height, 0)).Mul(geom.Scaling(geom.V(1, -1, 1)))
	near, far, outside := f.depthRange()
	f.clipFromObject = f.screenFromJittered.Mul(geom.Perspective(f.view.FOV, width/height, near, far)).
		Mul(f.view.WorldFromEye().Inverse().Mul(f.worldFromObject))
	if gl.FrontFace(gl.CW); f.worldFromObject.Determinant() < 0 {
		gl.FrontFace(gl.CCW)
	}

	background := lighting.Clamp(f.scene.Preset.Stage.Background)
	if !f.encoded {
		background = background.Convert(f.scene.Preset.ColorSpace, presets.Direct)
	}
	gl.ClearColor(float32(background[0]), float32(background[1]), float32(background[2]), 1)
	startOpaque(gl.COLOR_BUFFER_BIT)
	f.drawBatches(f.opaque, outside && !f.showsBackFaces)
	gl.DepthMask(false)
	f.drawBackdrop()
	if len(f.transparent) > 0 {
		f.peelLayers(into)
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

// startOpaque clears the depth, and the other buffers named.
func startOpaque(others uint32) {
	gl.Disable(gl.BLEND)
	gl.DepthMask(true)
	gl.DepthFunc(gl.LESS)
	gl.ClearDepth(1)
	gl.Clear(gl.DEPTH_BUFFER_BIT | others)
}

// peelLayers blends the transparent parts from far to near at each pixel, by depth peeling (Everitt, 2001).
func (f *frame) peelLayers(into *target) {
	gl.Enable(gl.BLEND)
	gl.ClearDepth(0)
	for layer := 1; layer <= f.quality.layers; layer++ {
		into.testAgainst(layer % 2)
		if !f.findLayer() {
			return
		}
		gl.DepthFunc(gl.EQUAL)
		f.drawBatches(f.transparent, false)
	}
	gl.DepthFunc(gl.LESS) // whatever is left in front goes on in the mesh's own order
	f.drawBatches(f.transparent, false)
}

func (f *frame) findLayer() bool {
	gl.ColorMask(false, false, false, false)
	gl.DepthMask(true)
	gl.DepthFunc(gl.GREATER)
	gl.Clear(gl.DEPTH_BUFFER_BIT)
	f.use(programKey{vertex: "depth.vert", fragment: "peel.frag"}).matrix("clipFromObject", f.clipFromObject)
	gl.BeginQuery(gl.ANY_SAMPLES_PASSED, f.query)
	gl.CullFace(gl.BACK)
	for _, each := range f.transparent {
		setEnabled(gl.CULL_FACE, f.culls(each))
		f.shape.drawBatch(each)
	}
	gl.EndQuery(gl.ANY_SAMPLES_PASSED)
	gl.DepthMask(false)
	gl.ColorMask(true, true, true, true)
	var found uint32
	gl.GetQueryObjectuiv(f.query, gl.QUERY_RESULT, &found)
	return found != 0
}
