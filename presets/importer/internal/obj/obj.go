// Package obj reads Wavefront OBJ models.
package obj

import (
	"bytes"
	"slices"
	"sync"

	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/mtl"
	"phonglab/presets/importer/internal/scan"
)

// counts are how much a stretch of an OBJ file holds.
type counts struct{ positions, uvs, normals, triangles, polygons int }

func (c counts) plus(d counts) counts {
	return counts{
		positions: c.positions + d.positions, uvs: c.uvs + d.uvs, normals: c.normals + d.normals,
		triangles: c.triangles + d.triangles, polygons: c.polygons + d.polygons,
	}
}

// chunkInfo is what the first pass learns of a chunk, and then what the second needs to start in the middle of a file.
type chunkInfo struct {
	counts
	libraries, materials                               []string
	last                                               run // as the chunk's statements leave it
	setsMaterial, setsSmoothing, setsObject, setsGroup bool
	skipped                                            []string

	before counts
	run    run // in force at its start
	runs   []run
}

type file struct {
	*job.Job
	text   *scan.File
	chunks []chunkInfo
	total  counts
	raw    mesh.Raw

	shared               sync.Mutex // guards total and named in the first pass
	named                map[string]bool
	colored, translucent sync.Once
}

func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	t, err := scan.Split(j, from)
	if err != nil {
		return nil, err
	}
	o := &file{Job: j, text: t, chunks: make([]chunkInfo, t.Chunks()), named: map[string]bool{}}
	if err := t.Each(job.Counting, o.count); err != nil {
		return nil, err
	}
	if o.total.triangles == 0 {
		return nil, o.whyNoFaces(t.Source)
	}
	o.allocate()
	if err := t.Each(job.Parsing, o.parse); err != nil {
		return nil, err
	}
	var libraries []string
	var runs []run
	for _, chunk := range o.chunks {
		runs, libraries = append(runs, chunk.runs...), append(libraries, chunk.libraries...)
		for _, what := range chunk.skipped {
			j.Warn("%s are skipped", what)
		}
	}
	o.raw.Runs = nameObjects(runs)
	hasSlots := slices.ContainsFunc(o.raw.Runs, func(run mesh.Run) bool { return run.Material != "" })
	return &o.raw, mtl.Assign(j, &o.raw, findLibraries(j, libraries, hasSlots), hasSlots, t.Source.Peek(256))
}

func (o *file) whyNoFaces(from job.Source) error {
	switch {
	case o.total.positions > 0:
		return o.Errorf("has %s but no faces; points, lines and curves have no surface to light", job.Plural(o.total.positions, "vertex"))
	case bytes.IndexByte(from.Peek(256), 0) >= 0:
		return o.Errorf("is not text, so it is not a Wavefront OBJ model; compilers also write .obj files")
	}
	return o.Errorf("has no vertices and no faces")
}

func (o *file) count(chunk int, data []byte) error {
	c, comments := &o.chunks[chunk], bytes.IndexByte(data, '#') >= 0
	for lineNumber, line := range scan.Lines(data) {
		switch keyword, rest := scan.NextWord(line); {
		case scan.Is(keyword, "v"):
			c.positions++
		case scan.Is(keyword, "vn"):
			c.normals++
		case scan.Is(keyword, "vt"):
			c.uvs++
		case scan.Is(keyword, "f"), scan.Is(keyword, "fo"):
			if comments {
				rest, _, _ = bytes.Cut(rest, []byte("#"))
			}
			corners := scan.CountWords(rest)
			if corners > limit.PolygonCorners {
				return scan.LineError{Line: lineNumber, Cause: job.TooManyCorners(corners)}
			}
			c.triangles += max(0, corners-2)
			if corners > 3 {
				c.polygons++
			} else if corners < 3 {
				c.skip("faces with fewer than three corners")
			}
		default:
			c.note(keyword, rest)
		}
	}
	return o.addToTotal(c)
}

