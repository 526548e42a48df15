package preview

import "testing"

func TestADraftHasFewerSegmentsOnlyWhereThatCannotBeSeen(t *testing.T) {
	setOnDevice(t, func(d *device) *bool { return &d.software }, true)
	for name, c := range map[string]struct {
		members string
		coarser bool
	}{
		"the usual view": {`"stage": {"mesh": "shaderball"}`, true},
		"a close view":   {`"stage": {"mesh": "shaderball", "camera": {"fov": 8}}`, false},
		"Gouraud":        {`"stage": {"mesh": "shaderball"}, "shading": {"interpolation": "gouraud"}`, false},
	} {
		t.Run(name, func(t *testing.T) {
			s, options := sceneOf(t, `"materials": [{"specular": [1, 1, 1]}], `+c.members), Options{Width: 716, Height: 716, Samples: 1, Draft: true}
			sent := trianglesIn(t, func() { options.Into = draw(t, s, options) })
			if coarser := sent < s.Mesh.Triangles(); coarser != c.coarser {
				t.Errorf("%d triangles of %d were sent", sent, s.Mesh.Triangles())
			}
			// An edge may move by a pixel, so the few worst pixels are left out.
			if d := compare(t, options.Into, draw(t, s, Options{Width: 716, Height: 716, Samples: 1})); d.mean() > 0.5 || d.percentile(95) > 1 {
				t.Errorf("the draft is %.2f levels off, with 95%% of its pixels within %d", d.mean(), d.percentile(95))
			}
		})
	}
}
