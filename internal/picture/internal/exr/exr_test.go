package exr

import (
	"crypto/sha1"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// decode refuses a large picture, which would only be slow.
func decode(data []byte) (pixels []float32, err error) {
	var stride int
	err = Decode(data, func(width, height, room int) error {
		if max(width, height) > 600 || width*height > room {
			return errors.New("too large")
		}
		stride, pixels = width, make([]float32, 4*width*height)
		return nil
	}, func(x, y int, pixel [4]float32) { copy(pixels[4*(y*stride+x):], pixel[:]) })
	return pixels, err
}

func read(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// testdata/make.sh makes the files and the expected values with OpenImageIO.
func TestDecodeAgreesWithOpenImageIO(t *testing.T) {
	for line := range strings.Lines(string(read(t, "sums.txt"))) {
		want, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		pixels, err := decode(read(t, name))
		data, _ := binary.Append(nil, binary.LittleEndian, pixels)
		if got := fmt.Sprintf("%x", sha1.Sum(data)); err != nil || got != want {
			t.Errorf("%s: the pixels differ; %v", name, err)
		}
	}
}

// Both decoders round to a half before the power of 2.2, and OpenImageIO's result is a half too: 0.3% in all.
func TestDWAAgreesWithOpenImageIO(t *testing.T) {
	for _, name := range []string{"dwaa", "dwab", "dwaa-mixed", "dwaa-grey", "dwaa-layers", "dwaa-normals"} {
		got, err := decode(read(t, name+".exr"))
		want, _ := decode(read(t, name+".exr.want"))
		if err != nil || len(got) != len(want) {
			t.Fatalf("%s: %d numbers of %d; %v", name, len(got), len(want), err)
		}
		for i := range want {
			if !(math.Abs(float64(got[i]-want[i])) <= 0.003*math.Abs(float64(want[i]))+1e-6) {
				t.Fatalf("%s: number %d is %v, want %v", name, i, got[i], want[i])
			}
		}
	}
}

func FuzzEXR(f *testing.F) {
	for _, name := range []string{"rle", "zip", "piz", "pxr24-mixed", "b44a", "dwaa", "dwaa-grey", "tiles", "parts"} {
		f.Add(read(f, name+".exr"))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		pixels, err := decode(data)
		if (err == nil && len(pixels) == 0) || strings.HasPrefix(fmt.Sprint(err), "it is damaged (") {
			t.Errorf("no pixels, or a panic: %v", err)
		}
	})
}
