package gltf

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"phonglab/internal/draco"
	"phonglab/internal/limit"
	"phonglab/internal/meshopt"
	"phonglab/presets/importer/internal/job"
)

// Compressed data is decoded into buffer views in memory, so the rest of the reader does not know of it.

type dracoInfo struct {
	BufferView int
	Attributes map[string]int // Draco's id for each
}

type meshoptInfo struct {
	meshopt.Layout
	Buffer                 int
	ByteOffset, ByteLength int64
}

// expansion is what has been decoded so far.
type expansion struct {
	left  draco.Budget
	draco map[int]dracoMesh // by buffer view; several primitives can name one
}

func newExpansion() expansion {
	return expansion{left: draco.Budget{Triangles: limit.Triangles, Bytes: limit.ModelBytes}, draco: map[int]dracoMesh{}}
}

type dracoMesh struct {
	points, indices int // a count, and an accessor
	attributes      []draco.Attribute
}

var dracoComponentTypes = map[draco.Type]int{
	draco.Int8: 5120, draco.Uint8: 5121, draco.Int16: 5122, draco.Uint16: 5123, draco.Uint32: 5125, draco.Float32: 5126,
}

// expandDraco gives a compressed primitive new accessors. As in three.js, the counts and types are those of the
// compressed data, since many exporters leave the ones from before compression in the file.
func (g *file) expandDraco(prim *primitive) error {
	info := prim.Extensions.Draco
	if mode := or(prim.Mode, modeTriangles); info == nil || mode < modeTriangles || g.hasPlainCopy(prim) {
		return nil
	}
	decoded, err := g.dracoMesh(info.BufferView)
	if err != nil {
		return fmt.Errorf("KHR_draco_mesh_compression: %w", err)
	}
	prim.Indices, prim.Mode, prim.Extensions.Draco = &decoded.indices, nil, nil
	for _, name := range slices.Sorted(maps.Keys(info.Attributes)) {
		index, listed := prim.Attributes[name]
		if !listed {
			continue
		}
		stated, err := item(g.Accessors, "accessors", index)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		at := slices.IndexFunc(decoded.attributes, func(a draco.Attribute) bool { return a.ID == info.Attributes[name] })
		if at < 0 {
			return fmt.Errorf("KHR_draco_mesh_compression: %s: the data has no attribute %d", job.Quote(name), info.Attributes[name])
		}
		from := decoded.attributes[at]
		expanded := accessor{Count: decoded.points, Type: fmt.Sprint("VEC", from.Components), Normalized: stated.Normalized}
		if expanded.ComponentType = dracoComponentTypes[from.Type]; expanded.ComponentType != stated.ComponentType {
			expanded.Normalized = from.Normalized
		}
		prim.Attributes[name] = g.addAccessor(expanded, from.Data)
	}
	return nil
}

// hasPlainCopy knows a file that also holds its meshes uncompressed, which is the more exact form.
func (g *file) hasPlainCopy(prim *primitive) bool {
	positions, err := item(g.Accessors, "accessors", prim.Attributes["POSITION"])
	return err == nil && positions.BufferView != nil && !slices.Contains(g.ExtensionsRequired, "KHR_draco_mesh_compression")
}

func (g *file) dracoMesh(view int) (dracoMesh, error) {
	if known, ok := g.expanded.draco[view]; ok {
		return known, nil
	}
	from, _, err := g.view(view)
	if err = cmp.Or(err, g.Ctx.Err()); err != nil {
		return dracoMesh{}, err
	}
	data, err := from.ReadAll()
	if err != nil {
		return dracoMesh{}, err
	}
	decoded, err := draco.Decode(data, &g.expanded.left)
	if err != nil {
		return dracoMesh{}, within("bufferViews", view, err)
	}
	indices := accessor{Count: len(decoded.Indices), Type: "SCALAR"}
	indices.ComponentType = dracoComponentTypes[draco.Uint32]
	data, err = binary.Append(nil, binary.LittleEndian, decoded.Indices)
	g.expanded.draco[view] = dracoMesh{points: decoded.Points, indices: g.addAccessor(indices, data), attributes: decoded.Attributes}
	return g.expanded.draco[view], err
}

func (g *file) addAccessor(a accessor, data []byte) (index int) {
	a.BufferView = new(len(g.BufferViews))
	g.BufferViews, g.Accessors = append(g.BufferViews, bufferView{decoded: new(job.InMemory(data))}), append(g.Accessors, a)
	return len(g.Accessors) - 1
}

// expandMeshopt decodes a compressed view on first use. Its own buffer is usually a placeholder with no data.
func (g *file) expandMeshopt(view *bufferView) error {
	info := cmp.Or(view.Extensions.Meshopt, view.Extensions.EarlierMeshopt)
	if info == nil || view.decoded != nil {
		return nil
	}
	if size := float64(info.Count) * float64(info.ByteStride); size > float64(g.expanded.left.Bytes) {
		return fmt.Errorf("its %d elements would take the model over the limit of %d GiB", info.Count, limit.ModelBytes>>30)
	}
	from, err := g.section(info.Buffer, info.ByteOffset, info.ByteLength)
	if err != nil {
		return err
	}
	data, err := from.ReadAll()
	if err != nil {
		return err
	}
	if data, err = meshopt.Decode(data, info.Layout); err != nil {
		return fmt.Errorf("cannot be decompressed: %w", err)
	}
	view.decoded = new(job.InMemory(data))
	g.expanded.left.Bytes -= int64(len(data))
	return nil
}
