package obj

import (
	"errors"
	"fmt"
	"slices"

	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/surface"
)

// parser fills in one chunk's share of the raw mesh.
type parser struct {
	*file
	chunk       *chunkInfo
	at, end     counts
	run         run
	index, line int // of the chunk, and in it
}

func (o *file) parse(chunk int, data []byte) error {
	c := &o.chunks[chunk]
	p := parser{file: o, chunk: c, at: c.before, end: c.before.plus(c.counts), run: c.run, index: chunk}
	for lineNumber, line := range scan.Lines(data) {
		var err error
		p.line = lineNumber
		keyword, rest := scan.NextWord(line)
		switch {
		case scan.Is(keyword, "v"):
			err = p.position(rest)
		case scan.Is(keyword, "vn"):
			err = p.normal(rest)
		case scan.Is(keyword, "vt"):
			err = p.uv(rest)
		case scan.Is(keyword, "f"), scan.Is(keyword, "fo"):
			err = p.face(rest)
		case scan.Is(keyword, "usemtl"):
			p.run.Material = scan.Name(rest)
		case scan.Is(keyword, "s"):
			p.run.Smoothing = smoothingIn(rest)
		case scan.Is(keyword, "o"):
			p.run.Object, p.run.group = objectName(rest), ""
		case scan.Is(keyword, "g"):
			p.run.group = groupName(rest)
		}
		if err != nil {
			return scan.LineError{Line: lineNumber, Cause: fmt.Errorf("%s: %w", keyword, err)}
		}
	}
	if p.at != p.end {
		return o.Wrap(job.ErrChanged)
	}
	return nil
}

func (p *parser) position(text []byte) error {
	var v [7]float64 // x y z, then a weight, or a colour with or without alpha
	count, err := scan.Numbers(text, 3, v[:])
	p.text.CheckLine(p.index, p.line, v[:count])
	switch {
	case err != nil:
		return err
	case count == 5:
		return errors.New("has 5 numbers: a position has 3, and 6 with a colour")
	case p.at.positions == p.end.positions:
		return job.ErrChanged
	}
	p.raw.Positions[p.at.positions] = p.Position(v[0], v[1], v[2])
	if count >= 6 {
		p.colored.Do(func() { p.raw.Colors = slices.Repeat([][3]float32{surface.NoColor}, p.total.positions) })
		p.raw.Colors[p.at.positions] = p.Color(v[3], v[4], v[5])
	}
	if count == 7 {
		p.translucent.Do(func() { p.raw.Alphas = slices.Repeat([]float32{1}, p.total.positions) })
		p.raw.Alphas[p.at.positions] = p.Finite(v[6], 1)
	}
	p.at.positions++
	return nil
}

func (p *parser) normal(text []byte) error {
	var v [3]float64
	if _, err := scan.Numbers(text, 3, v[:]); err != nil {
		return err
	}
	if p.at.normals == p.end.normals {
		return job.ErrChanged
	}
	p.raw.Normals[p.at.normals] = scan.Normal(v[0], v[1], v[2])
	p.at.normals++
	return nil
}

func (p *parser) uv(text []byte) error {
	var v [3]float64
	if _, err := scan.Numbers(text, 1, v[:]); err != nil {
		return err
	}
	if p.at.uvs == p.end.uvs {
		return job.ErrChanged
	}
	p.raw.UVs[p.at.uvs] = p.UV(v[0], v[1])
	p.at.uvs++
	p.text.CheckLine(p.index, p.line, v[:2])
	return nil
}

type faceCorner struct{ position, uv, normal uint32 }

