package unity

import (
	"cmp"
	"regexp"
	"strings"
)

// renamed are the words that HLSL has for GLSL's.
var renamed = map[string]string{
	"vec2": "float2", "vec3": "float3", "vec4": "float4", "const": "static const",
	"mix": "lerp", "fract": "frac", "inversesqrt": "rsqrt", "dFdx": "ddx", "dFdy": "ddy", "atan": "atan2",
}

var (
	wordOrComment = regexp.MustCompile(`//.*|\w+`)
	sample        = regexp.MustCompile(`\btexture\((\w+), `)
	fetch         = regexp.MustCompile(`\btexelFetch\((\w+), ivec2\(([^()]*)\), 0\)`)
)

// hlsl translates the shared GLSL, which is written so that replacing words is enough.
func hlsl(glsl string) string {
	text := sample.ReplaceAllString(glsl, "${1}.Sample(sampler${1}, ")
	text = fetch.ReplaceAllString(text, "${1}.Load(int3(${2}, 0))")
	return wordOrComment.ReplaceAllStringFunc(text, func(word string) string { return cmp.Or(renamed[word], word) })
}

// indent moves text right by two tabs, into the block that holds it.
func indent(text string) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for i, line := range lines {
		if line != "" {
			lines[i] = "\t\t" + line
		}
	}
	return strings.Join(lines, "\n")
}
