// Package threejs reads a three.js scene from the JSON that ObjectLoader takes.
package threejs

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

// No preset has any of these keys at its top.
var firstKey = regexp.MustCompile(`^(\s|//.*)*\{(\s|//.*)*"(metadata|scene|camera|project|object|geometries|images|animations)"`)

// Recognize tells a scene from a preset, which is JSON too.
func Recognize(from job.Source) bool {
	start := textfile.Decode(from.Peek(64 << 10))
	return firstKey.Match(start) && bytes.Contains(start, []byte(`"uuid"`))
}

type reader struct {
	*game.Scene
	file, scene *document
	objects     []*object // parents first
	byUUID      map[string]*object
	geometries  map[string]*geometry
	materials   map[string]*material
	converted   map[*material]*game.Material
	textures    map[string]*texture
	sources     map[string]string // by image
}

func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	var file document
	if err := game.ReadJSON(j, from, &file); err != nil {
		return nil, err
	}
	r := reader{
		Scene: game.New(j, presets.Linear), file: &file, scene: cmp.Or(file.Scene, &file),
		byUUID: map[string]*object{}, geometries: map[string]*geometry{}, materials: map[string]*material{},
		converted: map[*material]*game.Material{}, textures: map[string]*texture{}, sources: map[string]string{},
	}
	if r.scene.Object == nil {
		return nil, j.Errorf("has no object; save the whole scene, with scene.toJSON()")
	}
	if err := r.index(); err != nil {
		return nil, j.Wrap(err)
	}
	r.place(r.scene.Object, geom.Identity(), false)
	for _, o := range r.objects {
		if err := r.add(o); err != nil {
			return nil, j.Errorf("object %s: %w", job.Quote(cmp.Or(o.Name, o.UUID)), err)
		}
	}
	r.setCamera()
	r.setDisplay()
	r.setSurroundings()
	return r.Finish()
}

func (r *reader) index() error {
	for i, text := range r.scene.Geometries {
		g := &geometry{text: text}
		if err := game.Decode(text, g); err != nil {
			return fmt.Errorf("geometries[%d]: %w", i, err)
		}
		r.geometries[g.UUID] = g
	}
	for i, m := range r.scene.Materials {
		r.materials[m.UUID] = &r.scene.Materials[i]
	}
	for i, t := range r.scene.Textures {
		r.textures[t.UUID] = &r.scene.Textures[i]
	}
	return nil
}

func (r *reader) place(o *object, worldFromParent geom.Mat, hidden bool) {
	hidden = hidden || !game.Or(o.Visible, true)
	o.world, o.hidden = worldFromParent.Mul(game.Or(o.Matrix, geom.Identity())), hidden || game.Or(o.Layers, 1)&1 == 0
	r.objects, r.byUUID[o.UUID] = append(r.objects, o), o
	for i := range o.Children {
		child := &o.Children[i]
		level := slices.IndexFunc(o.Levels, func(level struct{ Object string }) bool { return level.Object == child.UUID })
		if level >= 0 { // the finest level of detail is shown, whichever the game last drew
			child.Visible = new(level == 0)
		}
		r.place(child, o.world, hidden)
	}
}

func (r *reader) add(o *object) error {
	switch {
	case o.Type == "BatchedMesh":
		r.LeaveOut(o.Name, "a BatchedMesh")
	case o.Type == "Sprite":
		r.LeaveOut(o.Name, "a sprite")
	case lineOrPoints.MatchString(o.Type):
		r.LeaveOut(o.Name, "an object of points or lines")
	case o.Geometry != "":
		return r.addMesh(o)
	case o.Intensity != nil:
		r.addLight(o)
	}
	return nil
}

var lineOrPoints = regexp.MustCompile(`^(Points|Line|LineLoop|LineSegments2?|Line2|Wireframe|.*Helper)$`)

func (r *reader) addMesh(o *object) error {
	from := r.geometries[o.Geometry]
	if from == nil {
		r.LeaveOut(o.Name, "a mesh whose geometry is not in the file")
		return nil
	}
	shape, err := from.shape(o.MorphTargetInfluences)
	if err != nil {
		return err
	}
	if shape == nil {
		r.WarnAbout(from.Type, "this geometry is left out; File > Open from a Game has a line that saves it with its vertices")
		return nil
	}
	if o.Type == "SkinnedMesh" {
		r.WarnAbout(cmp.Or(o.Name, "unnamed"), "a skinned mesh is shown in its rest pose")
	}
	added := game.Object{Name: o.Name, Geometry: shape, Copies: []geom.Mat{o.world}, Hidden: o.hidden, NoShadow: !o.CastShadow}
	for _, uuid := range o.Material.uuids {
		m := r.material(uuid)
		if m != nil {
			m.ScreenTangents = from.Data == nil || from.Data.Attributes["tangent"].ItemSize == 0
		}
		added.Materials = append(added.Materials, m)
	}
	if o.Material.isList { // so that a list of one covers only its own group
		added.Materials = append(added.Materials, nil)
	}
	if o.InstanceMatrix != nil {
		added.Copies = game.Instances(o.world, o.InstanceMatrix.Array, o.Count)
	}
	if o.InstanceColor != nil {
		for _, tint := range game.Vectors[[3]float32](o.InstanceColor.Array, 3) {
			added.Tints = append(added.Tints, geom.From(tint).Array())
		}
	}
	return r.Add(added)
}
