// Package shader builds a scene's exact shader around the equation in phonglab/shaders. Its code keeps to what GLSL,
// GLSL ES, Godot's language and HLSL share; each target adds the declarations and the entry points.
package shader

import (
	"cmp"
	"embed"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"phonglab/internal/geom"
	"phonglab/internal/uniforms"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/scene"
	"phonglab/shaders"
)

// Engine is what the shared code must know of its host.
type Engine struct {
	LeftHanded     bool // the world's z is negated
	TopRowFirst    bool // a texture's first row is the picture's top one
	DrawsGround    bool // by the program that Ground gives
	SamplerDecodes bool // the target marks the settings with SRGB, so the shader need not decode them
	OwnBackFaces   bool // the target draws a transparent material's back faces first by itself, so meshes need no copy of them
}

// Program is one shader for all of a scene's materials. A target's vertex stage calls
//
//	Varyings atVertex(vec3 position, vec3 normal, vec2 uv, vec3 color, Viewer viewer)
//
// in world space and hands on the Varyings. If Uses has vertexColors, it first sets their alpha to the vertex's.
// If it has useBoxMapping, it sets their meshPosition and meshNormal to the vertex's, in the mesh's own space. Its fragment stage calls
//
//	vec4 atPixel(Varyings varyings, bool front, Viewer viewer)
//
// for the colour, as sRGB, and the opacity. viewerFrom makes a Viewer of the view matrix's first three rows.
type Program struct {
	Engine
	Title    string // safe in a comment or a string
	Shading  presets.Shading
	Linear   bool
	Lights   []Light
	Varyings []Varying
	Uses     map[string]bool // what any material has: each map and parameter by its uniform, "maps" and "vertexColors"
	Atlas    *Atlas          // nil without an environment light
	Floor    *scene.Ground   // set in the ground's own program

	// ModelFromMesh is for box mapping. It starts as that of a mesh that is exported in its place in the world.
	ModelFromMesh geom.Mat

	scene      *scene.Scene
	parameters []uniforms.Parameter // those in use
}

// Varying is a value that goes from the vertices to the pixels.
type Varying struct {
	Type, Name string
	Flat       bool
}

// Outer is the varying's name at a shader's top level.
func (v Varying) Outer() string { return "v_" + v.Name }

// New builds the program, names its losses and sets the bundle's prediction.
func New(b *bundle.Bundle, engine Engine) *Program {
	s := b.Scene
	p := &Program{
		Engine: engine, Title: cmp.Or(code.Comment(s.Preset.Name), "Preset"), Shading: s.Preset.Shading,
		Linear: s.Preset.ColorSpace == presets.Linear, scene: s,
	}
	p.ModelFromMesh = s.WorldFromObject().Inverse()
	if engine.LeftHanded {
		p.ModelFromMesh = p.ModelFromMesh.Mul(geom.Scaling(geom.V(1, 1, -1)))
	}
	p.findUses()
	p.placeLights(b)
	p.Varyings = p.varyings()
	p.reportLosses(b)
	return p
}

// Ground is the program for the floor, which is its one material. The floor is lit at each pixel whatever the preset says.
func (p *Program) Ground() *Program {
	floor, preset := *p, p.scene.Preset.Clone()
	floor.Floor, floor.Shading.Interpolation = new(p.scene.Ground()), presets.PerPixel
	preset.Materials = []presets.Material{floor.Floor.Material}
	floor.scene = p.scene.With(preset)
	floor.scene.Textures = make([]scene.Textures, 1)
	floor.findUses()
	floor.Varyings = floor.varyings()
	return &floor
}

// PerPixel tells whether the lights are worked out in the fragment stage.
func (p *Program) PerPixel() bool { return p.Shading.Interpolation == presets.PerPixel }

// VertexLightFields are those of material.glsl's VertexLight that are in use.
func (p *Program) VertexLightFields() []string {
	if p.Uses["materialRim"] {
		return []string{"diffuse", "specular", "rim", "clamped"}
	}
	return []string{"diffuse", "specular", "clamped"}
}

