package mesh

import "phonglab/internal/geom"

// File relates a mesh to the model file that it was read from, which a game loads by its own means.
type File struct {
	Sources  []*Source // one a part
	FromFile geom.Mat  // converts the file's units and axes
	Repairs  Repairs
	// GameLights identifies each light of a game's scene, as a preset's lights do. It is nil for a plain model.
	GameLights []string

	// Numbered is the mesh as earlier releases read it, with a slot for each repeat of a material's name, such as "paint (3)".
	// It is nil if no name repeats. NumberedSlots is true of the slots that it alone has.
	Numbered      *Mesh
	NumberedSlots map[string]bool
}

// Source is where a part comes from. The names are the file's own: they may be empty, and may repeat.
type Source struct {
	Object, Slot string
	Mesh         string   // the name of the glTF mesh or FBX geometry
	Parents      []string // the names of the nodes above it, from the root down
	Node         int      // its place among glTF's nodes or FBX's models; -1 in other formats
	ID           int64    // of the FBX model
	MeshIndex    int      // its place among glTF's meshes; -1 in other formats
	SlotIndex    int      // its material's place among the file's; -1 if it has none
	Primitives   []int    // its places among a glTF mesh's primitives, or among an FBX model's materials

	UVSet int         // which of the file's sets of texture coordinates the mesh holds
	UV    geom.Affine // gives the mesh's texture coordinates from the numbers in the file
}

// NamedSource is for a format that knows a part only by its names.
func NamedSource(object, slot string) *Source {
	return &Source{Object: object, Slot: slot, Node: -1, MeshIndex: -1, SlotIndex: -1, UV: geom.IdentityAffine}
}

// Repairs are the ways in which a mesh differs from what its file says.
type Repairs struct {
	DroppedFaces    bool // they had a position that is not a number
	ReversedFaces   bool // their normals pointed behind them
	ComputedNormals bool
	CutConcaveFaces bool // a fan of triangles would have been wrong
	ScaledColors    bool // the vertex colours ran to 255
}

// Source is that of a part, by its index. A mesh that no file describes gives the part's own names.
func (m *Mesh) Source(part int) *Source {
	if m.File != nil && m.File.Sources[part] != nil {
		return m.File.Sources[part]
	}
	return NamedSource(m.Parts[part].Object, m.Parts[part].Material)
}
