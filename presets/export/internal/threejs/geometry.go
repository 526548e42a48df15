package threejs

import "phonglab/presets/export/internal/stage"

type geometry struct {
	UUID string `json:"uuid"`
	Type string `json:"type"`
	Data struct {
		Attributes map[string]attribute[float32] `json:"attributes"`
		Index      attribute[uint32]             `json:"index"`
	} `json:"data"`
}

type attribute[Number float32 | uint32] struct {
	ItemSize int      `json:"itemSize"`
	Type     string   `json:"type"`
	Array    []Number `json:"array"`
}

func newGeometry(uuid string, p *stage.Submesh) geometry {
	g := geometry{UUID: uuid, Type: "BufferGeometry"}
	g.Data.Index = attribute[uint32]{ItemSize: 1, Type: "Uint32Array", Array: p.Indices}
	g.Data.Attributes = map[string]attribute[float32]{}
	for name, numbers := range map[string][]float32{
		"position": stage.Flat(p.Positions), "normal": stage.Flat(p.Normals), "uv": stage.Flat(p.UVs),
		"color": stage.Flat(p.Colors), "tangent": stage.Flat(p.Tangents),
	} {
		if numbers != nil {
			g.Data.Attributes[name] = attribute[float32]{ItemSize: len(numbers) / len(p.Positions), Type: "Float32Array", Array: numbers}
		}
	}
	return g
}
