package source

import (
	"slices"
	"strings"
)

// builtin is a variable of fixed-function OpenGL, which a core context lacks. In its declaration, @ stands for its name
// and "varying" for in or out.
type builtin struct{ name, declaration string }

const (
	materialMembers = "{ vec4 emission, ambient, diffuse, specular; float shininess; }"
	productMembers  = "{ vec4 ambient, diffuse, specular; }"
	lightMembers    = "{ vec4 ambient, diffuse, specular, position, halfVector; vec3 spotDirection; " +
		"float spotExponent, spotCutoff, spotCosCutoff, constantAttenuation, linearAttenuation, quadraticAttenuation; }"
)

var builtins = []builtin{
	{"Vertex", "in vec4 @"}, {"Normal", "in vec3 @"}, {"Color", "in vec4 @"}, {"MultiTexCoord0", "in vec4 @"}, {"MultiTexCoord1", "in vec4 @"},
	{"FrontColor", "varying vec4 @"}, {"BackColor", "vec4 @"}, {"TexCoord", "varying vec4 @[4]"}, {"ClipVertex", "vec4 @"},
	{"FragColor", "out vec4 @"}, {"FragData", "out vec4 @[4]"},
	{"ModelViewMatrix", "uniform mat4 @"}, {"ProjectionMatrix", "uniform mat4 @"}, {"ModelViewProjectionMatrix", "uniform mat4 @"},
	{"ModelViewMatrixInverse", "uniform mat4 @"}, {"ModelViewMatrixInverseTranspose", "uniform mat4 @"},
	{"NormalMatrix", "uniform mat3 @"}, {"TextureMatrix", "uniform mat4 @[4]"},
	{"MaxLights", "const int @ = 8"},
	{"LightSourceParameters", "struct @ " + lightMembers}, {"LightSource", "uniform " + builtinPrefix + "LightSourceParameters @[8]"},
	{"MaterialParameters", "struct @ " + materialMembers},
	{"FrontMaterial", "uniform " + builtinPrefix + "MaterialParameters @"},
	{"BackMaterial", "uniform " + builtinPrefix + "MaterialParameters @"},
	{"LightProducts", "struct @ " + productMembers}, {"FrontLightProduct", "uniform " + builtinPrefix + "LightProducts @[8]"},
	{"LightModel", "struct @Type { vec4 ambient; }; uniform @Type @"},
	{"FrontLightModelProduct", "struct @Type { vec4 sceneColor; }; uniform @Type @"},
	{"ftransform", "vec4 @() { return " + builtinPrefix + "ModelViewProjectionMatrix * " + builtinPrefix + "Vertex; }"},
}

// builtinDeclarations declares those that the code uses, and those that they use in turn.
func (f File) builtinDeclarations(code string) (text string) {
	if !strings.Contains(code, builtinPrefix) {
		return ""
	}
	used, varying := identifier.FindAllString(code, -1), "in"
	if f.Vertex {
		varying = "out"
	}
	for _, b := range slices.Backward(builtins) {
		if slices.Contains(used, builtinPrefix+b.name) {
			declaration := strings.NewReplacer("@", builtinPrefix+b.name, "varying", varying).Replace(b.declaration)
			if !strings.Contains(declaration, "()") {
				declaration += ";"
			}
			text, used = declaration+"\n"+text, append(used, identifier.FindAllString(declaration, -1)...)
		}
	}
	return text
}
