package draco

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/bitstream"
)

// run runs one of Draco's own programs, which make the files and give the expected values.
func run(t testing.TB, program string, arguments ...string) []byte {
	t.Helper()
	output, err := exec.Command(program, arguments...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, arguments, err, output)
	}
	return output
}

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func budget(triangles int) *Budget {
	return &Budget{Triangles: triangles, Bytes: 200 * int64(triangles)}
}

// encode gives the path of a compressed copy of an OBJ or PLY text.
func encode(t testing.TB, model, options string) string {
	t.Helper()
	from := filepath.Join(t.TempDir(), "model.obj")
	if strings.HasPrefix(model, "ply") {
		from += ".ply"
	}
	if err := os.WriteFile(from, []byte(model), 0o666); err != nil {
		t.Fatal(err)
	}
	run(t, "draco_encoder", append(strings.Fields(options), "-i", from, "-o", from+".drc")...)
	return from + ".drc"
}

func TestDecodeAgreesWithDraco(t *testing.T) {
	options := []string{
		"-cl 10 -qp 20 -qt 16 -qn 16", "-cl 7 -qp 3 -qt 2 -qn 2", "-cl 7 -qp 0", "-cl 7 -qt 0 -qn 0", "-cl 0 -qp 0", "--metadata",
	}
	for level := range 11 {
		options = append(options, fmt.Sprint("-cl ", level))
	}
	for name, model := range shapes() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, option := range options {
				checkAgainstDraco(t, option, encode(t, model, option))
			}
		})
	}
}

// These are a torus from Draco 1.5.5's ExpertEncoder, with options that draco_encoder does not have.
func TestRareOptionsAgreeWithDraco(t *testing.T) {
	for _, name := range []string{"coded-indices", "no-entropy-coding", "no-prediction", "nested-metadata"} {
		checkAgainstDraco(t, name, filepath.Join("testdata", name+".drc"))
	}
}

// checkAgainstDraco compares every number with the PLY file that draco_decoder writes. That has a vertex for each point,
// with its position, normal and colour, and texture coordinates for each corner.
func checkAgainstDraco(t testing.TB, name, path string) {
	t.Helper()
	m, err := Decode(read(t, path), budget(1e6))
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	ply := filepath.Join(t.TempDir(), "decoded.ply")
	run(t, "draco_decoder", "-i", path, "-o", ply)
	header, body, _ := bytes.Cut(read(t, ply), []byte("end_header\n"))
	if counts := fmt.Sprintf(`(?s)vertex %d\n.*face %d\n`, m.Points, len(m.Indices)/3); !regexp.MustCompile(counts).Match(header) {
		t.Fatalf("%s: got %d points and %d corners, want\n%s", name, m.Points, len(m.Indices), header)
	}
	want, perPoint, perCorner := bitstream.Bytes(body), []Attribute{}, []Attribute{}
	for _, a := range m.Attributes {
		if a.Components == 2 {
			perCorner = append(perCorner, a)
		} else if a.Components > 2 {
			perPoint = append(perPoint, a)
		}
	}
	compare := func(a Attribute, point int) {
		size := a.Components * a.Type.size()
		if got, want := a.Data[point*size:][:size], want.Take(size); !bytes.Equal(got, want) && (a.Type != Float32 || !near(got, want)) {
			t.Fatalf("%s: attribute %d of point %d is %x, want %x", name, a.ID, point, got, want)
		}
	}
	for point := range m.Points {
		for _, a := range perPoint {
			compare(a, point)
		}
	}
	for got := range slices.Chunk(m.Indices, 3) {
		if _, wanted := want.U8(), []uint32{uint32(want.U32()), uint32(want.U32()), uint32(want.U32())}; !slices.Equal(got, wanted) {
			t.Fatalf("%s: got the triangle %v, want %v", name, got, wanted)
		}
		for _, a := range perCorner {
			want.U8()
			for _, point := range got {
				compare(a, int(point))
			}
		}
	}
	if len(want) > 0 {
		t.Errorf("%s: %d bytes of Draco's result are missing", name, len(want))
	}
}

