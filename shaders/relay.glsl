// Uniforms that screen.vert hands to the fragment shader as flat varyings. preview/relay.go says why.
flat VARYING vec3 relayedEye;
flat VARYING vec3 relayedGlobalAmbient;
const int RELAYED_ROWS = 4; // those that every material has
flat VARYING vec4 relayedMaterial[RELAYED_ROWS];
flat VARYING vec4 relayed[RELAYED]; // fields of the lights