// ignoredStatements are the statements that change nothing in a picture.
var ignoredStatements = []string{"mg", "lod", "bevel", "c_interp", "d_interp", "shadow_obj", "trace_obj", "usemap", "maplib"}

var curveStatements = []string{
	"vp", "cstype", "deg", "bmat", "step", "curv", "curv2", "surf", "parm", "trim", "hole", "scrv", "sp", "end", "con", "ctech", "stech",
}

func (c *chunkInfo) note(keyword, rest []byte) {
	among := func(keywords []string) bool {
		return slices.ContainsFunc(keywords, func(known string) bool { return scan.Is(keyword, known) })
	}
	switch {
	case scan.AtEnd(keyword), among(ignoredStatements):
	case scan.Is(keyword, "usemtl"):
		c.last.Material, c.setsMaterial = scan.Name(rest), true
		c.materials = append(c.materials, c.last.Material)
	case scan.Is(keyword, "s"):
		c.last.Smoothing, c.setsSmoothing = smoothingIn(rest), true
	case scan.Is(keyword, "o"):
		c.last.Object, c.last.group, c.setsObject, c.setsGroup = objectName(rest), "", true, true
	case scan.Is(keyword, "g"):
		c.last.group, c.setsGroup = groupName(rest), true
	case scan.Is(keyword, "mtllib"):
		if name := scan.Name(rest); len(c.libraries) < maxLibraries && !slices.Contains(c.libraries, name) {
			c.libraries = append(c.libraries, name)
		}
	case scan.Is(keyword, "p"):
		c.skip("points")
	case scan.Is(keyword, "l"):
		c.skip("lines")
	case among(curveStatements):
		c.skip("free-form curves and surfaces")
	case len(c.skipped) < job.MaxSubjects:
		c.skip("unknown statements such as " + job.Quote(keyword))
	}
}

func (c *chunkInfo) skip(what string) {
	if !slices.Contains(c.skipped, what) {
		c.skipped = append(c.skipped, what)
	}
}

func smoothingIn(text []byte) mesh.Smoothing {
	word, _ := scan.NextWord(text)
	group, _, ok := scan.Number(word)
	switch {
	case scan.Is(word, "off"), ok && group == 0:
		return mesh.Sharp
	case ok && group >= 1 && group < 1<<32:
		return mesh.Smoothing(1 + (int64(group)-1)%(1<<31-1)) // 3ds Max writes masks of 32 bits
	}
	return 1
}

// addToTotal stops the count as soon as a limit is passed.
func (o *file) addToTotal(c *chunkInfo) error {
	o.shared.Lock()
	defer o.shared.Unlock()
	o.total = o.total.plus(c.counts)
	for _, name := range c.materials {
		o.named[name] = true
	}
	if c.materials = nil; len(o.named) > limit.Materials {
		return o.Wrap(job.ErrTooManyMaterials)
	}
	return o.Wrap(job.CheckSize(o.total.triangles, max(o.total.positions, o.total.normals, o.total.uvs)))
}

func (o *file) allocate() {
	var before counts
	var current run
	for i := range o.chunks {
		c := &o.chunks[i]
		c.before, c.run, before = before, current, before.plus(c.counts)
		if c.setsMaterial {
			current.Material = c.last.Material
		}
		if c.setsSmoothing {
			current.Smoothing = c.last.Smoothing
		}
		if c.setsObject {
			current.Object = c.last.Object
		}
		if c.setsGroup {
			current.group = c.last.group
		}
	}
	d, corners := &o.raw, 3*o.total.triangles
	d.Positions, d.Corners = make([][3]float32, o.total.positions), make([]uint32, corners)
	d.Origin, d.Polygons = o.Origin, make([]mesh.Polygon, o.total.polygons)
	if o.total.normals > 0 {
		d.Normals, d.NormalAt = make([][3]float32, o.total.normals), make([]uint32, corners)
	}
	if o.total.uvs > 0 {
		d.UVs, d.UVAt = make([][2]float32, o.total.uvs), make([]uint32, corners)
	}
}
