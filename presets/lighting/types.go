package lighting

import (
	"phonglab/presets"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// These types are released, so they are declared here and converted from the renderer's, which are free to change.

// Terms are the ambient, diffuse, specular and emissive parts of a colour, before clamping and encoding.
type Terms render.Terms

// Sum adds the four terms.
func (t Terms) Sum() presets.Color { return render.Terms(t).Sum() }

// Angles are the vectors and cosines behind a light's terms: n·l, r, r·v, h and n·h.
type Angles = render.Angles

// Step is one line of a probe's arithmetic.
type Step = render.Step

// Surface is a point to be lit, in world space. Normal and ToViewer are unit vectors.
type Surface struct {
	Position, Normal, ToViewer scene.Vec
	Reflectance                Terms
	Shininess                  float64
}

func (s Surface) internal() render.Surface {
	return render.Surface{Position: s.Position, Normal: s.Normal, ToViewer: s.ToViewer, Reflectance: render.Terms(s.Reflectance), Shininess: s.Shininess}
}

// Share is what one light adds to a point. For an area light, the distance and the factors are those of its centre.
type Share struct {
	Light       int               `json:"index"` // in the preset
	Name        string            `json:"name"`
	Type        presets.LightType `json:"type"`
	ToLight     presets.Vec3      `json:"toLight"`
	Distance    float64           `json:"distance"`
	Attenuation float64           `json:"attenuation"`
	Cone        float64           `json:"cone"`
	Shadow      float64           `json:"shadow"` // 1 where nothing blocks the light
	Terms
	Angles
}

func shareOf(s render.Share) Share {
	return Share{
		Light: s.Light, Name: s.Name, Type: s.Type, ToLight: s.ToLight, Distance: s.Distance,
		Attenuation: s.Attenuation, Cone: s.Cone, Shadow: s.Shadow, Terms: Terms(s.Terms), Angles: s.Angles,
	}
}

// Probe is one pixel's arithmetic. All but Color speaks of the nearest surface, in world space.
type Probe struct {
	Hit      bool         `json:"hit"`      // the mesh or the ground
	Material int          `json:"material"` // its index in the preset; −1 for the ground, or for nothing
	Part     int          `json:"part"`     // its index in the mesh; −1 for the ground, or for nothing
	Object   string       `json:"object,omitempty"`
	Slot     string       `json:"slot,omitempty"`
	Position presets.Vec3 `json:"position"`
	Normal   presets.Vec3 `json:"normal"`
	ToViewer presets.Vec3 `json:"toViewer"`
	Terms
	Rim           presets.Color `json:"rim"`           // added to the four terms
	GlobalAmbient presets.Color `json:"globalAmbient"` // the part of Ambient that comes from no light
	Opacity       float64       `json:"opacity"`
	Color         presets.Color `json:"color"` // as shown
	Lights        []Share       `json:"lights"`
	Shininess     float64       `json:"shininess"`          // with its map
	Equation      []string      `json:"equation,omitempty"` // a line for each step, with the numbers put in
	Steps         []Step        `json:"-"`                  // the same lines, with what each belongs to
}

func probeOf(p render.Probe) Probe {
	lights := make([]Share, len(p.Lights))
	for i, share := range p.Lights {
		lights[i] = shareOf(share)
	}
	return Probe{
		Hit: p.Hit, Material: p.Material, Part: p.Part, Object: p.Object, Slot: p.Slot, Position: p.Position, Normal: p.Normal, ToViewer: p.ToViewer,
		Terms: Terms(p.Terms), GlobalAmbient: p.GlobalAmbient, Opacity: p.Opacity, Color: p.Color, Lights: lights, Shininess: p.Shininess,
		Equation: p.Equation, Steps: p.Steps, Rim: p.Rim,
	}
}
