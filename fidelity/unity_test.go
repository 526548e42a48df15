//go:build fidelity

package fidelity

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"phonglab/internal/geom"
)

// unityBuiltins stands in for UnityCG.cginc, in a project whose colour space is Gamma.
const unityBuiltins = `#define UNITY_COLORSPACE_GAMMA
float4x4 unity_ObjectToWorld; float4x4 unity_WorldToObject; float4x4 UNITY_MATRIX_V; float4x4 UNITY_MATRIX_VP;`

// unityWithoutVR is what the stereo macros come to on a screen.
const unityWithoutVR = `
#define UNITY_VERTEX_INPUT_INSTANCE_ID
#define UNITY_VERTEX_OUTPUT_STEREO
#define UNITY_SETUP_INSTANCE_ID(v)
#define UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(o)
#define UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(i)`

// Unity itself is not run. This follows its documented conventions: left-handed, clockwise, bottom row first.
func TestUnity(t *testing.T) {
	t.Parallel()
	executable := compile(t, "shaded", t.TempDir())
	exactRows(t, "unity", nil, func(subjects []subject) (own, other []float64) {
		for _, subject := range subjects {
			own = append(own, subject.levels(t, drawUnity(t, executable, subject)))
		}
		return own, nil
	})
}

func drawUnity(t *testing.T, executable string, subject subject) string {
	t.Helper()
	dir := subject.export(t, "unity")
	var s script
	s.program(crossCompile(t, dir, "vert"), crossCompile(t, dir, "frag"))
	s.say("clockwise")
	s.unityCamera(t, readText(t, dir, "README.md"))
	for _, part := range readOBJ(t, filepath.Join(dir, "mesh.obj")) {
		s.unityMaterial(t, dir, part.material)
		s.draw(t, importedByUnity(part.vertices))
	}
	return s.play(t, executable, "core", dir+".png")
}

// unityMacros have the shapes of UnityCG.cginc's, with fog and VR on, so that the code which uses them can be compiled.
// The projection then needs an eye, which only the stereo macros declare.
const unityMacros = `
#define FOG_EXP2
#define UNITY_VERTEX_INPUT_INSTANCE_ID uint instanceID : SV_InstanceID;
#define UNITY_VERTEX_OUTPUT_STEREO uint eyeIndex : BLENDINDICES0;
#define UNITY_SETUP_INSTANCE_ID(v) uint eye = v.instanceID & 1
#define UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(o) o.eyeIndex = eye
#define UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(i) uint eye = i.eyeIndex
#define UNITY_MATRIX_VP (UNITY_MATRIX_VP * eye)
#define UNITY_FOG_COORDS(n) float fogCoord : TEXCOORD##n;
#define UNITY_TRANSFER_FOG(o, position) o.fogCoord = position.z
#define UNITY_APPLY_FOG(coord, color) color.rgb *= coord
#define V2F_SHADOW_CASTER float3 vec : TEXCOORD0; float4 pos : SV_POSITION
#define TRANSFER_SHADOW_CASTER_NORMALOFFSET(o) o.vec = v.normal; o.pos = v.vertex;
#define SHADOW_CASTER_FRAGMENT(i) return 0;`

func compileShadowCaster(t *testing.T, dir string) {
	t.Helper()
	text := readText(t, dir, "Preset.shader")
	shared := regexp.MustCompile(`(?s)CGINCLUDE(.*?)ENDCG`).FindStringSubmatch(text)[1]
	pass := regexp.MustCompile(`(?s)"ShadowCaster".*?CGPROGRAM(.*?)ENDCG`).FindStringSubmatch(text)[1]
	source := dir + "-shadow.hlsl"
	must(t, os.WriteFile(source, []byte(strings.Replace(shared, `#include "UnityCG.cginc"`, unityBuiltins+unityMacros, 1)+pass), 0o644))
	for _, entry := range []string{"vert", "frag", "shadowVert", "shadowFrag"} {
		stage := strings.ToLower(strings.TrimPrefix(entry, "shadow"))
		run(t, "glslangValidator", "-D", "-V", "-S", stage, "-e", entry, "--auto-map-bindings", "-o", source+".spv", source)
	}
}

var combinedSampler = regexp.MustCompile(`SPIRV_Cross_Combined(\w+?)(sampler\w+|SPIRV_Cross_DummySampler)\b`)