func (p *Program) varyings() []Varying {
	list, flat := []Varying{{Type: "vec2", Name: "uv"}}, p.Shading.Interpolation == presets.Flat
	if p.Uses["vertexColors"] {
		list = append(list, Varying{Type: "float", Name: "alpha", Flat: flat})
	}
	if p.Uses["useBoxMapping"] {
		list = append(list, Varying{Type: "vec3", Name: "meshPosition"}, Varying{Type: "vec3", Name: "meshNormal"})
	}
	if p.PerPixel() {
		return append(list, Varying{Type: "vec3", Name: "position"}, Varying{Type: "vec3", Name: "normal"}, Varying{Type: "vec3", Name: "color"})
	}
	for _, name := range p.VertexLightFields() {
		list = append(list, Varying{Type: "vec3", Name: name, Flat: flat})
		if p.Shading.TwoSided {
			list = append(list, Varying{Type: "vec3", Name: name + "Behind", Flat: flat})
		}
	}
	return list
}

// Stage is the shared code for one or both stages, and the settings that it reads, with the first material's values.
type Stage struct {
	Settings []Setting
	Code     string
}

// Vertex is the code that ends in atVertex.
func (p *Program) Vertex() Stage { return p.stage(true, false) }

// Pixel is the code that ends in atPixel.
func (p *Program) Pixel() Stage { return p.stage(false, true) }

// Both is for a language that keeps the two stages in one file.
func (p *Program) Both() Stage { return p.stage(true, true) }

var word = regexp.MustCompile(`\w+`)

func (p *Program) stage(vertex, pixel bool) Stage {
	parts := []string{"common"}
	if pixel || !p.PerPixel() {
		parts = append(parts, "material")
	}
	if (pixel && p.PerPixel()) || (vertex && !p.PerPixel()) {
		parts = append(parts, "lights")
	}
	if vertex {
		parts = append(parts, "vertex")
	}
	if pixel {
		parts = append(parts, "pixel")
	}
	var text strings.Builder
	for _, part := range parts {
		text.WriteString(code.Fill(templates, part+".tmpl", p) + "\n")
	}
	called, read := withoutUnusedFunctions(text.String()), map[string]bool{}
	for _, name := range word.FindAllString(called, -1) {
		read[name] = true
	}
	settings := slices.DeleteFunc(p.Settings(0), func(s Setting) bool { return !read[s.Name] })
	return Stage{Settings: settings, Code: strings.TrimSpace(called)}
}

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{"source": Source, "function": function, "float": code.Float}).ParseFS(files, "*.tmpl"))

// Source is one of the preview's files. Godot has a PI of its own, which may not be declared again.
func Source(name string) string {
	return strings.TrimSpace(pi.ReplaceAllString(strings.ReplaceAll(shaders.Source(name), "\r", ""), "HALF_TURN"))
}

// BoxCode is shaders/box.glsl, and the function boxOfMesh, which reads the uniforms of MatrixRows.
func BoxCode() string { return code.Fill(templates, "model_space.tmpl", 0) }

// SRGB is the functions fromSRGB and toSRGB.
func SRGB() string { return Source("srgb.glsl") }

var pi = regexp.MustCompile(`\bPI\b`)

// functions matches each function of such a file, with the comment above it.
var functions = regexp.MustCompile(`(?m)^(?://.*\n)*\w+ (\w+)\((?s:.*?)^}\n*`)

func function(file, name string) string {
	for _, found := range functions.FindAllStringSubmatch(Source(file), -1) {
		if found[1] == name {
			return strings.TrimSpace(found[0])
		}
	}
	panic("shaders/" + file + " has no function " + name)
}

// calledByTargets are the functions that a target's own code may call.
var calledByTargets = []string{"atVertex", "atPixel", "viewerFrom", "fromSRGB", "toSRGB"}

// withoutUnusedFunctions keeps an exported shader short enough to read. A function is declared before its callers, so
// one pass from the end finds all that nothing calls.
func withoutUnusedFunctions(source string) string {
	for _, at := range slices.Backward(functions.FindAllStringSubmatchIndex(source, -1)) {
		name, rest := source[at[2]:at[3]], source[at[1]:]
		if !slices.Contains(calledByTargets, name) && !strings.Contains(rest, name+"(") {
			source = source[:at[0]] + rest
		}
	}
	return source
}
