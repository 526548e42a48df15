package importer

import (
	"encoding/binary"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets/importer/internal/job"
)

// fuzz asks that any content gives either a sound model or an error that names the file.
func fuzz(f *testing.F, name string, seeds ...string) {
	path := filepath.Join(filepath.Dir(write(f, "m.mtl", cleanMTL, "t.png", "", "m.bin", squareData)), name)
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		j := job.New(t.Context(), path, job.Options{})
		isFile := j.IsFile
		j.IsFile = func(file string) bool { return filepath.Dir(file) == j.Preset.Dir && isFile(file) } // made-up names stay in the folder
		model, err := run(j, formatOf(path), job.InMemory(data))
		if err == nil {
			checkSound(t, model)
		} else if !strings.Contains(err.Error(), filepath.Base(filepath.Dir(path))) {
			t.Fatalf("the error names no file: %v", err)
		}
	})
}

func FuzzOBJ(f *testing.F) {
	fuzz(f, "m.obj", cleanOBJ, cubeVertices+"s 1\n"+cubeFaces, polygonOBJ(0, 0, 2, 1, 4, 0, 2, 4, 1, 1),
		"# Blender\rv 0 0 0 1 0,5 0\rv 1 \\\r0 0\rv 0 1e2 0 #\rs off\rl 1 2\rf -1 -2 -3", savings["UTF-16LE"](triangle))
}

func FuzzMTL(f *testing.F) {
	fuzz(f, "f.mtl", cleanMTL, blender4+blenderNumbers+"Pr 0.5\nTf 0.5\nmap_Pm t.png\nNs nan", "# Blender\nnewmtl a\nKa 1\nKs 0,5 1 1\nKe 1\nd -halo 1\nTr 1\nillum 1\nNs 0\n"+
		"map_Bump -bm 2 -o 1 -mm 0 1 -clamp on C:\\a\\T.png -s 1 2\nmap_Ns \xb1\xed.png\nmap_d t.png\nnorm \"t.png\"")
}

func FuzzPLY(f *testing.F) {
	fuzz(f, "m.ply", textPLY, plainPLYTop+"element tristrips 1\nproperty list int int64 vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n5 0 1 2 -1 0",
		binaryPLY("binary_little_endian", "\n", binary.LittleEndian), binaryPLY("binary_big_endian", "\r", binary.BigEndian),
		plainPLYTop+"property float nx\nproperty float ny\nproperty float nz\nproperty float s\nproperty float t\ncomment TextureFile t.png\n"+
			"element face 1\nproperty list uchar int vertex_index\nproperty list uchar float texcoord\nproperty uchar r\nproperty uchar g\nproperty uchar b\n"+
			"end_header\n0 0 0 0 3 0 0 1\n1 0 0 0 1 0 0 0\n0 1 0 0 1 0 0 0\n3 0 1 2 6 0 0 1 0 0 1 1 2 3")
}

func FuzzSTL(f *testing.F) { fuzz(f, "m.stl", textSTL, binarySTL("solid", 2, 1)) }

func FuzzGLTF(f *testing.F) {
	sparse := `"type":"VEC3","sparse":{"count":1,"indices":{"bufferView":1,"byteOffset":58,"componentType":5123},"values":{"bufferView":0}}`
	fuzz(f, "m.gltf", square(litSquare), texturedSquare(f), posedSquare(skinnedSquare), posedSquare(instancedSquare),
		strings.Replace(square(`"buffers": [{"uri": "m.bin"}]`), `"type":"VEC3"`, sparse, 1),
		square(`"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5}]}], "nodes": [{"children": [1], "scale": [1, -1, 2]}, {"mesh": 0}]`))
}
