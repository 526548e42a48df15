//go:build fidelity

package fidelity

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/internal/mesh"
	"phonglab/presets"
)

// The shaders of a tutorial's chapter on materials: no strengths, no global ambient, no emission, and no test of n·l.
const (
	tutorialVertex = `#version 330 core
layout(location = 0) in vec3 aPos;
layout(location = 1) in vec3 aNormal;
uniform mat4 model, view, projection;
out vec3 P, N;
void main() {
	P = vec3(SPACE * vec4(aPos, 1.0));
	N = mat3(transpose(inverse(SPACE))) * aNormal;
	gl_Position = projection * view * model * vec4(aPos, 1.0);
}`
	tutorialFragment = `#version 330 core
struct Material { vec3 ambient, diffuse, specular; float shininess; };
struct Light { vec3 position, ambient, diffuse, specular; };
uniform Material material;
uniform Light light;
uniform vec3 viewPos;
in vec3 P, N;
out vec4 FragColor;
void main() {
	vec3 n = normalize(N), l = normalize(light.position - P);
	float highlight = pow(max(dot(normalize(EYE - P), reflect(-l, n)), 0.0), material.shininess);
	FragColor = vec4(light.ambient * material.ambient + light.diffuse * material.diffuse * max(dot(n, l), 0.0) +
		light.specular * material.specular * highlight, 1.0);
}`
)

func TestUniformsInAProgramOfTheUsersOwn(t *testing.T) {
	t.Setenv("PHONGLAB_SHADER_SECONDS", "120")
	for _, c := range []struct{ name, space, eye, light string }{
		{"world", "model", "viewPos", `"type": "point", "position": [3, 2, 2]`},
		{"view", "view * model", "vec3(0.0)", `"type": "directional", "direction": [1, -2, -2], "anchor": "camera"`},
	} {
		p, _, err := presets.Parse("a.json", fmt.Appendf(nil, `{"version": 1, "shading": {"globalAmbient": [0.4, 0.3, 0.2]},
			"materials": [{"ambient": [0.5, 0.3, 0.6], "diffuse": [0.9, 0.4, 0.2], "specular": [0.3, 0.9, 0.8], "emissive": [0.1, 0, 0.05],
				"ka": 0.7, "kd": 0.5, "ks": 0.6, "shininess": 24}],
			"lights": [{%s, "ambient": [0.1, 0.1, 0.2], "diffuse": [1, 0.8, 0.6], "intensity": 1.4}],
			"stage": {"scale": [1, 0.6, 0.8], "rotation": [20, 40, 10], "camera": {"position": [2, 1.5, 3]}}}`, c.light))
		must(t, err)
		s, inSpace := newSubject(t, "uniforms-"+c.name, p), strings.NewReplacer("SPACE", c.space, "EYE", c.eye)
		var input script
		var files []string
		for i, text := range []string{tutorialVertex, tutorialFragment} {
			files = append(files, filepath.Join(s.dir, []string{"a.vert", "a.frag"}[i]))
			must(t, os.WriteFile(files[i], []byte(inSpace.Replace(text)), 0o644))
			input.bytes([]byte(inSpace.Replace(text)))
		}
		dir := filepath.Join(s.dir, "uniforms")
		run(t, program, "export", s.file, "--to", "uniforms", "--shader", strings.Join(files, ","), "-o", dir)
		run(t, "g++", "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-DGL_GLEXT_PROTOTYPES", "-include", "GL/gl.h",
			"-include", filepath.Join(dir, "uniforms.h"), "-x", "c++", "/dev/null")

		ball, _ := mesh.Builtin("sphere", p.Stage.Detail)
		var vertices []vertex
		for _, index := range ball.Indices {
			vertices = append(vertices, vertex{Position: ball.Positions[index], Normal: ball.Normals[index]})
		}
		data, err := binary.Append(nil, binary.NativeEndian, vertices)
		must(t, err)
		input.bytes(data)
		levels := s.levels(t, input.play(t, compile(t, "tutorial", dir), "", dir+".png"))
		if t.Logf("in %s space: %.2f levels", c.name, levels); levels > 1 {
			t.Fail()
		}
	}
}
