// Package game turns a game engine's scene into a preset and one mesh. Each engine's reader describes its objects,
// materials and lights here, in right-handed world coordinates. docs/game-scenes.md says what comes in.
package game

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// MaxBytes bounds a scene file, which is read whole. A browser cannot write a longer string than half of it.
const MaxBytes = 1 << 30

// Scene is a game's scene while it is read. The job holds its camera and its lights.
type Scene struct {
	*job.Job
	// Display is nil where the reader has set the stage's fog and tone mapping itself.
	Display *Display

	objects             []Object
	triangles, vertices int
	lightCounts         map[string]int
	colorMaps           map[colorMapKey]string
}

// Object is a geometry that is drawn in one place or several.
type Object struct {
	Name      string
	Geometry  *Geometry
	Materials []*Material // by the geometry's groups; a single one covers them all
	Copies    []geom.Mat
	Tints     []presets.Color // one a copy, or nil
	Clockwise bool            // seen from the front, before a copy mirrors it
	Continues bool            // it is a further surface of the object before it
	Hidden    bool
	NoShadow  bool // it casts none
}

// New starts a scene with no light and a black background.
func New(j *job.Job, space presets.ColorSpace) *Scene {
	p := j.Preset
	if j.Options.ColorSpace != "" && j.Options.ColorSpace != space {
		j.Warn("the engine decides the colour space, so the preset is %s", space)
	}
	p.ColorSpace, p.Sections, p.Materials = space, presets.AllSections, nil
	p.Shading.Specular, p.Shading.GlobalAmbient = presets.Blinn, presets.Color{}
	p.Stage.Mesh, p.Stage.Fit, p.Stage.Background = filepath.Base(j.Path), false, presets.Color{}
	j.CheckUnicode(p.Stage.Mesh)
	j.Staged = true
	return &Scene{Job: j, lightCounts: map[string]int{}, colorMaps: map[colorMapKey]string{}}
}

// Add notes an object. Nothing is built before Finish, since a small file can place a large mesh many times over.
func (s *Scene) Add(o Object) error {
	if err := o.Geometry.check(); err != nil {
		return err
	}
	s.objects = append(s.objects, o)
	for _, group := range o.groups() {
		s.triangles += len(o.Copies) * group.Count / 3
		s.vertices += len(o.Copies) * min(group.Count, len(o.Geometry.Positions))
	}
	return cmp.Or(job.CheckSize(s.triangles, s.vertices), s.Ctx.Err())
}

// LeaveOut warns of a thing that PhongLab cannot show, such as "a sprite".
func (s *Scene) LeaveOut(name, what string) {
	s.WarnAbout(cmp.Or(name, "unnamed"), what+" is left out")
}

// Finish completes the preset, and gives the mesh.
func (s *Scene) Finish() (*mesh.Raw, error) {
	s.setLights()
	s.evenOutBumps()
	slots, err := s.setMaterials()
	if err != nil {
		return nil, s.Wrap(err)
	}
	b := s.build(slots)
	if len(b.Corners) == 0 {
		return nil, s.Wrap(errors.New(strings.Join(append([]string{"has no mesh that PhongLab can show"}, s.Warnings.Lines()...), "\n")))
	}
	if len(s.Preset.Parts) > limit.PartRules {
		return nil, s.Errorf("has more hidden objects than the limit of %d", limit.PartRules)
	}
	seen := s.setCamera(b)
	s.clearShadows(b, seen)
	if s.Display != nil {
		s.fitDisplay(seen)
	}
	s.Preset.Stage.Background = surface.Round(s.Preset.Stage.Background)
	s.warnOfDownloads()
	return &b.Raw, s.Ctx.Err()
}

// A browser saves into Downloads, which people empty without thinking of what depends on it.
func (s *Scene) warnOfDownloads() {
	folders := strings.Split(filepath.ToSlash(s.Preset.Dir), "/")
	if slices.ContainsFunc(folders, isDownloads) {
		s.Warn("is in your Downloads folder, and a saved preset needs it for its mesh and pictures; move it into your project first")
	}
}

// isDownloads knows the folder's names on Linux, where they are translated on the disk too.
func isDownloads(folder string) bool {
	names := strings.Fields("downloads download téléchargements descargas scaricati pobrane загрузки 下载 ダウンロード 다운로드")
	return slices.Contains(names, job.Fold(folder))
}

// Or gives what a file says, or the engine's default where it says nothing.
func Or[T any](value *T, initial T) T {
	if value == nil {
		return initial
	}
	return *value
}
