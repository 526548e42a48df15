// Uniforms that screen.vert hands to the fragment shader as flat varyings. preview/relay.go says why.
flat VARYING vec3 relayedEye;
flat VARYING vec3 relayedGlobalAmbient;
flat VARYING vec4 relayedMaterial[4]; // ambient; diffuse and opacity; specular and shininess; emissive
flat VARYING vec4 relayed[RELAYED];   // fields of the lights
