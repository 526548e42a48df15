// The preview's material, as rows of four numbers. preview/material.go packs them, and defines UNPACK_MATERIAL.
#include "equation.glsl"
#include "material.glsl"

uniform vec4 materialRows[MATERIAL_ROWS];
#define UNIFORM_ROW(i) materialRows[i]

PhongMaterial uniformMaterial() {
	PhongMaterial m;
	UNPACK_MATERIAL(UNIFORM_ROW)
	return m;
}
