package importer

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"io"
	"strings"

	"phonglab/internal/mesh"
)

// record is an FBX record that can be written in either form. Its values are ints, float64s, strings, slices of
// int32 or float64, raw bytes, and further records, which are its children.
type record struct {
	name   string
	values []any
}

func rec(name string, values ...any) record { return record{name, values} }

func (r record) with(values ...any) record {
	return record{r.name, append(r.values[:len(r.values):len(r.values)], values...)}
}

// props takes names and values in turn. A value is a number, a text or a slice of numbers.
func props(pairs ...any) record {
	all := rec("Properties70")
	for i := 0; i < len(pairs); i += 2 {
		p := rec("P", pairs[i], "", "", "")
		if numbers, ok := pairs[i+1].([]float64); ok {
			for _, number := range numbers {
				p = p.with(number)
			}
		} else {
			p = p.with(pairs[i+1])
		}
		all = all.with(p)
	}
	return all
}

func vec(numbers ...float64) []float64 { return numbers }

// fbxScene has its units set to metres. Links are pairs of IDs, with a property's name where they lead into one.
func fbxScene(objects []record, links ...[]any) []record {
	all, connections := rec("Objects"), rec("Connections")
	for _, object := range objects {
		all = all.with(object)
	}
	for _, link := range links {
		connections = connections.with(rec("C", "OO").with(link...))
	}
	return []record{rec("GlobalSettings", props("UnitScaleFactor", 100)), all, connections}
}

func link(ends ...any) []any { return ends }

func textFBX(records []record) string {
	var text strings.Builder
	text.WriteString("; FBX 7.4.0 project file\n")
	for _, r := range records {
		r.writeText(&text)
	}
	return text.String()
}

func (r record) writeText(text *strings.Builder) {
	var words []string
	var children strings.Builder
	for _, value := range r.values {
		switch v := value.(type) {
		case record:
			v.writeText(&children)
		case string:
			words = append(words, `"`+v+`"`)
		case []byte:
			words = append(words, ``, "\n \""+base64.StdEncoding.EncodeToString(v[:10])+`"`, "\n \""+base64.StdEncoding.EncodeToString(v[10:])+`"`)
		case []int32, []float64:
			numbers := strings.Fields(strings.Trim(fmt.Sprint(v), "[]"))
			words = append(words, fmt.Sprintf("*%d {\n\ta: %s\n}", len(numbers), strings.Join(numbers, ",")))
		default:
			words = append(words, fmt.Sprint(v))
		}
	}
	if fmt.Fprintf(text, "%s: %s", r.name, strings.Join(words, ", ")); children.Len() > 0 {
		fmt.Fprintf(text, " {\n%s}", &children)
	}
	text.WriteString("\n")
}

func binaryFBX(version uint32, records []record) string {
	file := bytes.NewBufferString("Kaydara FBX Binary  \x00\x1a\x00" + pack(binary.LittleEndian, version))
	word := 4
	if version >= 7500 {
		word = 8
	}
	for _, r := range records {
		r.writeBinary(file, word)
	}
	file.Write(make([]byte, 3*word+1+160))
	return file.String()
}

func (r record) writeBinary(file *bytes.Buffer, word int) {
	start, count := file.Len(), 0
	file.Write(make([]byte, 3*word))
	file.WriteString(string(rune(len(r.name))) + r.name)
	valuesStart := file.Len()
	var children []record
	for _, value := range r.values {
		if child, ok := value.(record); ok {
			children = append(children, child)
		} else {
			writeBinaryValue(file, value)
			count++
		}
	}
	valuesSize := file.Len() - valuesStart
	for _, child := range children {
		child.writeBinary(file, word)
	}
	if children != nil {
		file.Write(make([]byte, 3*word+1))
	}
	for i, number := range []int{file.Len(), count, valuesSize} {
		copy(file.Bytes()[start+i*word:][:word], pack(binary.LittleEndian, uint64(number)))
	}
}

func writeBinaryValue(file *bytes.Buffer, value any) {
	array := func(letter string, count int) {
		var deflated bytes.Buffer
		w, _ := zlib.NewWriterLevel(&deflated, zlib.BestSpeed)
		_, _ = io.WriteString(w, pack(binary.LittleEndian, value))
		_ = w.Close()
		file.WriteString(letter + pack(binary.LittleEndian, uint32(count), uint32(1), uint32(deflated.Len())) + deflated.String())
	}
	switch v := value.(type) {
	case int:
		file.WriteString("I" + pack(binary.LittleEndian, int32(v)))
	case int64:
		file.WriteString("L" + pack(binary.LittleEndian, v))
	case float64:
		file.WriteString("D" + pack(binary.LittleEndian, v))
	case string:
		if class, name, ok := strings.Cut(v, "::"); ok {
			v = name + "\x00\x01" + class
		}
		file.WriteString("S" + pack(binary.LittleEndian, uint32(len(v))) + v)
	case []byte:
		file.WriteString("R" + pack(binary.LittleEndian, uint32(len(v))) + string(v))
	case []int32:
		array("i", len(v))
	case []float64:
		array("d", len(v))
	}
}

func fbxLayer(name, mapping, reference string, arrays ...any) record {
	return rec(name, 0, rec("MappingInformationType", mapping), rec("ReferenceInformationType", reference)).with(arrays...)
}

// writeFBX stores a mesh as modelling programs do, with a normal for every corner.
func writeFBX(w io.Writer, m *mesh.Mesh) {
	var positions, normals []float64
	corners := make([]int32, len(m.Indices))
	for _, p := range m.Positions {
		positions = append(positions, float64(p[0]), float64(p[1]), float64(p[2]))
	}
	for i, index := range m.Indices {
		if corners[i] = int32(index); i%3 == 2 {
			corners[i] = ^corners[i]
		}
		normals = append(normals, float64(m.Normals[index][0]), float64(m.Normals[index][1]), float64(m.Normals[index][2]))
	}
	geometry := rec("Geometry", int64(1), "Geometry::", "Mesh", rec("Vertices", positions), rec("PolygonVertexIndex", corners),
		fbxLayer("LayerElementNormal", "ByPolygonVertex", "Direct", rec("Normals", normals)),
		rec("Layer", 0, rec("LayerElement", rec("Type", "LayerElementNormal"), rec("TypedIndex", 0))))
	model := rec("Model", int64(2), "Model::torus", "Mesh", rec("Version", 232))
	scene := fbxScene([]record{geometry, model}, link(int64(1), int64(2)), link(int64(2), int64(0)))
	fmt.Fprint(w, binaryFBX(7400, append(scene, rec("FBXHeaderExtension", rec("FBXVersion", 7400)))))
}
