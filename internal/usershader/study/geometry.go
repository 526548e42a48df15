package study

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/sandbox"
)

// corners is how many of the ball's vertices are compared.
const corners = 48

// clip gives gl_Position at some vertices.
func (l *lab) clip(set map[int][]float64) (positions [4 * corners]float64) {
	data := l.run(sandbox.ClipPositions, []trial{{set: set}})[0]
	for i := range positions {
		positions[i] = floatAt(data, i)
	}
	return positions
}

// placesBall tells whether the shader puts the ball where it belongs. Its depth may follow another convention.
func (l *lab) placesBall() bool {
	l.scenes = formula.Scenes(l.HasModel())
	s, got := l.scenes[0], l.clip(nil)
	for i, index := range formula.Ball.Indices[:corners] {
		seen := s.View.Mul(s.Model).Point(geom.From(formula.Ball.Positions[index]))
		want, w := s.Projection.Point(seen), got[4*i+3]
		if !(w > 0 && math.Hypot(got[4*i]/w+want.X/seen.Z, got[4*i+1]/w+want.Y/seen.Z) < 1e-3) {
			return false
		}
	}
	return true
}

// bindGeometry finds the position and the matrices that carry it to the screen.
func (l *lab) bindGeometry() bool {
	l.findPosition()
	chain := l.chain()
	guessed := slices.Clone(l.Inputs)
	for _, byOrder := range []bool{false, true} {
		for _, l.Transposed = range []bool{false, true} {
			if byOrder {
				copy(l.Inputs, guessed)
				l.bindByOrder(chain)
			}
			if l.placesBall() || l.neutralize() {
				for _, i := range slices.Concat(chain, l.Find(binding.Position)) {
					l.confirmRole(i, l.Inputs[i].Role)
					if named := guessed[i]; len(chain) == 3 && named.Role != binding.Unknown && named.Role != l.Inputs[i].Role {
						l.result.Misnamed = append(l.result.Misnamed, named.Label)
					}
				}
				return true
			}
		}
	}
	copy(l.Inputs, guessed)
	l.Transposed = false
	return false
}

func (l *lab) findPosition() {
	candidates := l.open(func(in *binding.Input) bool { return in.Attribute && in.Kind == sandbox.Float && in.Size >= 3 })
	roles := make([]binding.Role, len(candidates))
	for n, i := range candidates {
		roles[n], l.Inputs[i].Role = l.Inputs[i].Role, binding.Unknown
	}
	still, found := l.clip(nil), l.Has(binding.Position)
	var moving []int
	for _, i := range candidates {
		if l.clip(map[int][]float64{i: l.Inputs[i].Sized([]float64{0.3, 0.6, 0.8})}) != still {
			moving = append(moving, i)
		}
	}
	for n, i := range candidates {
		if l.Inputs[i].Role = roles[n]; roles[n] == binding.Position && !slices.Contains(moving, i) {
			l.Inputs[i].Role = binding.Unknown
		}
	}
	if !found && !l.Has(binding.Position) && moving != nil {
		l.confirmRole(moving[0], binding.Position)
	}
}

// withIdentities sets every 4 × 4 matrix to the identity, but for those that are given.
func (l *lab) withIdentities(but map[int]geom.Mat) map[int][]float64 {
	set := map[int][]float64{}
	for i, in := range l.Inputs {
		if m, given := but[i]; given {
			set[i] = l.Columns(m, in.Size)
		} else if in.Kind == sandbox.Matrix {
			set[i] = l.Columns(geom.Identity(), in.Size)
		}
	}
	return set
}

var doubling = geom.Scaling(geom.V(2, 2, 2))

// chain lists the matrices that move gl_Position.
func (l *lab) chain() (chain []int) {
	still := l.clip(l.withIdentities(nil))
	for i := range l.Inputs {
		in := &l.Inputs[i]
		if in.Kind == sandbox.Matrix && !follows(in) && l.clip(l.withIdentities(map[int]geom.Mat{i: doubling})) != still {
			chain = append(chain, i)
		}
	}
	return chain
}

// bindByOrder ignores the names: of two matrices, the one whose scaling also scales the other's shift comes later.
func (l *lab) bindByOrder(chain []int) {
	still := l.clip(l.withIdentities(nil))
	outermostFirst := slices.SortedStableFunc(slices.Values(chain), func(a, b int) int {
		moved := l.clip(l.withIdentities(map[int]geom.Mat{a: doubling, b: geom.Translation(geom.X)}))
		if moved[0]-2*still[0] > 1.5 {
			return -1
		}
		return 1
	})
	roles := []binding.Role{binding.Projection, binding.View, binding.Model}
	switch len(chain) {
	case 1:
		roles = []binding.Role{binding.ModelViewProjection}
	case 2:
		roles = []binding.Role{binding.Projection, binding.ModelView}
		outer, inner := l.Inputs[outermostFirst[0]].Role, l.Inputs[outermostFirst[1]].Role
		if outer == binding.ViewProjection {
			roles = []binding.Role{outer, binding.Model}
		} else if inner != binding.ModelView {
			l.viewUndecided = outermostFirst
		}
	}
	for n, i := range outermostFirst {
		if n < len(roles) {
			l.confirmRole(i, roles[n])
		} else if l.Inputs[i].Basis != binding.ByUser {
			l.Inputs[i].Meaning, l.Inputs[i].Basis = binding.Meaning{Role: binding.Unknown}, binding.NotKnown
			l.result.SplitModel = true
		}
	}
}

// settleView decides which of two matrices, such as "projection" and "model", holds the view. A shader that needs the
// position of the eye lights in the world.
func (l *lab) settleView() {
	if l.viewUndecided != nil && l.Has(binding.Eye) {
		l.confirmRole(l.viewUndecided[0], binding.ViewProjection)
		l.confirmRole(l.viewUndecided[1], binding.Model)
	}
}

// neutralize looks for values of offsets, scales and the like that leave the ball in place.
func (l *lab) neutralize() bool {
	const mostTried = 4
	still := l.clip(nil)
	moving := slices.DeleteFunc(l.open(func(in *binding.Input) bool {
		return in.Kind == sandbox.Float && in.Written == nil && in.Role != binding.Position && in.Role != binding.Normal
	}), func(i int) bool { return l.clip(map[int][]float64{i: l.Inputs[i].Sized([]float64{0.37})}) == still })
	if len(moving) == 0 || len(moving) > mostTried {
		return false
	}
	before := slices.Clone(l.Inputs)
	for ones := range 1 << len(moving) {
		for n, i := range moving {
			l.confirm(i, binding.Meaning{Role: binding.Fixed, Numbers: []float64{float64(ones >> n & 1)}})
		}
		if l.placesBall() {
			return true
		}
	}
	copy(l.Inputs, before)
	return false
}
