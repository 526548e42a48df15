package binding

import (
	"strings"

	"phonglab/internal/usershader/sandbox"
)

// Guess gives an input the meaning that its type and the words of its name suggest. Experiments may then overrule it.
func (in *Input) Guess() {
	n := ParseName(in.Label)
	switch {
	case in.Kind == sandbox.Matrix:
		in.Meaning = guessMatrix(ParseName(in.Label[strings.LastIndexByte(in.Label, '.')+1:]), in.Size) // camera.projection holds no view
		if in.Role == Unknown || n.Means("shadow", "light") {
			in.Meaning = guessMatrix(n, in.Size)
		}
	case in.Kind == sandbox.Sampler:
		in.Meaning = guessSampler(n)
	case in.Attribute && in.Kind == sandbox.Float:
		in.Meaning = Meaning{Role: guessAttribute(n, in.Size)}
	case in.IsVector():
		in.Meaning = guessVector(n)
	case in.IsScalar():
		in.Meaning = guessScalar(n, in)
	default:
		in.Meaning = Meaning{Role: Unknown}
	}
	if in.Basis = ByName; in.Role == Unknown {
		in.Basis = NotKnown
	}
}

// rule gives a role if its condition holds.
type rule struct {
	holds bool
	role  Role
}

func first(rules ...rule) Role {
	for _, r := range rules {
		if r.holds {
			return r.role
		}
	}
	return Unknown
}

// transforms tells which of the three a matrix's name holds.
func (n Name) transforms() (model, view, projection bool) {
	prefixed := len(n.words) > 1 && n.words[len(n.words)-1] != "m" && !n.Says("matrix", "mat") // as in mView
	joined := strings.Join(n.words, " ")
	fromWorld := strings.Contains(joined, "world to") || strings.Contains(joined, "from world") || n.Says("2")
	model = n.Means("model") || (n.Says("m") && !prefixed) || (n.Means("world") && !fromWorld)
	return model, n.Means("view", "eye") || n.Says("v"), n.Means("projection") || n.Says("p")
}

func guessMatrix(n Name, size int) Meaning {
	model, view, projection := n.transforms()
	inverse := n.Means("inverse")
	role := first(
		rule{size == 3 && n.Means("light", "color"), Unknown}, rule{n.Says("material", "materials"), Unknown},
		rule{n.Means("shadow", "light"), ShadowMatrix},
		rule{n.Means("map", "uv", "other") || size < 3, Unknown},
		rule{n.Means("normal") || n.Says("n") || (inverse && (n.Means("transpose") || n.Says("trans", "t"))), NormalMatrix},
		rule{inverse && model && view, InverseModelView}, rule{inverse && view, InverseView}, rule{inverse && model, InverseModel},
		rule{model && projection, ModelViewProjection}, rule{view && projection, ViewProjection}, rule{projection, Projection},
		rule{model && view, ModelView}, rule{view, View}, rule{model, Model}, rule{size == 3, NormalMatrix},
	)
	if role == NormalMatrix && (view || n.Says("gl")) {
		return Meaning{Role: role, Unit: InView}
	}
	return Meaning{Role: role}
}

func guessSampler(n Name) Meaning {
	switch {
	case n.Means("shadow") || n.Says("ao", "occlusion"):
		return Meaning{Role: Fixed, Numbers: []float64{1}}
	case n.Means("other") || n.Says("reflection"):
		return Meaning{Role: Fixed, Numbers: []float64{0}}
	}
	return Meaning{Role: first(
		rule{n.Means("normal"), NormalMap}, rule{n.Means("specular", "shininess"), SpecularMap}, rule{n.Means("emissive"), EmissiveMap},
		rule{true, DiffuseMap},
	)}
}

func guessAttribute(n Name, size int) Role {
	return first(
		rule{n.Means("bitangent"), Bitangent}, rule{n.Means("tangent"), Tangent}, rule{n.Means("normal") || n.Says("vn", "n"), Normal},
		rule{n.Means("uv", "map"), UV}, rule{n.Means("color", "diffuse", "ambient", "specular"), VertexColor},
		rule{n.Means("position", "vertex"), Position}, rule{size == 2, UV},
	)
}

