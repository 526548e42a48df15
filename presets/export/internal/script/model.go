package script

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
)

// modelData lets preset.js find the parts of the model in a game that loads it itself. js/parts.js describes it.
type modelData struct {
	Format      string            `json:"format"`
	IsGameScene bool              `json:"isGameScene,omitempty"`
	Linear      bool              `json:"linear"`
	FromFile    []float64         `json:"fromFile,omitempty"`
	UVs         []uvMapping       `json:"uvs"`
	Slots       map[string]look   `json:"slots"`
	Aliases     map[string]string `json:"aliases,omitempty"`
	Parts       []part            `json:"parts"`
}

type uvMapping struct {
	Set  int         `json:"set"`
	Rows geom.Affine `json:"rows"`
}

type look struct {
	Material string `json:"material,omitempty"`
	Hidden   bool   `json:"hidden,omitempty"`
}

type part struct {
	Object     string `json:"object"`
	Slot       string `json:"slot"`
	Parent     string `json:"parent,omitempty"`
	Mesh       string `json:"mesh,omitempty"`
	Node       int    `json:"node"`
	SlotIndex  int    `json:"slotIndex"`
	ID         int64  `json:"id,omitempty"`
	Primitives []int  `json:"primitives,omitempty"`
	Triangles  int    `json:"triangles"`
	UV         int    `json:"uv"`
	look
}

// encodeModel gives each part one line, since a level has thousands.
func encodeModel(b *bundle.Bundle) []byte {
	model, p, names := stage.GameModel(b), b.Scene.Preset, MaterialNames(b)
	data := modelData{Format: model.Format, IsGameScene: IsGameScene(model), Linear: p.ColorSpace == presets.Linear}
	data.UVs, data.Parts, data.Slots = []uvMapping{}, []part{}, map[string]look{}
	if b.HasMaterials() {
		data.FromFile = Rows(model.FromFile)
		data.addParts(model, names)
		data.addSlots(p, names)
		data.addAliases(b, names)
	}
	text, err := json.Marshal(data)
	b.Fail(err)
	return bytes.ReplaceAll(text, []byte(`{"object":"`), []byte("\n    "+`{"object":"`))
}

func (d *modelData) addParts(model stage.Model, materialNames []string) {
	places := map[uvMapping]int{}
	for _, source := range model.Parts {
		mapping := uvMapping{source.UVSet, source.UV}
		if _, known := places[mapping]; !known {
			places[mapping], d.UVs = len(d.UVs), append(d.UVs, mapping)
		}
		// A loader may give a mesh that has no name to the node above it.
		names := slices.DeleteFunc(append(slices.Clone(source.Parents), source.Object), func(name string) bool { return name == "" })
		names = slices.Insert(names, 0, "", "")
		made := part{
			Object: names[len(names)-1], Parent: names[len(names)-2], Slot: source.Slot, Mesh: source.Mesh, Node: source.Node,
			SlotIndex: source.SlotIndex, ID: source.ID, Primitives: source.Primitives, Triangles: source.Triangles, UV: places[mapping],
			look: look{materialNames[source.Material], source.Hidden},
		}
		if made.Mesh == "" && source.MeshIndex >= 0 {
			made.Mesh = fmt.Sprint("mesh_", source.MeshIndex) // as three.js names it
		}
		d.Parts = append(d.Parts, made)
	}
}

// addSlots says what PhongLab would show on another object, for the slots that the model or a rule names.
func (d *modelData) addSlots(p *presets.Preset, names []string) {
	named := map[string]string{}
	for i, m := range slices.Backward(p.Materials) {
		named[m.Name] = names[i]
	}
	for _, each := range slices.Backward(d.Parts) {
		d.Slots[each.Slot] = look{Material: cmp.Or(named[each.Slot], each.Material)}
	}
	for _, rule := range p.Parts {
		if rule.Object.IsSet || !rule.Slot.IsSet {
			continue
		}
		shown := d.Slots[rule.Slot.Value]
		shown.Material = cmp.Or(named[rule.Material.Value], shown.Material, named[rule.Slot.Value])
		if rule.Hidden.IsSet {
			shown.Hidden = rule.Hidden.Value
		}
		d.Slots[rule.Slot.Value] = shown
	}
}

// addAliases also reports each material whose key is not its name.
func (d *modelData) addAliases(b *bundle.Bundle, names []string) {
	d.Aliases = map[string]string{}
	for i, numbered := range numberedNames(b) {
		if numbered != names[i] {
			d.Aliases[numbered] = names[i]
		}
		if own := b.Scene.Preset.Materials[i].Name; own != "" && own != names[i] {
			b.Lose("%s is named %q in preset.js, because an earlier material has its name.", b.Material(i), names[i])
		}
	}
}

// IsGameScene tells whether the model is a scene that a web game has saved, and so is not a file that the game loads.
func IsGameScene(model stage.Model) bool { return model.Format == "json" || model.Format == "babylon" }

// Rows are the first three rows of a matrix, or nil for the identity.
func Rows(m geom.Mat) (rows []float64) {
	identity, moves := geom.Identity(), false
	for row := range 3 {
		for at := row; at < len(m); at += 4 {
			rows, moves = append(rows, m[at]), moves || math.Abs(m[at]-identity[at]) > 1e-9
		}
	}
	if !moves {
		return nil
	}
	return rows
}

// ScaleLine is the statement that brings a loaded model into the units of the preset's lights, or "" if it is in them.
// The format takes the factor.
func ScaleLine(model stage.Model, format string) string {
	factor := stage.Short(model.FromFile.Stretch())
	if factor == 1 {
		return ""
	}
	return "// The lights are placed in metres, and the loader keeps the file's units.\n" + fmt.Sprintf(format, factor) + "\n"
}
