package source

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"phonglab/internal/usershader/sandbox"
)

// Prefixes of the names that a translation makes: for a built-in of old OpenGL, and for a word that is now reserved.
const (
	builtinPrefix  = "phonglab_gl_"
	reservedPrefix = "phonglab_own_"
)

// Name gives a variable's name as the user wrote it.
func Name(translated string) string {
	return strings.NewReplacer(builtinPrefix, "gl_", reservedPrefix, "").Replace(translated)
}

var (
	identifier    = regexp.MustCompile(`\b[A-Za-z_]\w*`)
	extensionLine = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*extension[ \t]+(\w+)[ \t]*:[ \t]*(?:require|enable)[ \t]*$`)
	vulkanSet     = regexp.MustCompile(`\bset[ \t]*=[ \t]*\d+|\bpush_constant\b`)
	oldLookup     = regexp.MustCompile(`^texture(?:[123]D|Cube|2DRect)(Proj)?(Lod)?(?:EXT)?$`)

	// laterWords were free for a shader's own use before GLSL 1.30.
	laterWords = []string{"texture", "flat", "smooth", "layout", "sample", "patch", "active", "filter", "common", "inverse", "round"}
)

// Translate gives the pair in a core profile's GLSL, no newer than the driver's. Every line keeps its number.
func (p Pair) Translate(newest int) sandbox.Sources {
	return sandbox.Sources{
		Vertex: p.Vertex.translate(p.Vertex.Code(), "", newest), Fragment: p.Fragment.translate(p.Fragment.Code(), "", newest),
	}
}

func (f File) translate(code, declarations string, newest int) string {
	declared, es := f.Version()
	version := max(330, min(declared, newest))
	if es && declared > 300 {
		version = min(430, newest)
	}
	var head strings.Builder
	fmt.Fprintf(&head, "#version %d core\n", version)
	for _, match := range extensionLine.FindAllStringSubmatch(code, -1) { // these must come before any declaration
		fmt.Fprintf(&head, "#extension %s : enable\n", match[1])
	}
	if at := versionLine.FindStringIndex(code); at != nil {
		code = code[:at[0]] + code[at[1]:]
	}
	code = vulkanSet.ReplaceAllString(extensionLine.ReplaceAllString(code, ""), "std140")
	if declared == 0 {
		head.WriteString(f.threeJSDeclarations(code))
	}
	code = f.renameOldWords(code, declared < 130)
	head.WriteString(f.builtinDeclarations(code))
	return head.String() + declarations + "#line 1\n" + code + "\n"
}

func (f File) renameOldWords(code string, old bool) string {
	renamed := map[string]string{"attribute": "in", "varying": "in"}
	if f.Vertex {
		renamed["varying"] = "out"
	} else {
		renamed["gl_Color"] = builtinPrefix + "FrontColor"
	}
	for _, word := range laterWords {
		if old && declares(code, word) {
			renamed[word] = reservedPrefix + word
		}
	}
	return identifier.ReplaceAllStringFunc(code, func(word string) string {
		name, isBuiltin := strings.CutPrefix(word, "gl_")
		switch {
		case renamed[word] != "":
			return renamed[word]
		case isBuiltin && slices.ContainsFunc(builtins, func(b builtin) bool { return b.name == name }):
			return builtinPrefix + name
		case word == "ftransform":
			return builtinPrefix + word
		case oldLookup.MatchString(word) && !declares(code, word):
			return oldLookup.ReplaceAllString(word, "texture$1$2")
		}
		return word
	})
}

func declares(code, name string) bool {
	return regexp.MustCompile(`\b(?:float|int|bool|[bi]?vec[234]|mat[234]|sampler\w+)\s+(?:\w+\s*,\s*)*` + name + `\b`).MatchString(code)
}

// threeJSDeclarations are those that three.js puts before the text of a ShaderMaterial.
func (f File) threeJSDeclarations(code string) (text string) {
	supplied := []string{"uniform mat4 viewMatrix", "uniform vec3 cameraPosition"}
	if f.Vertex {
		supplied = append(supplied, "uniform mat4 modelMatrix", "uniform mat4 modelViewMatrix", "uniform mat4 projectionMatrix",
			"uniform mat3 normalMatrix", "in vec3 position", "in vec3 normal", "in vec2 uv")
		if !strings.Contains(code, "projectionMatrix") || declares(code, "projectionMatrix") {
			return ""
		}
	}
	words := identifier.FindAllString(code, -1)
	for _, declaration := range supplied {
		if name := strings.Fields(declaration)[2]; slices.Contains(words, name) && !declares(code, name) {
			text += declaration + ";\n"
		}
	}
	return text
}