func guessVector(n Name) Meaning {
	light := n.Means("light", "spot", "point", "sunlike") || n.Says("l")
	colored := n.Means("color", "ambient", "diffuse", "specular", "emissive", "intensity", "power")
	// In dirLight.color the word "dir" is about the light, not about the member.
	direction := n.Means("direction") && !colored
	place := n.Means("position") || direction
	viewer := !light && !colored && n.Means("eye", "view")
	role := first(
		rule{n.Means("other", "falloff") && !light, Unknown},
		rule{n.Means("halfway"), LightHalfway},
		rule{viewer && direction, ToEye}, rule{viewer, Eye},
		rule{direction && n.Means("spot", "cutoff"), SpotDirection},
		rule{light && n.Means("to") && !colored, ToLight}, rule{light && n.Means("position"), LightPosition},
		rule{light && (direction || n.Says("ldir")), LightDirection},
		rule{place || n.Means("falloff"), Unknown},
		rule{n.Says("lpos") || (light && !colored && !n.Says("target")), LightPosition},
		rule{true, n.ColorRole()},
	)
	return Meaning{Role: role, Unit: n.spaceFor(role)}
}

// spaceFor needs more than the word "view" for the eye, whose name holds that anyway.
func (n Name) spaceFor(role Role) Unit {
	stated, _ := n.Space()
	switch {
	case !role.IsPlace():
	case role.OfLight() && n.Says("gl"):
		return InView
	case role.OfLight(), n.Says("space") && !n.Says("object", "model"), n.Means("eyespace"):
		return stated
	case n.Says("object", "model", "local") && !n.Means("world"):
		return InObject
	}
	return ""
}

// ColorRole is the role that the name suggests for a vector that is known to be a colour.
func (n Name) ColorRole() Role {
	light := n.Means("light", "spot", "point", "sunlike") || n.Says("l") || (n.Says("intensity") && !n.Means("material"))
	return first(
		rule{n.Means("other") && !light, Unknown},
		rule{n.Means("emissive") && !light, Emissive},
		rule{n.Means("global") || (n.Means("ambient") && light && n.Says("model")), GlobalAmbient},
		rule{light && n.Means("ambient"), LightAmbient}, rule{light && n.Means("diffuse"), LightDiffuse},
		rule{light && n.Means("specular"), LightSpecular}, rule{light && !n.Says("target"), LightColor},
		rule{n.Means("ambient"), Ambient}, rule{n.Means("specular"), Specular}, rule{n.Means("diffuse", "color"), Diffuse},
	)
}

func guessScalar(n Name, in *Input) Meaning {
	light, whole := n.Means("light", "spot", "point", "sunlike"), in.Kind != sandbox.Float
	switch {
	case n.Means("gamma") && !whole && in.Initial == nil:
		return Meaning{Role: Fixed, Numbers: []float64{2.2}}
	case n.Says("fog") && n.Says("end", "far", "max"):
		return Meaning{Role: Fixed, Numbers: []float64{1e6}}
	case n.Means("other", "shadow", "gamma", "normal") && !light:
		return Meaning{Role: Unknown}
	case n.Means("falloff") && in.Part >= 1 && in.Part <= 3 && in.Size >= 3:
		return Meaning{Role: []Role{Constant, Linear, Quadratic}[in.Part-1]}
	case whole || n.Means("enabled", "type"):
		return Meaning{Role: guessSwitch(n, light)}
	}
	return Meaning{Role: guessNumber(n, light)}
}

func guessNumber(n Name, light bool) Role {
	term := n.Means("ambient", "diffuse", "specular")
	return first(
		rule{n.Means("spot") && n.Means("shininess", "power"), SpotExponent},
		rule{n.Means("cutoff", "inner", "outer") && n.Means("inner"), SpotInner},
		rule{n.Means("cutoff", "outer") && !n.Means("opacity"), SpotCutoff},
		rule{n.Means("quadratic") || (n.Means("falloff") && n.Means("shininess")), Quadratic},
		rule{n.Means("linear") && !term, Linear}, rule{n.Means("constant") && !term && !n.Means("shininess"), Constant},
		rule{n.Means("range"), LightRange},
		rule{n.Means("shininess") || (n.Means("specular") && n.Means("power")), Shininess},
		rule{n.Means("ambient"), Ka}, rule{n.Means("diffuse"), Kd}, rule{n.Means("specular"), Ks},
		rule{n.Means("opacity"), Opacity}, rule{light && n.Means("count"), LightCount},
		rule{light && n.Means("intensity", "power") || n.Says("intensity"), LightIntensity},
	)
}

func guessSwitch(n Name, light bool) Role {
	return first(
		rule{n.Means("shininess"), Shininess}, rule{n.Means("blinn"), UseBlinn},
		rule{n.Means("map") && !n.Means("specular", "emissive", "count"), HasMap},
		rule{light && (n.Means("count") || n.Says("n")), LightCount}, rule{light && n.Means("type"), LightType},
		rule{light && n.Means("enabled"), LightEnabled},
	)
}
