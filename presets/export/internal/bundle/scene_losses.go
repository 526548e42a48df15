package bundle

import (
	"path/filepath"
	"strings"

	"phonglab/internal/plain"
)

// reportSceneLosses names what every target loses. The README is shared with others, so paths in it are relative.
func (b *Bundle) reportSceneLosses() {
	for _, warning := range b.Scene.Faults() {
		if dir := b.Scene.Preset.Dir; filepath.IsAbs(dir) {
			warning = strings.ReplaceAll(warning, dir+string(filepath.Separator), "")
		}
		b.Lose("%s", warning)
	}
	hidden := 0
	for _, part := range b.Scene.Assignments() {
		if part.Hidden {
			hidden++
		}
	}
	if hidden > 0 && b.HasMesh() {
		b.Lose("The model is exported without its %s.", plain.Count(hidden, "hidden part"))
	}
}
