package binding

import (
	"regexp"
	"slices"
	"strings"
)

// synonyms gives the words of real shaders for each idea. A word may stand for several.
var synonyms = map[string]string{
	"model":      "model modele modelo mv mvp pvm vm obj object",
	"world":      "world ws wc wcs wvp mundo monde",
	"view":       "view viewing vue vista mv mvp pvm vm vp pv wvp lookat",
	"eye":        "eye camera cam viewer observer oeil olho ojo kamera camara",
	"eyespace":   "ec es ecs vcs eyespace viewspace cameraspace",
	"projection": "projection proj perspective persp projecao proyeccion clip mvp pvm vp pv wvp",
	"normal":     "normal normals normale norm nrm nor nrml nml nm bump",
	"inverse":    "inverse inv inverted it ti",
	"transpose":  "transpose transposed transp tr it ti",
	"position":   "position positions pos posn posi location loc posicion posicao origin center centre",
	"vertex":     "vertex vert vtx vertices coord coords",
	"direction":  "direction directions dir vector vec direcao direccion axis",
	"light":      "light lights lighting lamp lamps sun lum lumiere luz licht luce source illumination lt lgt la ld ls ia id is lpos ldir",
	"color":      "color colors colour colours col clr rgb couleur cor farbe tint",
	"intensity":  "intensity intensities strength brightness energy radiance factor coefficient coeff coef weight amount contribution",
	"power":      "power pow",
	"ambient":    "ambient ambiant ambiente ambience ambiental amb ka la ia",
	"diffuse":    "diffuse diffusion diffusa difusa difuse diffus diff dif albedo base kd ld id",
	"specular":   "specular speculaire especular spec specularity highlight ks ls is",
	"emissive":   "emissive emission emit emitted emis glow ke",
	"shininess":  "shininess shinyness shiness shinniness shine shiny shin gloss glossiness exponent exp ns hardness brilho brillo",
	"material":   "material materials mat mtl surface object obj reflectance reflectivity ka kd ks ke product",
	"global":     "global scene",
	"constant":   "constant const kc",
	"linear":     "linear lin kl",
	"quadratic":  "quadratic quad kq",
	"falloff":    "attenuation atten att attn falloff decay",
	"range":      "range radius",
	"cutoff":     "cutoff cut cone angle aperture penumbra",
	"outer":      "outer",
	"inner":      "inner",
	"spot":       "spot spots spotlight flashlight torch",
	"point":      "point points omni",
	"sunlike":    "directional sun",
	"count":      "count num number nr nb amount total",
	"type":       "type kind",
	"enabled":    "enabled enable on active use has",
	"opacity":    "opacity alpha dissolve",
	"map":        "map texture textured textures tex sampler",
	"uv":         "uv uvs st texcoord texcoords",
	"tangent":    "tangent tan tangents",
	"bitangent":  "bitangent binormal bitan",
	"shadow":     "shadow shadows depth",
	"other":      "fog time rim fresnel noise height displacement environment env skybox cube ao occlusion bone bones joint",
	"gamma":      "gamma",
	"blinn":      "blinn",
	"halfway":    "half halfway",
	"to":         "to toward towards",
	"":           "matrix mtx uniform in space front frag off of the gl transform",
}

var ideasOf = func() map[string][]string {
	ideas := map[string][]string{}
	for idea, words := range synonyms {
		for word := range strings.FieldsSeq(words) {
			ideas[word] = append(ideas[word], idea)
		}
	}
	return ideas
}()

// Name is a variable's name, taken apart.
type Name struct {
	words []string
	ideas []string
}

var (
	wordBreak = regexp.MustCompile(`([A-Z]+)([A-Z][a-z])|([a-z])([A-Z])`)
	wordRun   = regexp.MustCompile(`[a-z]+|\d+`)
	// pairedLetters are names such as K_a and L.d, which mean the same as Ka and Ld.
	pairedLetters = regexp.MustCompile(`\b([kli]) ([adse])\b`)
)

// ParseName splits at capitals, digits and punctuation, and then splits words that are run together.
func ParseName(text string) Name {
	spaced := strings.Join(wordRun.FindAllString(strings.ToLower(wordBreak.ReplaceAllString(text, "$1$3 $2$4")), -1), " ")
	var n Name
	for run := range strings.FieldsSeq(pairedLetters.ReplaceAllString(spaced, "$1$2")) {
		words := segment(run)
		if words == nil && len(run) > 3 {
			words = segment(run[1:]) // after a prefix such as u
		}
		if words == nil {
			words = []string{run}
		}
		for _, word := range words {
			n.words, n.ideas = append(n.words, word), append(n.ideas, ideasOf[word]...)
		}
	}
	return n
}

// segment gives the known words that a run of letters is made of, or nil. Words of two letters count only alone.
func segment(run string) []string {
	if ideasOf[run] != nil {
		return []string{run}
	}
	const shortest, longestRun = 3, 48
	for cut := len(run) - shortest; cut >= shortest && len(run) < longestRun; cut-- {
		if ideasOf[run[:cut]] == nil {
			continue
		}
		if rest := segment(run[cut:]); rest != nil {
			return append([]string{run[:cut]}, rest...)
		}
	}
	return nil
}

// Means tells whether the name holds any of the ideas, which are the keys of synonyms.
func (n Name) Means(ideas ...string) bool {
	return slices.ContainsFunc(ideas, func(idea string) bool { return slices.Contains(n.ideas, idea) })
}

// Says tells whether the name holds any of the very words.
func (n Name) Says(words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(n.words, word) })
}

// Space is the one that the name of a light's place or of a normal matrix states, if it states one.
func (n Name) Space() (space Unit, stated bool) {
	switch {
	case n.Means("eyespace", "view", "eye") && !n.Means("world"):
		return InView, true
	case n.Means("world") && !n.Means("eyespace", "view", "eye"):
		return "", true
	}
	return "", false
}

// Owner is what a name has in common with the other names of its light: its number, and words such as "spot" or "fill".
func (n Name) Owner() (family, number string) {
	for _, word := range n.words {
		switch {
		case word[0] <= '9':
			number = word
		case slices.Contains([]string{"key", "fill", "back", "rim", "second", "secondary", "moon"}, word):
			family += word
		}
	}
	switch {
	case n.Means("spot"):
		family += "spot"
	case n.Means("point"):
		family += "point"
	case n.Means("sunlike") || strings.Contains(strings.Join(n.words, " "), "dir light"):
		family += "sun"
	}
	return family, number
}
