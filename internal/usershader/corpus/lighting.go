package corpus

// writer builds the two texts. In an expression, $thing stands for that uniform or attribute.
type writer struct {
	Shader
	names map[string]string
	mixes string // which vector is in the other space
	long  string // which vector is not normalised
}

func choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func (w *writer) modern() bool { return w.Version != "" && w.Version != "100" && w.Version != "120" }

func (w *writer) hasInverse() bool { return w.modern() && w.Version != "130" }

func (w *writer) chooseVariants() {
	r := w.random
	if w.has("mixed-spaces") {
		w.mixes = pick(r, "normal", "eye", "position")
		if w.has(w.mixes + "-not-transformed") {
			w.mixes = "eye"
		}
		if w.mixes == "normal" && !w.hasInverse() {
			w.mixes = "eye" // a uniform normal matrix may be in either space
		}
		if w.mixes == "position" && w.View {
			w.mixes = "eye"
		}
		if w.has("position-not-transformed") && (w.NormalUniform || !w.hasInverse() || w.has("normal-not-transformed")) {
			w.mixes = "light"
		}
	}
	if w.has("vector-not-normalized") {
		w.long = pick(r, choose(w.directional(), "v", "l"), "v", choose(w.Blinn, "h", "v"))
	}
	if w.mixes != "" {
		w.Matrices = 0
	}
	if w.Light == Written || w.Colors == Constants {
		w.Lights = 1
	}
}

func (w *writer) matrixInto(view bool) string {
	switch {
	case !view:
		return "$M"
	case w.Matrices == 0:
		return "$V * $M"
	}
	return "$MV"
}

func (w *writer) clipPosition() string {
	switch {
	case w.Matrices == 0:
		return "$P * $V * $M * vec4($pos, 1.0)"
	case w.Matrices == 3:
		return "$MVP * vec4($pos, 1.0)"
	case w.View:
		return "$P * $MV * vec4($pos, 1.0)"
	}
	return "$VP * $M * vec4($pos, 1.0)"
}

func (w *writer) position() string {
	if w.has("position-not-transformed") {
		return "$pos"
	}
	return "vec3(" + w.matrixInto(w.View != (w.mixes == "position")) + " * vec4($pos, 1.0))"
}

func (w *writer) normal() string {
	m := w.matrixInto(w.View != (w.mixes == "normal"))
	n := "mat3(transpose(inverse(" + m + "))) * $nor"
	switch {
	case w.has("normal-not-transformed"):
		n = "$nor"
	case w.has("no-normal-matrix"):
		n = "(" + m + " * vec4($nor, 0.0)).xyz"
	case w.has("normal-translated"):
		n = "(" + m + " * vec4($nor, 1.0)).xyz"
	case w.mixes != "normal" && (w.NormalUniform || !w.hasInverse()):
		n = "$N * $nor"
	}
	return choose(w.VertexNormalize && !w.PerVertex, "normalize("+n+")", n)
}

// toLight is not normalised.
func (w *writer) toLight() string {
	light := map[int]string{Point: "$lp", Travel: "-$ld", Toward: "$lt", Written: "vec3(2.0, 3.0, 4.0)"}[w.Light]
	if carried := w.View && w.Matrices == 0 && !w.LightInView; carried || w.mixes == "light" {
		light = "vec3($V * vec4(" + light + choose(w.directional(), ", 0.0))", ", 1.0))")
	}
	if w.directional() {
		return light
	}
	return choose(w.has("light-reversed"), "p - "+light, light+" - p")
}

func (w *writer) toViewer(reversed bool) string {
	if w.View != (w.mixes == "eye") && w.mixes != "light" {
		return choose(reversed, "p", "-p")
	}
	return choose(reversed, "p - $eye", "$eye - p")
}

func (w *writer) clamped(cos, mistake string) string {
	if w.has(mistake) {
		return cos
	}
	return pick(w.random, "max("+cos+", 0.0)", "max(0.0, "+cos+")", "clamp("+cos+", 0.0, 1.0)")
}

// terms gives the statements that add one light to color. They may use p, n, lv and vv.
func (w *writer) terms(wrongReflect bool) string {
	code := "vec3 l = " + choose(w.long == "l", "lv", "normalize(lv)") + ";\n"
	code += "vec3 v = " + choose(w.long == "v", "vv", "normalize(vv)") + ";\n"
	code += "float d = " + w.clamped("dot(n, l)", "diffuse-not-clamped") + ";\n"
	cos := "dot(n, " + choose(w.long == "h", "l + v", "normalize(l + v)") + ")"
	if !w.Blinn {
		cos = "dot(v, " + choose(wrongReflect, "reflect(l, n)",
			pick(w.random, "reflect(-l, n)", "2.0 * dot(n, l) * n - l", "normalize(-reflect(l, n))")) + ")"
	}
	if !w.Blinn && w.has("normal-not-normalized") && w.long == "l" {
		cos = "dot(v, " + choose(wrongReflect, "reflect(l, n)", "reflect(-l, n)") + ")"
	}
	power := "pow(" + w.clamped(cos, "specular-not-clamped") + ", " +
		choose(w.FixedExponent, pick(w.random, "8.0", "32.0", "100.0"), "$shin") + ")"
	code += choose(w.Guard, "float s = 0.0;\nif (dot(n, l) > 0.0) s = "+power+";\n", "float s = "+power+";\n")
	fade := "1.0"
	if !w.directional() {
		code += "float far = length(lv);\n"
		fade = []string{
			"1.0", "1.0 / ($kc + $kl * far + $kq * far * far)", "1.0 / (1.0 + 0.09 * far + 0.032 * far * far)", "4.0 / (far * far)",
		}[w.Attenuation]
	}
	surface := choose(w.Texture, " * "+choose(w.modern(), "texture", "texture2D")+"($tex, t).rgb", "")
	return code + "color += " + fade + " * " + []string{
		MaterialAndLight: "($ldc * $md" + surface + " * d + $ls * $ms * s) + $la * $ma" + surface,
		OneLightColor:    "$lc * ($md" + surface + " * d + $ms * s)",
		Strengths:        "(d + $ks * s) * $lc * $md" + surface,
		Products:         "($md" + surface + " * d + $ms * s)",
		Constants:        "(vec3(0.8, 0.3, 0.2)" + surface + " * d + vec3(0.6) * s)",
	}[w.Colors] + ";\n"
}

func (w *writer) ambient() string {
	return []string{
		MaterialAndLight: "vec3(0.0)", OneLightColor: "$ga * $ma", Strengths: "$ka * $md", Products: "$ma", Constants: "vec3(0.16, 0.06, 0.04)",
	}[w.Colors]
}
