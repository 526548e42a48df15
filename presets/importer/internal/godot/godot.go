// Package godot reads a Godot 4 scene from its .tscn file, with the scenes, models and resources that it names.
// It opens no script.
package godot

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

type reader struct {
	*game.Scene
	project, scene string               // the project's folder, and the scene's address in it
	files          map[string]*resource // by path; nil for one that cannot be read
	shapes         map[*resource]*shape
	materials      map[*resource]*game.Material
	fallback       *game.Material
	nodeCount      int
	environment    *resource
	hasCurrent     bool // the camera is marked as current
}

// placed is a node with what it inherits.
type placed struct {
	*node
	path   string
	world  geom.Mat
	hidden bool
}

func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	data, err := from.ReadAll()
	if err != nil {
		return nil, j.Wrap(err)
	}
	scene := &resource{path: filepath.Join(j.Preset.Dir, filepath.Base(j.Path))}
	if err := parse(data, scene); err != nil {
		return nil, err
	}
	r := reader{
		Scene: game.New(j, presets.Linear), project: projectOf(j), files: map[string]*resource{scene.path: scene},
		shapes: map[*resource]*shape{}, materials: map[*resource]*game.Material{},
	}
	r.scene = r.address(scene.path)
	root, err := r.instantiate(scene, nil)
	if err == nil {
		err = r.visit(placed{node: root, path: ".", world: root.transform()})
	}
	if err != nil {
		return nil, j.Wrap(err)
	}
	r.setEnvironment()
	return r.Finish()
}

func (r *reader) visit(n placed) error {
	n.hidden = n.hidden || n.number("visible", 1) == 0
	if err := r.add(n); err != nil {
		return fmt.Errorf("node %s: %w", job.Quote(n.path), err)
	}
	for _, child := range n.children {
		next := placed{node: child, path: path.Join(n.path, child.name), world: n.world.Mul(child.transform()), hidden: n.hidden}
		if child.isOn("top_level") || n.class == "Node" {
			next.world = child.transform()
		}
		if child.class == "SubViewport" { // it is drawn into a picture of its own
			continue
		}
		if err := r.visit(next); err != nil {
			return err
		}
	}
	return nil
}

// unseen are nodes that change the picture in ways that PhongLab cannot show.
var unseen = []string{
	"Sprite3D", "AnimatedSprite3D", "Label3D", "Decal", "GPUParticles3D", "CPUParticles3D", "FogVolume", "ReflectionProbe",
	"LightmapGI", "VoxelGI", "SoftBody3D", "CSGPolygon3D",
}

func (r *reader) add(n placed) error {
	switch {
	case n.model != nil:
		return r.addModel(n)
	case slices.Contains(unseen, n.class):
		r.LeaveOut(n.name, "a "+n.class)
	case n.class == "MeshInstance3D":
		if n.properties["skin"].resource != nil {
			r.WarnAbout(n.name, "a skinned mesh is shown in its rest pose")
		}
		return r.addShape(n, r.load(n.properties["mesh"]), game.Object{Copies: []geom.Mat{n.world}})
	case n.class == "MultiMeshInstance3D":
		return r.addMultiMesh(n)
	case n.class == "GridMap":
		return r.addGridMap(n)
	case strings.HasPrefix(n.class, "CSG"):
		return r.addCSG(n)
	case strings.HasSuffix(n.class, "Light3D"):
		r.addLight(n)
	case n.class == "Camera3D":
		r.setCamera(n)
	case n.class == "WorldEnvironment":
		r.environment = cmp.Or(r.environment, r.load(n.properties["environment"]))
	}
	return nil
}

func (r *reader) setCamera(n placed) {
	if n.choice("projection", 0) != 0 {
		r.LeaveOut(n.name, "an orthographic camera")
		return
	}
	if r.Camera != nil && (r.hasCurrent || !n.isOn("current")) {
		return
	}
	r.Camera, r.hasCurrent = &job.Camera{WorldFromCamera: n.world, FOV: n.number("fov", 75)}, n.isOn("current")
	r.environment = cmp.Or(r.load(n.properties["environment"]), r.environment)
}

var lightTypes = map[string]presets.LightType{
	"OmniLight3D": presets.Point, "SpotLight3D": presets.Spot, "DirectionalLight3D": presets.Directional,
}

func (r *reader) addLight(n placed) {
	const skyOnly = 2
	switch {
	case n.isOn("editor_only") || n.choice("sky_mode", 0) == skyOnly:
		return
	case lightTypes[n.class] == "" || n.isOn("light_negative"):
		r.LeaveOut(n.name, "a light of this kind")
		return
	case n.properties["light_projector"].resource != nil:
		r.LeaveOut(n.name, "the picture that a light projects")
	}
	l := game.NewLight(lightTypes[n.class], n.name, n.world, n.color("light_color", 1, 1, 1), n.number("light_energy", 1))
	l.GameLight, l.Enabled, l.Shadows = r.scene+":"+n.path, !n.hidden, n.isOn("shadow_enabled")
	switch l.Type {
	case presets.Directional:
		l.Specular, l.Angle = l.Specular.Scale(n.number("light_specular", 1)), geom.Clamp(n.number("light_angular_distance", 0), 0, 180)
	case presets.Point:
		l.Specular = l.Specular.Scale(2 * n.number("light_specular", 0.5))
		l.Attenuation = game.PowerFalloff(n.number("omni_attenuation", 1), max(n.number("omni_range", 5), 1e-3))
	default:
		l.Specular, l.Cutoff = l.Specular.Scale(2*n.number("light_specular", 0.5)), n.number("spot_angle", 45)
		l.Attenuation = game.PowerFalloff(n.number("spot_attenuation", 1), max(n.number("spot_range", 5), 1e-3))
		edge, exponent := math.Cos(geom.Radians(l.Cutoff)), 1/max(n.number("spot_angle_attenuation", 1), 1e-3)
		game.FitCone(&l, func(cos float64) float64 {
			return 1 - math.Pow(geom.Clamp((1-cos)/max(1-edge, 1e-9), 1e-4, 1), exponent)
		})
	}
	r.AddLight(l)
}
