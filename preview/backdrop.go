package preview

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/internal/uniforms"
)

// drawBackdrop puts the sky and the ground wherever no solid part is. The ground lies under the whole mesh, so it
// never hides any of it.
func (f *frame) drawBackdrop() {
	gl.DepthFunc(gl.LEQUAL)
	if sky, shown := f.scene.Sky(); shown && f.options.Term != Normals {
		p := f.use(programKey{vertex: "backdrop.vert", fragment: "sky.frag", defines: f.displayDefines()})
		f.setDisplay(p)
		f.bindSky(sky.Environment)
		p.matrix("pictureFromWorld", sky.PictureFromWorld())
		f.coverPicture(p)
	}
	if !f.scene.Preset.Stage.Ground {
		return
	}
	if f.model.groundPlaced != f.worldFromObject {
		f.model.ground, f.model.groundPlaced = f.scene.Ground(), f.worldFromObject
	}
	if ground := &f.model.ground; f.view.Eye.Y > ground.Center.Y {
		key := programKey{vertex: "screen.vert", fragment: "ground.frag", defines: f.groundLighting}
		p := f.useMaterial(key, uniforms.Material{Material: &ground.Material})
		f.setLighting(p)
		p.triple("groundCenter", ground.Center.Array())
		p.pair("groundFade", ground.Solid, ground.Faded)
		p.number("shadowBulge", 0)
		gl.Enable(gl.BLEND)
		f.inTiles(f.band, f.pixelCost(), func() { f.coverPicture(p) })
	}
}

func (f *frame) coverPicture(p *program) { f.coverPictureIn(p, geom.Identity()) }

// coverPictureIn gives the program its directions of view in some other space.
func (f *frame) coverPictureIn(p *program, spaceFromWorld geom.Mat) {
	width, height := float64(f.options.Width), float64(f.options.Height)
	unshift := f.screenFromJittered.Inverse()
	shiftedFromScreen := geom.Basis(unshift.Column(0), unshift.Column(1), unshift.Point(geom.Z), geom.Vec{})
	focal := f.view.Focal(height)
	eyeFromShifted := geom.Scaling(geom.V(width/2/focal, height/2/focal, -1))
	p.matrix("worldFromScreen", spaceFromWorld.Mul(f.view.WorldFromEye()).Mul(eyeFromShifted).Mul(shiftedFromScreen))
	gl.BindVertexArray(f.noVertices)
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
}
