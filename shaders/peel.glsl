uniform sampler2D lastLayer;

// Depth peeling keeps what lies in front of the last layer drawn. The depth test then picks the farthest of it.
bool peeledAlready() {
	// The margin is a depth's last digits, so that a layer never counts as in front of itself.
	return gl_FragCoord.z >= texelFetch(lastLayer, ivec2(gl_FragCoord.xy), 0).r - 2e-7;
}
