package surface

import (
	"strings"

	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
)

// IgnoreStrayAlpha is for a material whose file names no opacity map. Games keep other data in the diffuse map's alpha, which
// would hide the model. An alpha that cuts out solid shapes stays, since many files rely on that for leaves.
func (c *Converter) IgnoreStrayAlpha(m *presets.Material) {
	source := m.Maps.Diffuse
	if m.Opacity < 1 || c.Job.AlphaOf(source) != job.Faint {
		return
	}
	if !c.Job.Correct("a diffuse map's alpha was not taken as opacity, because the file names no opacity map") {
		return
	}
	if c.opaque[source] == "" {
		if c.opaque == nil {
			c.opaque = map[string]string{}
		}
		withoutAlpha := combine("opaque", [4]string{source}, func(in [4]texel) texel { return texel{in[0][0], in[0][1], in[0][2], 255} })
		c.opaque[source] = c.Job.Generate(pictureName(source), "solid", withoutAlpha)
	}
	m.Maps.Diffuse = c.opaque[source]
}

// pictureName is a file's name without its extension, or what follows the # of a picture inside the model.
func pictureName(source string) string {
	if at := strings.LastIndexByte(source, '#'); at >= 0 && !strings.Contains(source[at:], ".") {
		return source[at+1:]
	}
	return job.Stem(source)
}