func crossCompile(t *testing.T, dir, stage string) string {
	t.Helper()
	_, text, _ := strings.Cut(readText(t, dir, "Preset.shader"), "CGINCLUDE")
	text, _, _ = strings.Cut(text, "ENDCG")
	source, binary := dir+".hlsl", dir+"-"+stage+".spv"
	must(t, os.WriteFile(source, []byte(strings.Replace(text, `#include "UnityCG.cginc"`, unityBuiltins+unityWithoutVR, 1)), 0o644))
	run(t, "glslangValidator", "-D", "-V", "-S", stage, "-e", stage, "--auto-map-bindings", "-o", binary, source)
	glsl := run(t, "spirv-cross", binary, "--version", "410", "--no-420pack-extension", "--glsl-emit-ubo-as-plain-uniforms")
	// Each stage has its own copy of the uniforms, whose names may not meet.
	glsl = regexp.MustCompile(`\b_(Global|\d+)\b`).ReplaceAllString(glsl, stage+"_$1")
	return combinedSampler.ReplaceAllString(glsl, "$1")
}

func importedByUnity(vertices []vertex) []vertex {
	for i := range vertices {
		vertices[i].Position[0], vertices[i].Normal[0] = -vertices[i].Position[0], -vertices[i].Normal[0]
	}
	for corners := range slices.Chunk(vertices, 3) {
		corners[0], corners[1] = corners[1], corners[0]
	}
	return vertices
}

// unityCamera sets the camera as the README's table says.
func (s *script) unityCamera(t *testing.T, readme string) {
	t.Helper()
	var at, turn, background geom.Vec
	var fov float64
	_, line, _ := strings.Cut(readme, "|---|---|---|---|\n")
	_, err := fmt.Sscanf(line, "| %f, %f, %f | %f, %f, %f | %f | %f, %f, %f |",
		&at.X, &at.Y, &at.Z, &turn.X, &turn.Y, &turn.Z, &fov, &background.X, &background.Y, &background.Z)
	must(t, err)
	placed := geom.Translation(at).Mul(geom.Rotation(geom.Y, turn.Y)).Mul(geom.Rotation(geom.X, turn.X)).Mul(geom.Rotation(geom.Z, turn.Z))
	view := geom.Scaling(geom.V(1, 1, -1)).Mul(placed.Inverse())
	s.numbers("clear", background.X, background.Y, background.Z)
	s.matrices(map[string]geom.Mat{
		"unity_ObjectToWorld": geom.Identity(), "unity_WorldToObject": geom.Identity(),
		"UNITY_MATRIX_V": byRows(view), "UNITY_MATRIX_VP": byRows(geom.Perspective(fov, float64(width)/height, at.Len()/40, 25*at.Len()).Mul(view)),
	})
}

// byRows transposes: what HLSL calls a row is a column in the cross-compiled GLSL.
func byRows(m geom.Mat) (transposed geom.Mat) {
	for i := range m {
		transposed[i] = m[4*(i%4)+i/4]
	}
	return transposed
}

// unityMaterial sets what a .mat file holds, finding its shader and textures by their .meta files.
func (s *script) unityMaterial(t *testing.T, dir, name string) {
	t.Helper()
	type reference struct{ GUID string }
	var file struct {
		Material struct {
			Shader reference `yaml:"m_Shader"`
			Saved  struct {
				Textures []map[string]struct {
					Texture reference `yaml:"m_Texture"`
				} `yaml:"m_TexEnvs"`
				Floats  []map[string]float64                      `yaml:"m_Floats"`
				Vectors []map[string]struct{ R, G, B, A float64 } `yaml:"m_Colors"`
			} `yaml:"m_SavedProperties"`
		} `yaml:"Material"`
	}
	must(t, yaml.Unmarshal([]byte(readText(t, dir, name+".mat")), &file))
	assets, saved := assetsByGUID(t, dir), file.Material.Saved
	shader := readText(t, assets[file.Material.Shader.GUID])
	set := func(property string, values ...float64) {
		if !strings.Contains(shader, fmt.Sprintf("%s (%[1]q, ", property)) {
			t.Errorf("%s: the shader has no property %s", dir, property)
		}
		s.numbers("uniform "+property, values...)
	}
	for _, entry := range saved.Floats {
		for property, value := range entry {
			set(property, value)
		}
	}
	for _, entry := range saved.Vectors {
		for property, v := range entry {
			set(property, v.R, v.G, v.B, v.A)
		}
	}
	for unit, entry := range saved.Textures {
		for property, value := range entry {
			s.sampler(t, property, unit, assets[value.Texture.GUID], true)
		}
	}
}

func assetsByGUID(t *testing.T, dir string) map[string]string {
	t.Helper()
	assets := map[string]string{}
	for _, pattern := range []string{"*.meta", "maps/*.meta"} {
		files, err := filepath.Glob(filepath.Join(dir, pattern))
		must(t, err)
		for _, file := range files {
			var meta struct{ GUID string }
			must(t, yaml.Unmarshal([]byte(readText(t, file)), &meta))
			if len(meta.GUID) != 32 || assets[meta.GUID] != "" {
				t.Errorf("%s: %q is no GUID of its own", file, meta.GUID)
			}
			assets[meta.GUID] = strings.TrimSuffix(file, ".meta")
		}
	}
	return assets
}
