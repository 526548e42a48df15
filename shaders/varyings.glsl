// What surface.vert hands to surface.frag. VARYING is out in the one and in in the other.
VARYING vec3 position;
VARYING vec3 normal;
SHADING VARYING vec3 vertexColor;

#if LIT_AT_VERTICES
SHADING VARYING vec3 vertexDiffuse;      // ambient and diffuse
SHADING VARYING vec3 vertexSpecular;
SHADING VARYING vec3 vertexRim;
SHADING VARYING vec3 clampedColor;         // the whole colour, clamped at the vertex
// Shadows fall per pixel, so the first lights that cast them hand on their diffuse and specular factors apart.
SHADING VARYING vec2 shadowedFactors[max(VARYING_LIGHTS, 1)];
#endif
