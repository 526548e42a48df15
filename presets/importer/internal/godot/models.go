package godot

import (
	"errors"
	"maps"
	"math"
	"path"
	"regexp"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

// model is a glTF, FBX or OBJ file, which PhongLab's own reader has read in place of Godot's importer.
type model struct {
	origin  geom.Mat
	names   []string // of its objects
	objects map[string]*shape
	lights  []job.Light
}

func (r *reader) readModel(file string) (*model, error) {
	read, m, err := r.ReadModel(file)
	if err != nil {
		return nil, err
	}
	if m == nil {
		return nil, errors.New("it has no mesh")
	}
	for _, line := range read.Warnings.Lines() {
		if !strings.Contains(line, "approximated as Blinn-Phong") {
			r.WarnAbout(r.address(file), strings.TrimPrefix(strings.TrimPrefix(line, file), ": "))
		}
	}
	materials := map[string]*game.Material{}
	for _, from := range read.Preset.Materials {
		materials[from.Name] = r.adopt(from, read.Preset)
	}
	whole := vertices(m)
	loaded := &model{origin: geom.Translation(m.Origin), objects: map[string]*shape{}, lights: read.Lights}
	for _, part := range m.Parts {
		if loaded.objects[part.Object] == nil {
			loaded.names, loaded.objects[part.Object] = append(loaded.names, part.Object), &shape{}
		}
		s, g := loaded.objects[part.Object], whole.WithoutGroups()
		g.Indices = m.Indices[part.First:][:part.Count]
		s.geometries, s.materials = append(s.geometries, g), append(s.materials, materials[part.Material])
	}
	return loaded, nil
}

// vertices have v = 0 at the top, as in Godot, so that the scene's own materials suit them.
func vertices(m *mesh.Mesh) *game.Geometry {
	g := &game.Geometry{Positions: m.Positions, Normals: m.Normals}
	for _, uv := range m.UVs {
		g.UVs[0] = append(g.UVs[0], [2]float32{uv[0], 1 - uv[1]})
	}
	for i, c := range m.Colors {
		g.Colors = append(g.Colors, [4]float32{c[0], c[1], c[2], 1})
		if m.Alphas != nil {
			g.Colors[i][3] = m.Alphas[i]
		}
	}
	return g
}

// adopt moves a model's material into the scene's colour space and folder.
func (r *reader) adopt(from presets.Material, model *presets.Preset) *game.Material {
	m := &game.Material{Material: from, UV: geom.FlipV, VertexAlpha: true}
	for _, color := range []*presets.Color{&m.Ambient, &m.Diffuse, &m.Specular, &m.Emissive} {
		*color = color.Convert(model.ColorSpace, presets.Linear)
	}
	m.Converted = model.ColorSpace == presets.Linear && model.Shading.Specular == presets.Blinn
	if !m.Converted {
		m.Ambient = m.Diffuse
	}
	sources := []*string{&m.Maps.Diffuse, &m.Maps.Specular, &m.Maps.Emissive, &m.Maps.Shininess, &m.Maps.Opacity, &m.Maps.Normal}
	for _, source := range sources {
		if *source != "" {
			*source = r.Preset.Source(model.Path(*source))
		}
	}
	r.Preset.Shading.TwoSided = r.Preset.Shading.TwoSided || model.Shading.TwoSided
	return m
}

// whole is the model as one mesh, as Godot imports an OBJ.
func (m *model) whole() *shape {
	all := &shape{}
	for _, name := range m.names {
		all.geometries = append(all.geometries, m.objects[name].geometries...)
		all.materials = append(all.materials, m.objects[name].materials...)
	}
	return all
}

var (
	// Godot's importer makes no mesh of an object whose name ends in one of these.
	notDrawn = regexp.MustCompile(`[-_$](colonly|convcolonly|noimp|navmesh|occonly)[\d._ ]*$`)
	nodeName = strings.NewReplacer(".", "_", ":", "_", "@", "_", "/", "_", `"`, "_", "%", "_")
)

func (r *reader) addModel(n placed) error {
	for _, name := range slices.DeleteFunc(slices.Clone(n.model.names), notDrawn.MatchString) {
		inner := placed{node: &node{}, hidden: n.hidden}
		if changed := n.inner[nodeName.Replace(name)]; changed != nil {
			inner.node, inner.hidden = changed, n.hidden || changed.number("visible", 1) == 0
		}
		o := game.Object{Name: n.name + "/" + name, Copies: []geom.Mat{n.world.Mul(n.model.origin)}}
		if err := r.addSurfaces(inner, n.model.objects[name], o); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(n.inner)) {
		changed := n.inner[name]
		holdsNodes := slices.ContainsFunc(changed.children, func(child *node) bool { return child.class != "" || child.model != nil })
		if holdsNodes || changed.properties["transform"].numbers != nil {
			r.WarnAbout(path.Join(n.path, name), "the scene moves this node of a model, or adds to it, and that may be misplaced here")
		}
	}
	for _, from := range n.model.lights {
		l := from.Light
		l.Position, l.Direction = n.world.Point(geom.From(l.Position)).Array(), n.world.Direction(geom.From(l.Direction)).Array()
		l.Intensity, l.Enabled = l.Intensity*math.Pi, !n.hidden // Godot takes the file's number for the energy
		if l.Type.HasPosition() {
			l.Attenuation = game.PowerFalloff(1, from.Range)
		}
		l.GameLight = r.scene + ":" + path.Join(n.path, nodeName.Replace(l.Name))
		r.AddLight(l)
	}
	return nil
}