func (p *parser) face(text []byte) error {
	var first, previous faceCorner
	start, count := p.at.triangles, 0
	for text = scan.SkipSpace(text); len(text) > 0 && text[0] != '#'; count++ {
		corner, rest, err := p.corner(text)
		switch {
		case err != nil:
			return err
		case count == 0:
			first = corner
		case count >= 2 && p.at.triangles == p.end.triangles:
			return job.ErrChanged
		case count >= 2:
			p.triangle(first, previous, corner)
		}
		previous, text = corner, scan.SkipSpace(rest)
	}
	if count > 3 {
		if p.at.polygons == p.end.polygons {
			return job.ErrChanged
		}
		p.raw.Polygons[p.at.polygons] = mesh.Polygon{First: uint32(start), Triangles: uint32(count - 2)}
		p.at.polygons++
	}
	if last := len(p.chunk.runs) - 1; count >= 3 && (last < 0 || p.chunk.runs[last] != p.run) {
		p.run.First = start
		p.chunk.runs = append(p.chunk.runs, p.run)
	}
	return nil
}

func (p *parser) triangle(a, b, c faceCorner) {
	d, at := &p.raw, 3*p.at.triangles
	*(*[3]uint32)(d.Corners[at:]) = [3]uint32{a.position, b.position, c.position}
	if d.NormalAt != nil {
		*(*[3]uint32)(d.NormalAt[at:]) = [3]uint32{a.normal, b.normal, c.normal}
	}
	if d.UVAt != nil {
		*(*[3]uint32)(d.UVAt[at:]) = [3]uint32{a.uv, b.uv, c.uv}
	}
	p.at.triangles++
}

// corner reads v, v/vt, v//vn or v/vt/vn.
func (p *parser) corner(text []byte) (corner faceCorner, rest []byte, err error) {
	var uv, normal int
	position, at := index(text, 0)
	digits := at > 0
	if at < len(text) && text[at] == '/' {
		if uv, at = index(text, at+1); at < len(text) && text[at] == '/' {
			normal, at = index(text, at+1)
		}
	}
	if !digits || (at < len(text) && !scan.IsSpace(text[at]) && text[at] != '#') {
		word, _ := scan.NextWord(text)
		return corner, nil, fmt.Errorf("%s is not a corner, such as 1, 1/2, 1//3 or 1/2/3", job.Quote(word))
	}
	corner = faceCorner{
		position: resolve(position, p.at.positions, p.total.positions),
		uv:       resolve(uv, p.at.uvs, p.total.uvs),
		normal:   resolve(normal, p.at.normals, p.total.normals),
	}
	switch {
	case corner.position == mesh.None:
		err = noSuch("vertex", position, p.at.positions, p.total.positions)
	case corner.uv == mesh.None && uv != 0 && p.total.uvs > 0:
		err = noSuch("texture coordinate", uv, p.at.uvs, p.total.uvs)
	case corner.normal == mesh.None && normal != 0 && p.total.normals > 0:
		err = noSuch("normal", normal, p.at.normals, p.total.normals)
	case corner.normal == mesh.None && normal != 0:
		p.chunk.skip("references to normals that the file lacks")
	case corner.uv == mesh.None && uv != 0:
		p.chunk.skip("references to texture coordinates that the file lacks")
	}
	return corner, text[at:], err
}

// index reads a whole number, or gives 0 where there is none.
func index(text []byte, at int) (value, end int) {
	sign := 1
	if at+1 < len(text) && (text[at] == '-' || text[at] == '+') && scan.IsDigit(text[at+1]) {
		if at++; text[at-1] == '-' {
			sign = -1
		}
	}
	for most := min(len(text), at+18); at < most && scan.IsDigit(text[at]); at++ { // more digits would overflow
		value = 10*value + int(text[at]-'0')
	}
	return sign * value, at
}

// resolve turns an index from 1, or back from the latest, into one from 0.
func resolve(index, sofar, total int) uint32 {
	if index < 0 {
		index += sofar + 1
	}
	if index < 1 || index > total {
		return mesh.None
	}
	return uint32(index - 1)
}

func noSuch(noun string, index, sofar, total int) error {
	switch {
	case index == 0:
		return fmt.Errorf("there is no %s 0; OBJ counts from 1", noun)
	case index < 0:
		return fmt.Errorf("there is no %s %d; only %d come before this line", noun, index, sofar)
	}
	return fmt.Errorf("there is no %s %d; the file has %d", noun, index, total)
}
