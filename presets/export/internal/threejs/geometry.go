package threejs

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
)

type geometry struct {
	uuid string
	*stage.Geometry
	hasBackFaces bool // as triangles of their own
}

type geometryData struct {
	Attributes map[string]attribute[float32] `json:"attributes"`
	Index      attribute[uint32]             `json:"index"`
}

type attribute[Number float32 | uint32] struct {
	ItemSize int      `json:"itemSize"`
	Type     string   `json:"type"`
	Array    []Number `json:"array"`
}

// encodedGeometry is JSON.
type encodedGeometry struct {
	text []byte
	err  error
}

func encodeGeometry(g *stage.Geometry) encodedGeometry {
	data := geometryData{Index: attribute[uint32]{ItemSize: 1, Type: "Uint32Array", Array: g.Indices}, Attributes: map[string]attribute[float32]{}}
	for name, numbers := range map[string][]float32{
		"position": stage.Flat(g.Positions), "normal": stage.Flat(g.Normals), "uv": stage.Flat(g.UVs),
		"color": stage.Flat(g.Colors), "tangent": stage.Flat(g.Tangents),
	} {
		if numbers != nil {
			data.Attributes[name] = attribute[float32]{ItemSize: len(numbers) / len(g.Positions), Type: "Float32Array", Array: numbers}
		}
	}
	text, err := json.Marshal(data)
	return encodedGeometry{text, err}
}

// encode gives scene.json. The images and geometries come last and are not indented, since nobody reads them.
// While an edit changes only the data file, the result is the very slice of last time, which then needs no hashing.
func (d *document) encode() []byte {
	b := d.bundle
	head := bytes.TrimSuffix(stage.JSON(b, d), []byte("\n}"))
	head = append(head, ",\n  \"images\": ["...)
	for i, image := range d.images {
		head = fmt.Appendf(head, "%s\n    {\"uuid\": %s, \"url\": %s}", separator(i), code.JS(image.UUID), code.JS(image.URL))
	}
	encoded := make([][]byte, len(d.geometries))
	for i, g := range d.geometries {
		data := bundle.Cached(b, g.Geometry, func() encodedGeometry { return encodeGeometry(g.Geometry) })
		b.Fail(data.err)
		encoded[i] = data.text
	}
	// The file holds on to its geometries, so that no other can come to have one of the addresses in its key.
	type file struct {
		text       []byte
		geometries []geometry
	}
	placement := ""
	if rows := script.Rows(d.stage.ModelFromMesh()); rows != nil {
		placement = `, "phonglabPlacement": [` + code.List(code.Number, rows...) + "]"
	}
	key := append(slices.Clone(head), placement...)
	for _, g := range d.geometries {
		key = fmt.Appendf(key, "%p", g.Geometry)
	}
	return bundle.Cached(b, string(key), func() file {
		text := append(slices.Clip(head), "],\n  \"geometries\": ["...)
		for i, g := range d.geometries {
			text = fmt.Appendf(text, "%s\n    {\"uuid\": %s, \"type\": \"BufferGeometry\", ", separator(i), code.JS(g.uuid))
			text = fmt.Appendf(text, `"userData": {"phonglabExport": true, "phonglabHasBackFaces": %t%s}, `, g.hasBackFaces, placement)
			text = append(text, `"data": `...)
			text = append(append(text, encoded[i]...), '}')
		}
		return file{append(text, "]\n}\n"...), d.geometries}
	}).text
}

func separator(index int) string { return ","[:min(index, 1)] }
