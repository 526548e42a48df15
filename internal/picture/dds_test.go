package picture

import (
	"bytes"
	"crypto/sha1"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func ddsFile(fourCC string, dxgi uint32, data ...byte) []byte {
	h := ddsHeader{Width: 4, Height: 4, Flags: ddsFourCC, FourCC: [4]byte([]byte(fourCC))}
	file, _ := binary.Append(nil, binary.LittleEndian, h)
	if copy(file, "DDS |"); fourCC == "DX10" {
		file, _ = binary.Append(file, binary.LittleEndian, [5]uint32{dxgi, 3, 0, 1})
	}
	return append(file, data...)
}

func TestDDSIsDecodedAsImageMagickDoes(t *testing.T) {
	noise := make([]byte, 16)
	for i := range noise {
		noise[i] = byte(hash(i, 0, 1))
	}
	dxt3 := ddsFile("DXT3", 0, noise...)
	dxt3[8], dxt3[9], dxt3[76] = 0x07, 0x10, 32 // ImageMagick insists on the flags and the sizes
	for name, file := range map[string][]byte{
		"BC1": sampleAs(t, "-alpha off -define dds:compression=dxt1 dds:-"), "BC2": dxt3, "BC3": sampleAs(t, "-define dds:compression=dxt5 dds:-"),
		"32 bits": sampleAs(t, "-define dds:compression=none dds:-"), "24 bits": sampleAs(t, "-alpha off -define dds:compression=none dds:-"),
	} {
		got, err := Decode(name, file)
		if err != nil {
			t.Fatal(err)
		}
		if worst, _ := difference(t, got.Pix, magick(t, file, "dds:- -depth 8 rgba:-")); worst > 2 {
			t.Errorf("%s differs by %v levels", name, worst)
		}
	}
}

// The wanted texels are worked out from Microsoft's description of block compression.
func TestDDSBlocks(t *testing.T) {
	ramp := []byte{210, 70, 0b11_010_001, 0, 0, 0, 0, 0} // indices 1, 2, 3 and 0
	flat := func(level byte) []byte { return []byte{level, level, 0, 0, 0, 0, 0, 0} }
	for name, c := range map[string]struct {
		file []byte
		want []byte
	}{
		"BC1 with a cut-out": {ddsFile("DXT1", 0, 0x1f, 0, 0, 0xf8, 0b11_10_01_00, 0, 0, 0), []byte{0, 0, 255, 255, 255, 0, 0, 255, 128, 0, 128, 255, 0, 0, 0, 0}},
		"BC4":                {ddsFile("ATI1", 0, ramp...), []byte{70, 70, 70, 255, 190, 190, 190, 255, 170, 170, 170, 255, 210, 210, 210, 255}},
		"BC4 with 0 and 1":   {ddsFile("DX10", 80, 50, 100, 0b10_111_110, 0, 0, 0, 0, 0), []byte{0, 0, 0, 255, 255, 255, 255, 255, 60, 60, 60, 255}},
		"BC5: x 0.6, z 0.8":  {ddsFile("ATI2", 0, append(flat(204), flat(128)...)...), []byte{204, 128, 229, 255}},
		"BC5 signed":         {ddsFile("DX10", 84, append(flat(0), flat(0x81)...)...), []byte{128, 0, 128, 255}},
		"RGBA in DX10":       {ddsFile("DX10", 29, bytes.Repeat([]byte{1, 2, 3, 4}, 16)...), []byte{1, 2, 3, 4}},
	} {
		if got, err := Decode(name, c.file); err != nil || !bytes.HasPrefix(got.Pix, c.want) {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, c.want)
		}
	}
}

// Each row of blocks has one mode, and each column one partition. The rest is noise. The sum is that of
// OpenImageIO 2.4's pixels, from iinfo --hash.
func TestBC7AgreesWithOpenImageIO(t *testing.T) {
	var blocks []byte
	random := rand.New(rand.NewPCG(1, 2))
	for i := range uint64(8 * 64) {
		blocks = binary.LittleEndian.AppendUint64(blocks, (random.Uint64()<<7|i%64<<1|1)<<(i/64))
		blocks = binary.LittleEndian.AppendUint64(blocks, random.Uint64())
	}
	file := ddsFile("DX10", 98, blocks...)
	copy(file[8:], []byte{0x07, 0x10, 0, 0, 32, 0, 0, 0, 0, 1, 0, 0}) // the flags, and 256 × 32 pixels
	file[76], file[109] = 32, 0x10
	p, err := Decode("bc7.dds", file)
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprintf("%X", sha1.Sum(p.Pix)); got != "2D246E783D251AAB1943D79D885501540261B80E" {
		t.Errorf("the pixels have the sum %s", got)
	}
}

func TestDDSFaults(t *testing.T) {
	huge := ddsFile("DXT1", 0, make([]byte, 8)...)
	huge[13], huge[17] = 32, 32
	for want, file := range map[string][]byte{"DXGI format 95": ddsFile("DX10", 95), "ends too soon": ddsFile("DXT5", 0, 1), "too short for": huge, `"ETC1"`: ddsFile("ETC1", 0)} {
		if _, err := Decode("t.dds", file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func FuzzDDS(f *testing.F) {
	for _, fourCC := range []string{"DXT1", "DXT2", "DXT5", "ATI2", "BC4S", "DX10"} {
		f.Add(ddsFile(fourCC, 87, make([]byte, 64)...))
	}
	f.Add(ddsFile("DX10", 98, bytes.Repeat([]byte{2}, 16)...))
	f.Fuzz(decodesOrExplains)
}
