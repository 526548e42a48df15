package mesh

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"phonglab/internal/geom"
)

func TestSimplifiedSphereStaysASphere(t *testing.T) {
	sphere, _ := Builtin("sphere", 256)
	half := sphere.Triangles() / 2 * 3
	m := *sphere
	m.Parts = []Part{{Material: "south", Count: half}, {Material: "north", First: half, Count: len(m.Indices) - half}}
	m.Colors = m.Normals
	simple := m.Simplified(5000)
	if n := simple.Triangles(); n > 5000 || n < 3500 {
		t.Fatalf("%d triangles", n)
	}
	if p := simple.Parts; len(p) != 2 || p[1].Material != "north" || p[1].First != p[0].Count || p[0].Count+p[1].Count != len(simple.Indices) {
		t.Errorf("parts: %v", p)
	}
	if _, closed := windingOf(simple.Positions, simple.Indices); !closed {
		t.Error("a crack opened")
	}
	for i, p := range simple.Positions {
		at := geom.From(p)
		if math.Abs(at.Len()-1) > 0.01 || at.Dot(geom.From(simple.Normals[i])) < 0.98 || at.Sub(geom.From(simple.Colors[i])).Len() > 0.1 {
			t.Fatalf("vertex at %v has normal %v and colour %v", p, simple.Normals[i], simple.Colors[i])
		}
	}
	for at := 0; at < len(simple.Indices); at += 3 {
		a, b := simple.Indices[at], simple.Indices[at+1]
		if abs(simple.Positions[a][1]) < 0.9 && abs(simple.UVs[a][0]-simple.UVs[b][0]) > 0.5 {
			t.Fatalf("a triangle spans the seam: %v to %v", simple.UVs[a], simple.UVs[b])
		}
	}
}

func TestSimplifiedKeepsToAnyBudget(t *testing.T) {
	eachBuiltin(t, func(t *testing.T, _ string, _ int, m *Mesh) {
		for _, budget := range []int{0, 1, 100} {
			if n := m.Simplified(budget).Triangles(); n > budget {
				t.Errorf("%d triangles for a budget of %d", n, budget)
			}
		}
		if m.Simplified(m.Triangles()) != m {
			t.Error("a mesh within the budget was changed")
		}
	})
}

func BenchmarkSimplified(b *testing.B) {
	m, _ := Builtin("sphere", 1000)
	for b.Loop() {
		m.Simplified(50_000)
	}
	b.ReportMetric(float64(m.Triangles()), "triangles")
}

func TestThousandsOfPartsSurviveFinishingAndSimplifying(t *testing.T) {
	const objects = 5000
	sphere, _ := Builtin("sphere", 256)
	r := Raw{Positions: sphere.Positions, Corners: slices.Clone(sphere.Indices), Origin: geom.X, Alphas: slices.Repeat([]float32{0.5}, len(sphere.Positions))}
	for triangle := range sphere.Triangles() { // every part is scattered over the whole mesh
		r.Runs = append(r.Runs, Run{First: triangle, Object: fmt.Sprint(triangle % objects), Material: "paint"})
	}
	m, err := r.Finish(t.Context(), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range []*Mesh{m, m.Faceted(), m.Simplified(20_000)} {
		if len(m.Parts) != objects || m.Origin != geom.X || len(m.Alphas) != len(m.Positions) || slices.Min(m.Alphas) != 0.5 {
			t.Fatalf("%d parts, origin %v, %d alphas", len(m.Parts), m.Origin, len(m.Alphas))
		}
		next := 0
		for i, part := range m.Parts {
			if part.Object != fmt.Sprint(i) || part.Material != "paint" || part.First != next {
				t.Fatalf("part %d is %+v", i, part)
			}
			next += part.Count
		}
	}
}
