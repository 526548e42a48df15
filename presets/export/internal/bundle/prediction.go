package bundle

import (
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// Prediction says what the target will draw.
type Prediction struct {
	// Simplified is the scene, less what was lost. Nil stands for the scene as it is.
	Simplified *scene.Scene
	// Shader is how the target shades it. The zero value stands for our own equation.
	Shader render.Shader
}
