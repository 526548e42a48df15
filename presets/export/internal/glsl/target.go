package glsl

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "glsl", Title: "GLSL", Summary: "PhongLab's equation as shaders for OpenGL 3.3, OpenGL ES 3.0 and WebGL 2.",
	Exact: Exact,
}