// near allows for the rounding of float32, which is far less than a step of the finest quantization here.
func near(got, want bitstream.Bytes) bool {
	for len(got) > 0 {
		if a, b := float64(got.Float32()), float64(want.Float32()); !(math.Abs(a-b) <= 3e-7*max(1, math.Abs(b))) {
			return false
		}
	}
	return true
}

func TestCutDataIsRefused(t *testing.T) {
	for _, options := range []string{"-cl 0", "-cl 10"} {
		data := read(t, encode(t, shapes()["box"], options))
		for length := range data {
			if _, err := Decode(data[:length], budget(1000)); err == nil {
				t.Errorf("%s: %d of %d bytes were accepted", options, length, len(data))
			}
		}
	}
}

func TestFalseCountsAreRefusedBeforeAllocation(t *testing.T) {
	many := string(binary.AppendUvarint(nil, 10_000_000))
	const sequential, edgebreaker, flags = "DRACO\x02\x02\x01\x00\x00\x00", "DRACO\x02\x02\x01\x01\x00\x00", "\x80\x01\x00"
	const twoEvenSymbols = "\x01\x01\x02\x01\x20\x01\x20\x01\x00"
	for name, data := range map[string]string{
		"plain indices":     sequential + many + "\x03\x01\x00\x01\x02",
		"coded indices":     sequential + many + "\x03\x00" + twoEvenSymbols,
		"points":            sequential + "\x01" + many + "\x01" + strings.Repeat("\x00", 30),
		"standard symbols":  edgebreaker + "\x00" + many + many + "\x00" + many + "\x00\x00\x01\x07" + flags,
		"splits":            edgebreaker + "\x00" + many + many + "\x00" + many + "\x00" + many,
		"no valence lists":  edgebreaker + "\x02" + many + many + "\x00" + many + "\x00\x00" + flags + strings.Repeat("\x00", 6),
		"long valence list": edgebreaker + "\x02" + many + many + "\x00" + many + "\x00\x00" + flags + many + twoEvenSymbols,
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Decode([]byte(data), budget(20e6))
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "too short for") || taken > 1<<20 {
			t.Errorf("%s: got %v after %d bytes", name, err, taken)
		}
	}
}

func TestMeshesShareABudget(t *testing.T) {
	box := read(t, encode(t, shapes()["box"], "-cl 0")) // 12 triangles, and 24 points with at least 8 numbers
	for want, left := range map[string]*Budget{
		"its 12 triangles": {Triangles: 23, Bytes: 1e6}, "its attributes": {Triangles: 24, Bytes: 1500},
	} {
		_, first := Decode(box, left)
		if _, second := Decode(box, left); first != nil || second == nil || !strings.Contains(second.Error(), want) {
			t.Errorf("got %v and then %v, want an error with %q", first, second, want)
		}
	}
}

func FuzzDraco(f *testing.F) {
	for _, options := range []string{"-cl 0", "-cl 3", "-cl 7", "-cl 10 --metadata"} {
		f.Add(read(f, encode(f, shapes()["box"], options)))
		f.Add(read(f, encode(f, torus(6, 5, 0.1), options)))
	}
	f.Add(read(f, encode(f, torus(30, 20, 0.05), "-cl 10 -qp 4 -qt 3 -qn 3"))) // large enough for the valence coding
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := Decode(data, budget(2000))
		if err != nil {
			return
		}
		if len(m.Indices) > 0 && int(slices.Max(m.Indices)) >= m.Points {
			t.Errorf("an index is past the %d points", m.Points)
		}
		for _, a := range m.Attributes {
			if len(a.Data) != m.Points*a.Components*a.Type.size() {
				t.Errorf("%d bytes for %d points", len(a.Data), m.Points)
			}
		}
	})
}
