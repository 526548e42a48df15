package importer

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/scan"
)

// torus is a closed mesh of about so many triangles, whose every vertex is shared.
func torus(triangles int) *mesh.Mesh {
	side, m := uint32(math.Round(math.Sqrt(float64(triangles)/2))), &mesh.Mesh{}
	for i := range side {
		for j := range side {
			sinU, cosU := math.Sincos(2 * math.Pi * float64(i) / float64(side))
			sinV, cosV := math.Sincos(2 * math.Pi * float64(j) / float64(side))
			m.Positions = append(m.Positions, scan.Normal((2+cosV)*cosU, (2+cosV)*sinU, sinV))
			m.Normals = append(m.Normals, scan.Normal(cosV*cosU, cosV*sinU, sinV))
			a, b, c, d := i*side+j, (i+1)%side*side+j, (i+1)%side*side+(j+1)%side, i*side+(j+1)%side
			m.Indices = append(m.Indices, a, b, c, a, c, d)
		}
	}
	return m
}

// writers store a mesh in each format, by the file's name.
var writers = map[string]func(w io.Writer, m *mesh.Mesh){
	"normals.obj": func(w io.Writer, m *mesh.Mesh) {
		writeRows(w, "v ", m.Positions)
		writeRows(w, "vn ", m.Normals)
		writeFaces(w, "f %d//%[1]d %d//%[2]d %d//%[3]d\n", m, 1)
	},
	"bare.obj": func(w io.Writer, m *mesh.Mesh) {
		writeRows(w, "v ", m.Positions)
		writeFaces(w, "f %d %d %d\n", m, 1)
	},
	"binary.fbx": writeFBX,
	"text.ply": func(w io.Writer, m *mesh.Mesh) {
		writePLYHeader(w, "ascii", m)
		writeRows(w, "", m.Positions)
		writeFaces(w, "3 %d %d %d\n", m, 0)
	},
	"binary.ply": func(w io.Writer, m *mesh.Mesh) {
		writePLYHeader(w, "binary_little_endian", m)
		fmt.Fprint(w, pack(binary.LittleEndian, m.Positions))
		for t := range m.Triangles() {
			fmt.Fprint(w, pack(binary.LittleEndian, uint8(3), m.Indices[3*t:3*t+3]))
		}
	},
	"text.stl": func(w io.Writer, m *mesh.Mesh) {
		fmt.Fprintln(w, "solid")
		for t := range m.Triangles() {
			fmt.Fprint(w, "facet normal 0 0 0\nouter loop\n")
			writeRows(w, "vertex ", facet(m, t))
			fmt.Fprint(w, "endloop\nendfacet\n")
		}
		fmt.Fprintln(w, "endsolid")
	},
	"binary.stl": func(w io.Writer, m *mesh.Mesh) {
		fmt.Fprint(w, pack(binary.LittleEndian, make([]byte, 80), uint32(m.Triangles())))
		for t := range m.Triangles() {
			fmt.Fprint(w, pack(binary.LittleEndian, make([]byte, 12), facet(m, t), uint16(0)))
		}
	},
	"normals.glb": func(w io.Writer, m *mesh.Mesh) {
		data := pack(binary.LittleEndian, m.Positions, m.Normals, m.Indices)
		fmt.Fprint(w, glb(square(fmt.Sprintf(`"buffers": [{}], "bufferViews": [{"byteLength": %d}],
			"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1}, "indices": 2}]}], "accessors": [
			{"bufferView": 0, "componentType": 5126, "count": %d, "type": "VEC3"},
			{"bufferView": 0, "componentType": 5126, "count": %[2]d, "type": "VEC3", "byteOffset": %d},
			{"bufferView": 0, "componentType": 5125, "count": %d, "type": "SCALAR", "byteOffset": %d}]`,
			len(data), len(m.Positions), 12*len(m.Positions), len(m.Indices), 24*len(m.Positions))), data))
	},
}

func facet(m *mesh.Mesh, t int) [][3]float32 {
	return [][3]float32{m.Positions[m.Indices[3*t]], m.Positions[m.Indices[3*t+1]], m.Positions[m.Indices[3*t+2]]}
}

func writeRows(w io.Writer, keyword string, rows [][3]float32) {
	var line []byte
	for _, row := range rows {
		line = append(line[:0], keyword...)
		for i, value := range row {
			line = append(strconv.AppendFloat(line, float64(value), 'f', 6, 64), "  \n"[i])
		}
		_, _ = w.Write(line) // the flush reports a failure
	}
}

func writeFaces(w io.Writer, format string, m *mesh.Mesh, first uint32) {
	for at := 0; at < len(m.Indices); at += 3 {
		fmt.Fprintf(w, format, m.Indices[at]+first, m.Indices[at+1]+first, m.Indices[at+2]+first)
	}
}

func writePLYHeader(w io.Writer, format string, m *mesh.Mesh) {
	fmt.Fprintf(w, "ply\nformat %s 1.0\nelement vertex %d\nproperty float x\nproperty float y\nproperty float z\n"+
		"element face %d\nproperty list uchar int vertex_indices\nend_header\n", format, len(m.Positions), m.Triangles())
}

func writeLarge(t testing.TB, name string, m *mesh.Mesh) string {
	path := filepath.Join(t.TempDir(), name)
	file, err := os.Create(path)
	must(t, err)
	defer file.Close()
	w := bufio.NewWriterSize(file, 1<<20)
	writers[name](w, m)
	must(t, w.Flush())
	return path
}
