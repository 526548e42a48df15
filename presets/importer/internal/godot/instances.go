package godot

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
)

// shape is a Mesh resource. Each of its surfaces has a geometry and a material, which may be nil.
type shape struct {
	geometries []*game.Geometry
	materials  []*game.Material
	clockwise  bool
}

// addShape adds an object that has only its copies and their tints so far.
func (r *reader) addShape(n placed, from *resource, o game.Object) error {
	s, err := r.shape(from)
	if s == nil {
		return err
	}
	return r.addSurfaces(n, s, o)
}

func (r *reader) addSurfaces(n placed, s *shape, o game.Object) error {
	const off, shadowsOnly = 0, 3
	casts := n.choice("cast_shadow", 1)
	o.Name, o.Clockwise, o.NoShadow = cmp.Or(o.Name, n.name), s.clockwise, casts == off
	o.Hidden = o.Hidden || n.hidden || casts == shadowsOnly || n.number("visibility_range_begin", 0) > 0
	for i, geometry := range s.geometries {
		own := n.properties[fmt.Sprint("surface_material_override/", i)]
		override := cmp.Or(r.material(n.properties["material_override"]), r.material(own))
		o.Geometry, o.Materials, o.Continues = geometry, []*game.Material{cmp.Or(override, s.materials[i], r.defaultMaterial())}, i > 0
		if o.Materials[0] == invisible {
			o.Materials = []*game.Material{nil}
		}
		surface := o
		if o.Materials[0] != nil && !o.Materials[0].VertexColors {
			surface.Tints = nil
		}
		if err := r.Add(surface); err != nil {
			return err
		}
	}
	return nil
}

// shape is nil for a mesh that is missing, or of a class that is left out.
func (r *reader) shape(from *resource) (s *shape, err error) {
	s, known := r.shapes[from]
	switch {
	case known || from == nil:
		return s, nil
	case from.model != nil:
		s = from.model.whole()
	case from.class == "ArrayMesh":
		s, err = r.arrayMesh(from)
	case primitives[from.class] != nil:
		g := &game.Geometry{Indices: []uint32{}}
		primitives[from.class](from.properties, g)
		if from.isOn("flip_faces") {
			for i, normal := range g.Normals {
				g.Normals[i] = geom.From(normal).Neg().Float32()
			}
		}
		materials := []*game.Material{r.material(from.properties["material"])}
		s = &shape{geometries: []*game.Geometry{g}, materials: materials, clockwise: from.isOn("flip_faces")}
	default:
		r.LeaveOut(from.class, "a mesh of this class")
	}
	r.shapes[from] = s
	return s, err
}

func (r *reader) addMultiMesh(n placed) error {
	multi := r.load(n.properties["multimesh"])
	if multi == nil || multi.choice("transform_format", 0) != 1 {
		return nil
	}
	var o game.Object
	stride, count := 12, multi.choice("visible_instance_count", -1)
	for _, extra := range []string{"use_colors", "use_custom_data"} {
		if multi.isOn(extra) {
			stride += 4
		}
	}
	for v := range slices.Chunk(multi.properties["buffer"].numbers, stride) {
		if len(v) < stride || len(o.Copies) == count {
			break
		}
		local := transformOf([]float64{v[0], v[1], v[2], v[4], v[5], v[6], v[8], v[9], v[10], v[3], v[7], v[11]})
		o.Copies = append(o.Copies, n.world.Mul(local))
		if multi.isOn("use_colors") {
			o.Tints = append(o.Tints, presets.Color(v[12:15]))
		}
	}
	return r.addShape(n, r.load(multi.properties["mesh"]), o)
}

// addGridMap makes one object of all the cells that hold an item. A cell is three 32-bit numbers.
func (r *reader) addGridMap(n placed) error {
	library := r.load(n.properties["mesh_library"])
	if library == nil {
		return nil
	}
	size, scale, copies := n.vector("cell_size", 2, 2, 2), n.number("cell_scale", 1), map[uint16][]geom.Mat{}
	for cell := range slices.Chunk(n.properties["data"].fields["cells"].numbers, 3) {
		if len(cell) < 3 {
			break
		}
		xy, z, content := int64(cell[0]), int64(cell[1]), int64(cell[2])
		var center [3]float64
		for axis, index := range []int16{int16(xy), int16(xy >> 16), int16(z)} {
			center[axis] = size[axis] * (float64(index) + n.number("cell_center_"+"xyz"[axis:axis+1], 1)/2)
		}
		turn := orthogonalBasis(int(content >> 16 & 31))
		place := geom.Translation(geom.From(center)).Mul(turn).Mul(geom.Scaling(geom.V(scale, scale, scale)))
		item := uint16(content)
		local := transformOf(library.properties[fmt.Sprintf("item/%d/mesh_transform", item)].numbers)
		copies[item] = append(copies[item], n.world.Mul(place).Mul(local))
	}
	for _, item := range slices.Sorted(maps.Keys(copies)) {
		key := fmt.Sprintf("item/%d/", item)
		o := game.Object{Name: n.name + "/" + library.properties[key+"name"].text, Copies: copies[item]}
		if err := r.addShape(n, r.load(library.properties[key+"mesh"]), o); err != nil {
			return err
		}
	}
	return nil
}

// orthogonalBasis is one of a cell's 24 orientations: six tilts, each followed by four quarter turns about Z.
func orthogonalBasis(index int) geom.Mat {
	tilt := geom.Rotation(geom.X, 90*float64(index/4))
	switch index / 4 {
	case 4:
		tilt = geom.Rotation(geom.Y, 90)
	case 5:
		tilt = geom.Rotation(geom.Y, 90).Mul(geom.Rotation(geom.Z, 180))
	}
	return geom.Rotation(geom.Z, 90*float64(index%4)).Mul(tilt)
}

// addCSG adds a shape whole. Overlapping ones look like their union, but nothing is cut away.
func (r *reader) addCSG(n placed) error {
	if n.choice("operation", 0) != 0 {
		r.LeaveOut(n.name, "a CSG subtraction or intersection")
		return nil
	}
	from := &resource{properties: maps.Clone(n.properties)}
	set := func(key string, numbers ...float64) { from.properties[key] = value{numbers: numbers} }
	switch n.class {
	case "CSGBox3D":
		from.class = n.class
	case "CSGSphere3D":
		from.class = "SphereMesh"
		set("height", 2*n.number("radius", 0.5))
		set("radial_segments", n.number("radial_segments", 12))
		set("rings", n.number("rings", 6)-1)
	case "CSGCylinder3D":
		from.class = "CylinderMesh"
		set("top_radius", n.number("radius", 0.5)*(1-n.number("cone", 0)))
		set("bottom_radius", n.number("radius", 0.5))
		set("radial_segments", n.number("sides", 8))
	case "CSGTorus3D":
		from.class = "TorusMesh"
		set("rings", n.number("sides", 8))
		set("ring_segments", n.number("ring_sides", 6))
	default:
		from = r.load(n.properties["mesh"])
	}
	if n.properties["material_override"].resource == nil {
		n.properties["material_override"] = n.properties["material"]
	}
	return r.addShape(n, from, game.Object{Copies: []geom.Mat{n.world}})
}
