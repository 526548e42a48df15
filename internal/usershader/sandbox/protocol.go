package sandbox

import (
	"image"

	"phonglab/internal/mesh"
	"phonglab/presets"
)

// Kind is the sort of value that a variable holds.
type Kind int

// The kinds. Other covers what PhongLab cannot set, such as doubles and images.
const (
	Float Kind = iota
	Integer
	Unsigned
	Boolean
	Matrix
	Sampler
	Other
)

// Variable is an active uniform or attribute. Each element of an array is a variable of its own.
type Variable struct {
	Name      string
	Kind      Kind
	Size      int // the components of a vector, or the columns of a square matrix
	Attribute bool
	Block     string    // the uniform block that holds it
	Initial   []float64 // the value of its initialiser, if that is not zero
}

// Stream is the part of a mesh that an attribute reads.
type Stream int

// The streams. With NoStream, an attribute has one value at every vertex.
const (
	NoStream Stream = iota
	Positions
	Normals
	UVs
	Colors
	Tangents
	Bitangents
)

// Value is what one variable is set to. For a sampler or for vertex colours, the numbers multiply the picture or the stream.
type Value struct {
	Name    string
	Numbers []float64
	Stream  Stream
	Map     Map
}

// Map is a sampler's picture. Without one, the sampler reads white.
type Map struct {
	ID      int // from Process.Picture
	Encoded bool
	Wrap    [2]presets.Wrap
	Nearest bool
}

// Pass draws a run of a mesh's indices with one set of values.
type Pass struct {
	First, Count int
	Values       []Value
	Blend, Cull  bool
}

// Output is what a frame gives back.
type Output int

// The outputs. Pictures have four channels, and their bottom row comes first.
const (
	Bytes         Output = iota // 8 bits a channel
	Floats                      // float32, not clamped
	ClipPositions               // gl_Position as four float32, for each index
)

// Frame is one picture to draw.
type Frame struct {
	Mesh          int // from Process.Mesh
	Width, Height int
	Multisample   bool
	Output        Output
	Background    [3]float64
	Passes        []Pass
}

// Sources are the texts of a program's two stages.
type Sources struct{ Vertex, Fragment string }

// Logs are the driver's complaints about a program that it could not build.
type Logs struct{ Vertex, Fragment, Link string }

// Request is a message to the child, which acts on its fields in this order.
type Request struct {
	Forget   bool // drop every mesh and picture
	Meshes   map[int]*mesh.Mesh
	Pictures map[int]*image.NRGBA
	Build    *Sources // replaces the program, unless it fails
	Frames   []Frame
}

// Reply answers a request. The child also sends one when it has started.
type Reply struct {
	Failure   string // the child has no OpenGL
	Version   int    // the newest GLSL that the driver has, such as 450
	Logs      *Logs
	Variables []Variable
	Outputs   [][]byte
}
