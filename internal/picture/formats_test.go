package picture

import (
	"bytes"
	"encoding/binary"
	"os"
	"runtime"
	"strings"
	"testing"
)

func testFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Blender wrote the EXR, the PSD and the TIFF, which is JPEG in YCbCr, and Pillow the others.
func TestFourColoursInOtherFormats(t *testing.T) {
	for _, name := range []string{"t.exr", "t.psd", "t.tif", "t.gif", "bc7.dds"} {
		p, err := Read("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		var got []byte
		for quarter := range 4 {
			got = append(got, p.Pix[p.PixOffset((1+quarter%2*2)*p.Rect.Dx()/4, (1+quarter/2*2)*p.Rect.Dy()/4):][:4]...)
		}
		if worst, _ := difference(t, got, []byte{220, 40, 40, 255, 40, 190, 60, 255, 40, 70, 220, 255, 235, 210, 50, 255}); worst > 2 {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

// ImageMagick does not read back what it writes here, so the pictures are compared with the sample itself.
func TestTransparencyInPSDAndTIFF(t *testing.T) {
	// Photoshop has white behind its flattened copy.
	const overWhite = "-depth 16 ( +clone -background white -alpha remove -alpha off ) +swap -compose CopyOpacity -composite "
	for options, allowed := range map[string]float64{
		"-compress rle psd:-": 0, "-depth 16 psd:-": 0, overWhite + "psd:-": 1, "-quality 100 -compress jpeg tiff:-": 1,
	} {
		got, err := Decode(options, sampleAs(t, options))
		if err != nil {
			t.Fatal(err)
		}
		if worst, _ := difference(t, got.Pix, sample().Pix); worst > allowed {
			t.Errorf("%s: differs by up to %v levels", options, worst)
		}
	}
}

// psdFileOf lays out 16 × 16 RGB or indexed pixels as Adobe's specification does.
func psdFileOf(channels, bits, mode uint32, palette, resources string, pixels any) []byte {
	file := []byte("8BPS\x00\x01\x00\x00\x00\x00")
	for _, part := range []any{
		[]uint32{channels, 16, 16, bits<<16 | mode, uint32(len(palette))}, []byte(palette),
		uint32(len(resources)), []byte(resources), [6]byte{}, pixels,
	} {
		file, _ = binary.Append(file, binary.BigEndian, part)
	}
	return file
}

func TestPSDFollowsItsSpecification(t *testing.T) {
	palette := strings.Repeat("a", 256) + strings.Repeat("b", 256) + "xc" + strings.Repeat("x", 254)
	p, err := Decode("indexed", psdFileOf(1, 8, psdIndexed, palette, "", bytes.Repeat([]byte{1}, 256)))
	if err != nil || string(p.Pix[:4]) != "abc\xff" {
		t.Errorf("indexed: %v", err)
	}
	const notFlattened = "8BIM\x04\x21\x00\x00\x00\x00\x00\x05\x00\x00\x00\x01\x00\x00"
	_, err = Decode("layers", psdFileOf(3, 8, psdRGB, "", notFlattened, [768]byte{}))
	if err == nil || !strings.Contains(err.Error(), "Maximize Compatibility") {
		t.Errorf("without a flattened copy: %v", err)
	}
}

// The linear 0.2, 0.4 and 0.6 are 124, 170 and 203 in sRGB.
func TestLinearPicturesAreEncodedOnlyAsColours(t *testing.T) {
	const exr, floats = "internal/exr/testdata/zip.exr", "-size 16x16 xc:rgb(51,102,153) -define quantum:format=floating-point -depth 32 "
	var planes [3 * 256]float32
	for i := range planes {
		planes[i] = 0.2 * float32(1+i/256)
	}
	psd := psdFileOf(3, 32, psdRGB, "", "", planes)
	for name, file := range map[string][]byte{
		"EXR": testFile(t, exr), "PSD": psd, "TIFF": magick(t, nil, floats+"-type truecolor -compress lzw -define tiff:predictor=2 tiff:-"),
		"TIFF in planes of bytes": magick(t, nil, floats+"-type truecolor -compress zip -define tiff:predictor=3 tiff:-"),
	} {
		for use, want := range map[Use][]byte{AsColor: {124, 170, 203, 255}, AsData: {51, 102, 153, 255}} {
			p, err := DecodeAs(name, file, use)
			if err != nil {
				t.Fatal(err)
			}
			if got := p.Pix[p.PixOffset(10, 10):][:4]; !IsLinear(file) || !bytes.Equal(got, want) {
				t.Errorf("%s: got %v, want %v", name, got, want)
			}
		}
	}
	sky, err := ReadPanorama(exr) // the blue of its top left corner is 9
	if err != nil || !sky.Linear || sky.Pix[2] != 9 {
		t.Errorf("as a panorama: %v", err)
	}
}

func TestFalseSizesAreRefusedBeforeAllocation(t *testing.T) {
	// Each file has its width and height, which appear nowhere before them, replaced.
	claim := func(file []byte, old, with string) []byte {
		if !bytes.Contains(file, []byte(old)) {
			t.Fatalf("no %q in %q", old, file[:16])
		}
		return bytes.Replace(file, []byte(old), []byte(with), 1)
	}
	const words, large = "\x25\x00\x00\x00\x17\x00\x00\x00", "\x40\x1f\x00\x00\x40\x1f\x00\x00" // 37 × 23, and 8000 × 8000
	tiff := func(options string) []byte {
		file := sampleAs(t, "-define tiff:endian=lsb "+options+" tiff:-")
		file = claim(file, "\x01\x00\x00\x00\x25\x00", "\x01\x00\x00\x00\x40\x1f")
		return claim(file, "\x01\x00\x00\x00\x17\x00", "\x01\x00\x00\x00\x40\x1f")
	}
	lossy, lossless := sampleAs(t, "-alpha off webp:-"), sampleAs(t, "-define webp:lossless=true webp:-")
	binary.LittleEndian.PutUint32(lossless[21:], 16382<<14|16382)
	ktx := func(name, with string) []byte {
		return claim(testFile(t, "internal/ktx/testdata/"+name+"-mipmaps.ktx2"), "\x25\x00\x00\x00\x1e\x00\x00\x00", with)
	}
	for name, file := range map[string][]byte{
		"lossy WebP":    claim(lossy, "\x25\x00\x17\x00", "\xff\x3f\xff\x3f"),
		"smaller WebP":  claim(lossy, "\x25\x00\x17\x00", "\x40\x1f\x40\x1f"),
		"lossless WebP": lossless,
		"PNG":           append(pngClaiming(t, 8000, 8000), make([]byte, 20_000)...),
		"JPEG":          claim(sampleAs(t, "jpg:-"), "\x00\x17\x00\x25", "\x1f\x40\x1f\x40"),
		"GIF":           claim(sampleAs(t, "gif:-"), "\x25\x00\x17\x00", "\x40\x1f\x40\x1f"),
		"BMP":           claim(sampleAs(t, "bmp:-"), words, large),
		"TGA":           claim(sampleAs(t, "tga:-"), "\x25\x00\x17\x00", "\x40\x1f\x40\x1f"),
		"PSD":           claim(sampleAs(t, "-compress rle psd:-"), "\x00\x17\x00\x00\x00\x25", "\x1f\x40\x00\x00\x1f\x40"),
		"plain TIFF":    tiff("-compress none"),
		"LZW in TIFF":   tiff("-compress lzw"),
		"JPEG in TIFF":  tiff("-compress jpeg"),
		"EXR":           claim(testFile(t, "testdata/t.exr"), "\x1f\x00\x00\x00\x1f\x00\x00\x00", large),
		"UASTC":         ktx("uastc-zstandard", large),
		"ETC1S":         ktx("etc1s-alpha", "\x00\x40\x00\x00\x00\x40\x00\x00"),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Decode(name, file)
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "too short for") || taken > 1<<20 {
			t.Errorf("%s: got %v after %d bytes", name, err, taken)
		}
	}
}

// The checks of size must let through the most that real encoders can fit into a file.
func TestFlatPicturesAreAccepted(t *testing.T) {
	for _, options := range []string{
		"png:-", "png24:-", "gif:-", "-quality 0 -define webp:method=0 webp:-", "-define webp:lossless=true -define webp:method=0 webp:-",
		"-compress zip tiff:-", "-compress lzw tiff:-", "-compress jpeg tiff:-", "-compress group4 tiff:-", "-compress rle psd:-",
	} {
		if _, err := Decode(options, magick(t, nil, "-size 1024x1024 xc:black -depth 8 -strip "+options)); err != nil {
			t.Error(err)
		}
	}
}
