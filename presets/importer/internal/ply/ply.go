// Package ply reads Stanford PLY models, text or binary.
package ply

import (
	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/surface"
)

type file struct {
	*job.Job
	header          *header
	vertices, faces *element
	corners         int // the faces' property that lists them
	raw             mesh.Raw
	faceColors      [][3]float32 // one a triangle
}

func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	from, err := scan.Narrow(j, from)
	if err != nil {
		return nil, err
	}
	p := &file{Job: j, raw: mesh.Raw{Origin: j.Origin}}
	if p.header, err = readHeader(j, from); err != nil {
		return nil, err
	}
	if err := p.chooseElements(); err != nil {
		return nil, err
	}
	if err := p.count(newRowReader(j, p.header, from, job.Counting)); err != nil {
		return nil, err
	}
	rows := newRowReader(j, p.header, from, job.Parsing)
	for i := range p.header.elements {
		switch e := &p.header.elements[i]; e {
		case p.vertices:
			err = p.readVertices(rows)
		case p.faces:
			if e.name == "tristrips" {
				err = p.readStrips(rows)
			} else {
				err = p.readFaces(rows)
			}
		default:
			err = rows.each(e, -1, nil)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.header.order == nil {
		if _, err := rows.nextLine(); err == nil {
			j.Warn("has more lines than its header counts; those from %d on are skipped", rows.line)
		}
	}
	p.setMaterials()
	return &p.raw, nil
}

func (p *file) chooseElements() error {
	for i := range p.header.elements {
		switch e := &p.header.elements[i]; {
		case e.name == "vertex" && p.vertices == nil:
			p.vertices = e
		case (e.name == "face" || e.name == "tristrips") && (p.faces == nil || p.faces.count == 0):
			p.faces = e
		case e.count > 0:
			p.WarnAbout(e.name, "only the elements vertex and face, or else tristrips, are read")
		}
	}
	if p.vertices == nil || columns(p.vertices, positionNames) == nil {
		return p.Errorf("has no vertex element with x, y and z")
	}
	if p.faces == nil || p.faces.count == 0 {
		return p.Errorf("has %s but no faces; a point cloud has no surface to light", job.Plural(p.vertices.count, "vertex"))
	}
	if p.corners = p.faces.find(true, "vertex_indices", "vertex_index"); p.corners < 0 {
		return p.Errorf("its faces have no list named vertex_indices")
	}
	return p.Wrap(job.CheckSize(p.faces.count, p.vertices.count))
}

// count walks the whole body, so that what is allocated rests on rows that are there.
func (p *file) count(rows *rowReader) error {
	triangles, polygons := 0, 0
	for i := range p.header.elements {
		e, last, visit := &p.header.elements[i], -1, (func(int) error)(nil)
		if e == p.faces && e.name == "tristrips" {
			if err := p.eachStripTriangle(rows, func(_, _, _ uint32) error { triangles++; return job.CheckSize(triangles, 0) }); err != nil {
				return err
			}
			continue
		}
		if e == p.faces {
			last, visit = p.corners, func(int) error {
				corners := len(rows.values[p.corners])
				if triangles += max(0, corners-2); corners > 3 {
					polygons++
				}
				if corners > limit.PolygonCorners {
					return job.TooManyCorners(corners)
				}
				return job.CheckSize(triangles, 0)
			}
		}
		if err := rows.each(e, last, visit); err != nil {
			return err
		}
	}
	if triangles == 0 {
		return p.Errorf("has no face with three corners or more")
	}
	p.raw.Corners, p.raw.Polygons = make([]uint32, 0, 3*triangles), make([]mesh.Polygon, 0, polygons)
	return nil
}

func (p *file) setMaterials() {
	d, m := &p.raw, &p.Preset.Materials[0]
	if d.Colors == nil && p.faceColors != nil {
		d.SetFaceColors(p.faceColors)
	}
	d.Alphas = surface.NormalizeAlphas(d.Alphas)
	if surface.NormalizeColors(d, false); d.Colors != nil {
		surface.ShowVertexColors(m)
	}
	if p.header.texture != "" && d.UVs != nil {
		if source := p.PictureSource(p.header.texture, p.Preset.Dir); !presets.IsBuiltin(source) {
			m.Maps.Diffuse, m.Diffuse, m.VertexColors = source, surface.White, false
		}
	}
	if p.faces.find(false, "texnumber") >= 0 {
		p.Warn("may use several pictures, but only the first is read and all faces use it")
	}
}
