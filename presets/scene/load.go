package scene

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/importer"
)

// Load reads what a preset names. What previous holds is not read again, unless its file has changed since.
func Load(ctx context.Context, p *presets.Preset, previous *Scene, options Options) (*Scene, error) {
	if previous == nil {
		previous = &Scene{}
	}
	l := loader{previous: previous, options: options, scene: &Scene{
		Preset:       p,
		textures:     map[textureKey]*Texture{},
		environments: map[environmentKey]*Environment{},
		byImage:      map[string]*Environment{},
	}}
	if err := l.loadShape(ctx); err != nil {
		return nil, err
	}
	l.warnOfUnmatchedRules()
	l.scene.shaders = [2]version{l.track(p.Shader.Vertex), l.track(p.Shader.Fragment)}
	if err := l.loadPictures(ctx); err != nil {
		return nil, err
	}
	return l.scene, nil
}

type loader struct {
	scene, previous *Scene
	options         Options
}

// version tells one state of a file from another. A built-in has only its name.
type version struct {
	path           string
	size, modified int64
}

func versionOf(path string) version {
	if presets.IsBuiltin(path) {
		return version{path: path}
	}
	info, err := os.Stat(container(path))
	if err != nil {
		return version{path: path}
	}
	return version{path: path, size: info.Size(), modified: info.ModTime().UnixNano()}
}

// container is the file that holds a picture: "model.glb" for "model.glb#3".
func container(path string) string {
	if at := strings.LastIndexByte(path, '#'); at >= 0 && importer.Reads(path[:at]) && !strings.ContainsAny(path[at:], `./\`) {
		return path[:at]
	}
	return path
}

// track notes a source among the scene's files.
func (l *loader) track(source string) version {
	path := l.scene.Preset.Path(source)
	whole := versionOf(path)
	if presets.IsBuiltin(source) {
		return whole
	}
	for i, each := range append([]string{path}, importer.ConvertedFrom(path)...) {
		if file := container(each); !slices.Contains(l.scene.files, file) {
			l.scene.files = append(l.scene.files, file)
		}
		if i > 0 { // a converted map changes with any picture that it is made from
			input := versionOf(each)
			whole.size, whole.modified = whole.size+input.size, whole.modified+input.modified
		}
	}
	return whole
}

func (l *loader) warn(place, cause string) {
	l.scene.Warnings = append(l.scene.Warnings, place+": "+cause)
}

type shape struct {
	mesh   *mesh.Mesh
	file   version
	detail int
	origin geom.Vec // where the mesh's own origin lies in the file's coordinates
	center geom.Vec
	radius float64

	corrections []string
}

func newShape(m *mesh.Mesh, file version, detail int) shape {
	center, radius := m.Bounds()
	return shape{mesh: m, file: file, detail: detail, origin: m.Origin, center: center, radius: radius}
}

func (l *loader) loadShape(ctx context.Context) error {
	stage := l.scene.Preset.Stage
	loaded, err := l.shape(ctx, l.track(stage.Mesh), stage.Detail)
	if err != nil && l.options.Lenient && ctx.Err() == nil {
		l.warn("stage.mesh", err.Error()+"; a sphere is shown instead")
		loaded, err = l.shape(ctx, versionOf("sphere"), stage.Detail)
	}
	if err != nil {
		return fmt.Errorf("stage.mesh: %w", err)
	}
	l.scene.shape, l.scene.Mesh = loaded, loaded.meshFor(l.scene.Preset)
	return nil
}

func (l *loader) shape(ctx context.Context, file version, detail int) (shape, error) {
	builtin := presets.IsBuiltin(file.path)
	if known := l.previous.shape; known.mesh != nil && known.file == file && (!builtin || known.detail == detail) {
		return known, nil
	}
	if builtin {
		m, ok := mesh.Builtin(file.path, detail)
		if !ok {
			return shape{}, noBuiltin(file.path, mesh.BuiltinNames())
		}
		return newShape(m, file, detail), nil
	}
	model, err := importer.Read(ctx, file.path, importer.Options{Progress: l.options.Progress, AsWritten: l.options.AsWritten})
	if err != nil {
		return shape{}, err
	}
	if model.Mesh == nil {
		return shape{}, fmt.Errorf("%s: holds materials, but no mesh", file.path)
	}
	return newShape(model.Mesh, file, 0), nil
}

// unavailable marks a picture that there is no way to have. The rest of the scene is drawn without it.
type unavailable struct{ error }

func isUnavailable(err error) bool {
	_, marked := errors.AsType[unavailable](err)
	return marked || errors.Is(err, fs.ErrNotExist)
}

func noBuiltin(name string, names []string) error {
	hint := property.Suggestion(name, names)
	if hint == "" {
		hint = "; the built-ins are " + strings.Join(names, ", ")
	}
	return unavailable{fmt.Errorf("no built-in is named %q%s", name, hint)}
}
