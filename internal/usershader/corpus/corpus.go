// Package corpus writes Phong shaders in many styles from a seed, and puts mistakes into them, for the tests.
package corpus

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"phonglab/internal/usershader/source"
)

// Mistakes are the IDs of those that can be put in.
var Mistakes = []string{
	"normal-not-normalized", "normal-not-transformed", "position-not-transformed", "no-normal-matrix", "normal-translated", "mixed-spaces",
	"light-reversed", "view-reversed", "vector-not-normalized", "diffuse-not-clamped", "specular-not-clamped",
}

// Style is the choices that a right shader may make.
type Style struct {
	Version     string // "" for none
	Naming      int
	Storage     int // loose uniforms, structs, or blocks
	Matrices    int // three, model-view and projection, view-projection and model, or one product beside another
	Colors      int
	Light       int // a position, a direction of travel, a direction to the light, or a position in the code
	Lights      int
	Attenuation int // none, uniforms, constants, or the inverse square

	View, Blinn, PerVertex, VaryingVectors, NormalUniform, LightInView     bool
	Guard, Gamma, Clamp, FixedExponent, Texture, Function, VertexNormalize bool
}

// The values of Style.Colors.
const (
	MaterialAndLight = iota // three colours for each
	OneLightColor
	Strengths // one colour for each, and numbers for the terms
	Products
	Constants
	colorStyles
)

// The values of Style.Light.
const (
	Point = iota
	Travel
	Toward
	Written
)

// Shader is one member of the corpus.
type Shader struct {
	Style
	Mistakes []string
	random   *rand.Rand
}

// New gives the shader of a seed, with so many mistakes.
func New(seed uint64, mistakes int) Shader {
	r := rand.New(rand.NewPCG(seed, 25))
	oneIn := func(n int) bool { return r.IntN(n) == 0 }
	s := Shader{random: r, Style: Style{
		Version: pick(r, "330 core", "330 core", "330", "410 core", "450", "460 core", "", "120", "130", "150", "100", "300 es"),
		Naming:  r.IntN(len(namings)), Storage: pick(r, 0, 0, 1, 1, 2), Matrices: r.IntN(4), Colors: r.IntN(colorStyles),
		Light: pick(r, Point, Point, Point, Point, Travel, Toward, Written), Lights: pick(r, 1, 1, 1, 4),
		Attenuation: pick(r, 0, 0, 0, 1, 1, 2, 3),
		View:        oneIn(2), Blinn: oneIn(3), PerVertex: oneIn(5), VaryingVectors: oneIn(4), NormalUniform: oneIn(2), LightInView: oneIn(2),
		Guard: oneIn(2), Gamma: oneIn(7), Clamp: oneIn(5), FixedExponent: oneIn(4), Texture: oneIn(4),
		Function: oneIn(3), VertexNormalize: oneIn(3),
	}}
	for len(s.Mistakes) < mistakes {
		if mistake := pick(r, Mistakes...); !s.has(mistake) && s.allows(mistake) {
			s.Mistakes = append(s.Mistakes, mistake)
		}
	}
	slices.Sort(s.Mistakes)
	return s
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func (s *Shader) has(mistakes ...string) bool {
	return slices.ContainsFunc(mistakes, func(m string) bool { return slices.Contains(s.Mistakes, m) })
}

func (s *Shader) directional() bool { return s.Light == Travel || s.Light == Toward }

// allows refuses only a mistake that would rewrite the same expression as another, or leave a shader that is right.
func (s *Shader) allows(mistake string) bool {
	carries := []string{"normal-not-transformed", "no-normal-matrix", "normal-translated"}
	with := func(a, b string) bool { return (mistake == a && s.has(b)) || (mistake == b && s.has(a)) }
	switch {
	case slices.Contains(carries, mistake) && s.has(carries...):
		return false
	case mistake == "light-reversed":
		return !s.directional() // a program may pass a direction either way round
	case mistake == "specular-not-clamped" && s.Blinn && s.Guard:
		return false // n·h is positive wherever n·l and n·v are
	}
	return !s.PerVertex || !with("normal-not-transformed", "normal-not-normalized") // the attribute is of unit length
}

func (s Shader) String() string { return fmt.Sprintf("%v %+v", s.Mistakes, s.Style) }

// namings give a word for each thing, in the order of things. The last says nothing, so only experiments can bind it.
var (
	things = strings.Fields("pos nor uv M V P MV VP MVP N eye lp ld lt la ldc ls lc ma md ms ka ks shin ga kc kl kq tex count")

	namings = []string{
		"aPos aNormal aTexCoords model view projection modelView viewProjection mvp normalMatrix viewPos lightPos lightDir toLight " +
			"lightAmbient lightDiffuse lightSpecular lightColor matAmbient objectColor matSpecular ambientStrength specularStrength " +
			"shininess globalAmbient constant linear quadratic diffuseMap numLights",
		"a_position a_normal a_uv u_model u_view u_proj u_mv u_vp u_mvp u_nrm_mat u_cam_pos u_lamp_pos u_sun_dir u_dir_to_light " +
			"u_La u_Ld u_Ls u_lamp_col u_Ka u_Kd u_Ks u_amb u_spec u_Ns u_scene_amb u_kc u_kl u_kq u_tex u_light_count",
		"vPosition vNormal vTexCoord World Camera Perspective ModelView ViewProj WorldViewProj InverseTranspose EyePosition " +
			"LightPosition LightDirection L Ia Id Is LightIntensity AmbientColour DiffuseColour SpecularColour Ka Ks SpecularPower " +
			"AmbientLight Att0 Att1 Att2 Texture0 NrLights",
		"vertex vnormal st M V P MV PV PVM NM camera lightpos lightdir lvec lightambient lightdiffuse lightspecular lightcolor " +
			"ambient diffuse specular ka ks alpha ambientlight a b c image nlights",
		"posicao normal coordTex mModelo mVista mProjecao mModeloVista mVP mTudo mNormais olho posLuz dirLuz paraLuz " +
			"luzAmbiente luzDifusa luzEspecular corLuz corAmbiente corDifusa corEspecular " +
			"fatorA fatorE brilho ambienteGlobal k0 k1 k2 textura nLuzes",
		"a0 a1 a2 qa qb qc qd qe qf qg ua ub uc ud ue uf ug uh ui uj uk ul um un uo up uq ur us ut",
	}
)

// Pair writes the shader.
func (s Shader) Pair() source.Pair {
	w := writer{Shader: s, names: map[string]string{}}
	for i, word := range strings.Fields(namings[s.Naming]) {
		w.names[things[i]] = word
	}
	vertex, fragment := w.write()
	return source.Pair{Vertex: source.New("a.vert", []byte(vertex), true), Fragment: source.New("a.frag", []byte(fragment), false)}
}
