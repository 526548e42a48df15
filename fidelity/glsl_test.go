//go:build fidelity

package fidelity

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets/scene"
)

func TestGLSL(t *testing.T) {
	t.Parallel()
	executable := compile(t, "shaded", t.TempDir())
	for _, version := range []struct{ target, mode, stem string }{{"glsl 330", "core", "preset"}, {"glsl 300 es", "es", "preset.es"}} {
		var features []string
		if version.mode == "es" {
			features = shortOr(hardFeatures, nil)
		}
		exactRows(t, version.target, features, func(subjects []subject) (own, other []float64) {
			for _, s := range subjects {
				dir := s.export(t, "glsl")
				stem, turned := filepath.Join(dir, version.stem), s.fromOtherEye(t)
				run(t, "glslangValidator", "-l", stem+".vert", stem+".frag")
				opened, err := scene.Open(t.Context(), turned.file, scene.Options{})
				must(t, err)
				view := opened.WithFit(false).View().WorldFromEye().Inverse() // a model is exported in its own units
				own = append(own, s.levels(t, glslScript(t, stem, nil).play(t, executable, version.mode, dir+"-"+version.mode+".png")))
				other = append(other, turned.levels(t, glslScript(t, stem, &view).play(t, executable, version.mode, dir+"-"+version.mode+"-other-eye.png")))
			}
			return own, other
		})
	}
}

// glslScript does what the export's README says. With one material, it sets no uniform but the matrices and the samplers.
func glslScript(t *testing.T, stem string, view *geom.Mat) *script {
	t.Helper()
	var values struct {
		Camera struct {
			ModelMatrix, ViewMatrix, ProjectionMatrix geom.Mat
		}
		Background []float64
		Materials  []struct {
			Name     string
			Uniforms map[string][]float64
			Textures map[string]string
		}
	}
	dir := filepath.Dir(stem)
	must(t, json.Unmarshal([]byte(readText(t, dir, "uniforms.json")), &values))
	if view == nil {
		view = &values.Camera.ViewMatrix
	}
	several := len(values.Materials) > 1
	source := func(extension string) string {
		if several {
			return strings.Replace(readText(t, stem+extension), "\n", "\n#define PHONGLAB_UNIFORMS\n", 1)
		}
		return readText(t, stem+extension)
	}
	var s script
	s.program(source(".vert"), source(".frag"))
	s.numbers("clear", values.Background...)
	s.matrices(map[string]geom.Mat{"modelMatrix": values.Camera.ModelMatrix, "viewMatrix": *view, "projectionMatrix": values.Camera.ProjectionMatrix})
	for _, part := range readOBJ(t, filepath.Join(dir, "mesh.obj")) {
		for _, m := range values.Materials {
			if m.Name != part.material {
				continue
			}
			for name, numbers := range m.Uniforms {
				if several {
					s.numbers("uniform "+name, numbers...)
				}
			}
			unit := 0
			for name, file := range m.Textures {
				s.sampler(t, name, unit, filepath.Join(dir, file), false)
				unit++
			}
			s.draw(t, part.vertices)
		}
	}
	return &s
}

func (s *script) matrices(named map[string]geom.Mat) {
	for name, matrix := range named {
		s.numbers("uniform "+name, matrix[:]...)
	}
}
