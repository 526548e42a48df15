uniform mat4 worldFromScreen; // from x and y in -1..1 to the direction of view, which reaches a depth of 1
out vec3 viewDirection;

// One triangle that covers the picture, behind everything.
void coverPicture() {
	vec2 corner = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
	viewDirection = mat3(worldFromScreen) * vec3(corner, 1.0);
	gl_Position = vec4(corner, 1.0, 1.0);
}
