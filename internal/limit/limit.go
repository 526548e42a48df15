// Package limit states how much input PhongLab takes. Each limit lies above real use; docs/files.md lists them.
package limit

const (
	PresetBytes  = 8 << 20 // also an MTL file
	PresetValues = 250_000
	Nesting      = 64
	Lights       = 64
	Materials    = 4096
	PartRules    = 40_000
	Detail       = 1024

	ModelBytes     = 4 << 30
	WideModelBytes = 128 << 20 // in UTF-16 or UTF-32, which is decoded in memory
	LineBytes      = 4 << 20
	Triangles      = 20_000_000
	Vertices       = 3 * Triangles
	PolygonCorners = 20_000
	SceneValues    = 4_000_000 // in a glTF file's JSON
	NodeDepth      = 1024

	PictureBytes    = 1 << 30
	PictureSide     = 16384
	FlatPictureSide = 8192 // of a picture that takes next to no bytes

	RenderSide = 8192
	Samples    = 64
	Frames     = 3600
)
