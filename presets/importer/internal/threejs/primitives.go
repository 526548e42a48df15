package threejs

import (
	"cmp"
	"encoding/json"
	"math"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets/importer/internal/game"
)

// parameters are those of all the classes below. toJSON writes each that a class has.
type parameters struct {
	Width, Height, Depth                                            float64
	Radius, RadiusTop, RadiusBottom, InnerRadius, OuterRadius, Tube float64
	WidthSegments, HeightSegments, RadialSegments, TubularSegments  float64
	Segments, ThetaSegments, PhiSegments, CapSegments, Detail, P, Q float64
	PhiStart, PhiLength, ThetaStart, ThetaLength, Arc               float64
	Length                                                          float64 // a capsule's height before r175
	OpenEnded                                                       bool
}

// primitive builds a geometry that the file gives by its parameters, or gives nil.
func primitive(class string, text json.RawMessage) (*game.Geometry, error) {
	class = strings.TrimSuffix(strings.TrimSuffix(class, "Geometry"), "Buffer")
	build := map[string]func(parameters, *game.Geometry){
		"Box": box, "Plane": plane, "Sphere": sphere, "Cylinder": cylinder, "Cone": cylinder, "Circle": ring, "Ring": ring,
		"Torus": torus, "TorusKnot": torusKnot, "Capsule": capsule,
	}[class]
	if corners := solids[class]; corners != nil {
		build = func(p parameters, g *game.Geometry) { polyhedron(corners, p, g) }
	}
	if build == nil {
		return nil, nil
	}
	p, g := parameters{ThetaLength: 2 * math.Pi}, &game.Geometry{Indices: []uint32{}}
	if err := game.Decode(text, &p); err != nil {
		return nil, err
	}
	build(p, g)
	return g, nil
}

func box(p parameters, g *game.Geometry) {
	x, y, z := geom.X.Scale(p.Width), geom.Y.Scale(p.Height), geom.Z.Scale(p.Depth)
	faces := [][3]geom.Vec{{x, z.Neg(), y}, {x.Neg(), z, y}, {y, x, z.Neg()}, {y.Neg(), x, z}, {z, x, y}, {z.Neg(), x.Neg(), y}}
	for i, face := range faces {
		g.Rectangle(i, face[0].Scale(0.5), face[1], face[2], geom.IdentityAffine)
	}
}

func plane(p parameters, g *game.Geometry) {
	g.Rectangle(0, geom.Vec{}, geom.X.Scale(p.Width), geom.Y.Scale(p.Height), geom.IdentityAffine)
}

func sphere(p parameters, g *game.Geometry) {
	g.Grid(0, max(3, p.WidthSegments), max(2, p.HeightSegments), func(u, v float64) game.Vertex {
		phi, theta := p.PhiStart+u*p.PhiLength, p.ThetaStart+v*p.ThetaLength
		normal := geom.V(-math.Cos(phi)*math.Sin(theta), math.Cos(theta), math.Sin(phi)*math.Sin(theta))
		return game.Vertex{Position: normal.Scale(p.Radius), Normal: normal, UV: [2]float64{u, 1 - v}}
	})
}

func cylinder(p parameters, g *game.Geometry) {
	top, bottom := p.RadiusTop, cmp.Or(p.RadiusBottom, p.Radius)
	g.Grid(0, p.RadialSegments, p.HeightSegments, func(u, v float64) game.Vertex {
		sin, cos := math.Sincos(p.ThetaStart + u*p.ThetaLength)
		radius := top + v*(bottom-top)
		normal := geom.V(sin*p.Height, bottom-top, cos*p.Height).Unit()
		return game.Vertex{Position: geom.V(radius*sin, (0.5-v)*p.Height, radius*cos), Normal: normal, UV: [2]float64{u, 1 - v}}
	})
	for i, radius := range []float64{top, bottom} {
		if p.OpenEnded {
			break
		}
		side := float64(1 - 2*i)
		g.Grid(1+i, p.RadialSegments, 1, func(u, v float64) game.Vertex {
			sin, cos := math.Sincos(p.ThetaStart + u*p.ThetaLength)
			position := geom.V(v*radius*sin, side*p.Height/2, v*radius*cos)
			return game.Vertex{Position: position, Normal: geom.Y.Scale(side), UV: [2]float64{0.5 + v*cos/2, 0.5 + side*v*sin/2}}
		})
	}
}

func ring(p parameters, g *game.Geometry) {
	outer := cmp.Or(p.OuterRadius, p.Radius, 1)
	g.Grid(0, max(3, p.Segments, p.ThetaSegments), 1, func(u, v float64) game.Vertex {
		sin, cos := math.Sincos(p.ThetaStart + u*p.ThetaLength)
		at := geom.V(cos, sin, 0).Scale(p.InnerRadius + v*(outer-p.InnerRadius))
		return game.Vertex{Position: at, Normal: geom.Z, UV: [2]float64{(at.X/outer + 1) / 2, (at.Y/outer + 1) / 2}}
	})
}

func torus(p parameters, g *game.Geometry) {
	g.Grid(0, p.TubularSegments, p.RadialSegments, func(u, v float64) game.Vertex {
		outward := geom.V(math.Cos(u*p.Arc), math.Sin(u*p.Arc), 0)
		sin, cos := math.Sincos(p.ThetaStart + v*p.ThetaLength)
		normal := outward.Scale(cos).Add(geom.Z.Scale(sin))
		return game.Vertex{Position: outward.Scale(p.Radius).Add(normal.Scale(p.Tube)), Normal: normal, UV: [2]float64{u, v}}
	})
}

func torusKnot(p parameters, g *game.Geometry) {
	curve := func(angle float64) geom.Vec {
		sin, cos := math.Sincos(angle * p.Q / p.P)
		return geom.V((2+cos)*math.Cos(angle), (2+cos)*math.Sin(angle), sin).Scale(p.Radius / 2)
	}
	g.Grid(0, p.TubularSegments, p.RadialSegments, func(u, v float64) game.Vertex {
		here, ahead := curve(2*math.Pi*p.P*u), curve(2*math.Pi*p.P*u+0.01)
		binormal := ahead.Sub(here).Cross(ahead.Add(here)).Unit()
		sin, cos := math.Sincos(2 * math.Pi * v)
		normal := binormal.Scale(sin).Sub(binormal.Cross(ahead.Sub(here)).Unit().Scale(cos))
		return game.Vertex{Position: here.Add(normal.Scale(p.Tube)), Normal: normal, UV: [2]float64{u, v}}
	})
}

func capsule(p parameters, g *game.Geometry) {
	height, arc := cmp.Or(p.Height, p.Length), math.Pi/2*p.Radius
	game.Capsule(g, p.Radius, height, max(3, p.RadialSegments), p.CapSegments, -math.Pi/2, func(band int, u, v float64) [2]float64 {
		starts, lengths := [3]float64{0, arc, arc + height}, [3]float64{arc, height, arc}
		return [2]float64{u, 1 - (starts[band]+v*lengths[band])/(2*arc+height)}
	})
}
