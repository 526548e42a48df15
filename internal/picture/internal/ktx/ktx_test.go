package ktx

import (
	"bytes"
	"compress/zlib"
	"crypto/sha1"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// small refuses a large picture, which would only be slow.
func small(width, height, room int) error {
	if width < 1 || max(width, height) > 512 || (room >= 0 && width*height > room) {
		return errors.New("too large")
	}
	return nil
}

func read(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// testdata/make.mjs makes the files with Basis Universal's encoder, and the sums of their pixels with its transcoder.
func TestDecodeAgreesWithBasisUniversal(t *testing.T) {
	for line := range strings.Lines(string(read(t, "sums.txt"))) {
		want, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		file := read(t, name)
		p, err := Decode(file, small)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := fmt.Sprintf("%x", sha1.Sum(p.Pix)); got != want {
			t.Errorf("%s: the pixels differ", name)
		}
		if _, err := Decode(file[:len(file)-1], small); err == nil {
			t.Errorf("%s was accepted without its last byte", name)
		}
	}
}

// plainFile lays out one pixel as the specification does, with an empty descriptor.
func plainFile(format, scheme uint32, level []byte) []byte {
	const descriptorAt, levelAt = 104, 120
	file, _ := binary.Append([]byte("\xabKTX 20\xbb\r\n\x1a\n"), binary.LittleEndian, [27]uint32{
		format, 1, 1, 1, 0, 0, 1, 1, scheme, descriptorAt, 16, 17: levelAt, 19: uint32(len(level)),
	})
	return append(file, level...)
}

func TestPlainFormats(t *testing.T) {
	var deflated bytes.Buffer
	writer := zlib.NewWriter(&deflated)
	if _, err := writer.Write([]byte{1, 2, 3}); errors.Join(err, writer.Close()) != nil {
		t.Fatal(err)
	}
	for want, file := range map[texel][]byte{
		{1, 2, 3, 4}:   plainFile(43, schemeNone, []byte{1, 2, 3, 4}),
		{3, 2, 1, 4}:   plainFile(44, schemeNone, []byte{1, 2, 3, 4}),
		{1, 2, 0, 255}: plainFile(16, schemeNone, []byte{1, 2}),
		{7, 7, 7, 255}: plainFile(9, schemeNone, []byte{7}),
		{1, 2, 3, 255}: plainFile(29, schemeZlib, deflated.Bytes()),
	} {
		if p, err := Decode(file, small); err != nil || texel(p.Pix) != want {
			t.Errorf("got %v, %v, want %v", p, err, want)
		}
	}
	_, err := Decode(plainFile(157, schemeNone, nil), small)
	if err == nil || !strings.Contains(err.Error(), "save it as ETC1S, UASTC or PNG") {
		t.Errorf("ASTC gives %v", err)
	}
}

func FuzzKTX(f *testing.F) {
	for _, name := range []string{"etc1s", "etc1s-alpha-mipmaps", "etc1s-flat", "uastc-zstandard-mipmaps", "uastc-every-mode"} {
		f.Add(read(f, name+".ktx2"))
	}
	f.Add(plainFile(43, schemeNone, []byte{1, 2, 3, 4}))
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := Decode(data, small); err == nil && p.Rect.Empty() {
			t.Error("no pixels, and no error")
		}
	})
}
