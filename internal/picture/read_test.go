package picture

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// variants are ImageMagick's options for each kind of file, with how many levels two right decoders may differ by:
// 1 where values are scaled, 2 where libwebp rounds chroma before it doubles it, and more in JPEG, which leaves the
// rounding of its transform open.
var variants = map[string]float64{
	"png32:-": 0, "png24:-": 0, "png8:-": 0, "-interlace PNG png32:-": 0, "-depth 16 png64:-": 0,
	"-colorspace gray png:-": 0, "-alpha off -monochrome png:-": 0,

	"-alpha off -sampling-factor 1x1 jpg:-": 3, "-alpha off -sampling-factor 2x2 jpg:-": 3,
	"-alpha off -interlace JPEG -sampling-factor 1x1 jpg:-": 3, "-alpha off -colorspace gray jpg:-": 1,
	"-alpha off -colorspace cmyk -sampling-factor 1x1 jpg:-": 4,

	"bmp:-": 0, "-alpha off bmp3:-": 0, "-alpha off bmp2:-": 0, "-alpha off -colors 200 -compress rle bmp3:-": 0,
	"-alpha off -colors 16 bmp3:-": 0, "-alpha off -define bmp:subtype=RGB565 bmp:-": 1,

	"-compress none tiff:-": 0, "-compress lzw tiff:-": 0, "-compress zip -depth 16 tiff:-": 0, "-alpha off -compress rle tiff:-": 0,
	"-alpha off -colorspace gray tiff:-": 0, "-define tiff:endian=msb tiff:-": 0, "-define tiff:tile-geometry=16x16 tiff:-": 0,
	"-interlace plane -compress lzw tiff:-": 0, "-colorspace gray -compress zip -depth 16 tiff:-": 1,
	"-colorspace cmyk -compress rle tiff:-": 1,
	"-interlace plane -define tiff:tile-geometry=16x16 -define tiff:endian=msb -depth 16 -compress zip tiff:-": 0,
	"-alpha off -compress jpeg tiff:-": 2, "-alpha off -compress jpeg -define tiff:rows-per-strip=8 tiff:-": 2,
	"-alpha off -colorspace gray -compress jpeg tiff:-": 1, "-alpha off -compress jpeg -define tiff:tile-geometry=16x16 tiff:-": 2,

	"gif:-": 0, "-interlace GIF gif:-": 0,

	"-alpha off psd:-": 0, "-alpha off -compress rle psd:-": 0, "-alpha off -depth 16 psd:-": 0, "-alpha off -compress rle psb:-": 0,
	"-alpha off -colorspace gray psd:-": 0, "-alpha off -colorspace cmyk psd:-": 1,

	"-define webp:lossless=true webp:-": 0, "-quality 90 webp:-": 2, "-alpha off -quality 90 webp:-": 2,

	"-orient top-left tga:-": 0, "-orient top-left -alpha off tga:-": 0, "-orient top-left -compress rle tga:-": 0,
	"-orient top-left -alpha off -colorspace gray tga:-": 0, "-orient top-left -alpha off -colors 99 -type palette tga:-": 0,
}

func TestDecodeAgreesWithImageMagick(t *testing.T) {
	for options, allowed := range variants {
		t.Run(options, func(t *testing.T) {
			file := sampleAs(t, options)
			got, err := Decode("misnamed.png", file)
			if err != nil {
				t.Fatal(err)
			}
			if got.Rect != image.Rect(0, 0, sampleWidth, sampleHeight) {
				t.Fatalf("bounds %v", got.Rect)
			}
			from := "-define jpeg:fancy-upsampling=off -" // Go's decoder does not blend a JPEG's chroma
			if strings.HasSuffix(options, "tga:-") {
				from = "tga:-"
			} else if strings.HasSuffix(options, "psd:-") || strings.HasSuffix(options, "psb:-") {
				from = "-[0]" // the flattened copy
			}
			worst, mean := difference(t, got.Pix, magick(t, file, from+" -colorspace sRGB -depth 8 rgba:-"))
			if worst > allowed || mean > 0.5 {
				t.Errorf("differs by up to %v levels, and by %.2f on average", worst, mean)
			}
		})
	}
}

func TestCutFilesAreRefused(t *testing.T) {
	for _, format := range []string{"png", "jpg", "bmp", "tiff", "webp", "tga", "gif"} {
		file := sampleAs(t, format+":-")
		for _, length := range []int{0, 3, 20, len(file) / 2, len(file) * 9 / 10} {
			if _, err := Decode("cut."+format, file[:length]); err == nil || !strings.HasPrefix(err.Error(), "cut."+format+": ") {
				t.Errorf("%d of %d bytes of a %s: %v", length, len(file), format, err)
			}
		}
	}
}

func pngClaiming(t *testing.T, width, height uint32) []byte {
	file := sampleAs(t, "png32:-")
	binary.BigEndian.PutUint32(file[16:], width)
	binary.BigEndian.PutUint32(file[20:], height)
	binary.BigEndian.PutUint32(file[29:], crc32.ChecksumIEEE(file[12:29]))
	return file
}

func TestErrorsNameTheCause(t *testing.T) {
	for want, file := range map[string][]byte{
		"its compression 50000 is not":       sampleAs(t, "-compress zstd tiff:-"),
		"BigTIFF pictures are not supported": sampleAs(t, "tiff64:-"),
		"colour mode is not supported":       slices.Replace(sampleAs(t, "psd:-"), 25, 26, 9),
		"only as an environment":             sampleAs(t, "hdr:-"),
		"is not a PNG":                       []byte("<!doctype html><title>Not found</title>"),
		"over the limit of 16384":            pngClaiming(t, 16385, 1),
		"too short for the 16000":            pngClaiming(t, 16000, 16000),
	} {
		if _, err := Decode("a.png", file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
	if _, err := Read(filepath.Join(t.TempDir(), "gone.png")); err == nil || !strings.Contains(err.Error(), "gone.png") {
		t.Errorf("a missing file gives %v", err)
	}
}

func TestColourSurvivesUnderTransparency(t *testing.T) {
	pixels := []byte{200, 100, 50, 0, 1, 2, 3, 255}
	for _, format := range []string{"png32:-", "-depth 16 png64:-", "tiff:-"} {
		got, err := Decode(format, magick(t, pixels, "-size 2x1 -depth 8 rgba:- "+format))
		if err != nil || !bytes.Equal(got.Pix, pixels) {
			t.Errorf("%s: %v, %v", format, got, err)
		}
	}
}

// FuzzDecode reaches the libraries' decoders too, through our checks of size and our conversions.
func FuzzDecode(f *testing.F) {
	for _, options := range []string{"png32:-", "png8:-", "jpg:-", "bmp:-", "gif:-", "webp:-", "-define webp:lossless=true webp:-"} {
		f.Add(sampleAs(f, "-resize 5x3! -strip "+options))
	}
	f.Fuzz(decodesOrExplains)
}

func decodesOrExplains(t *testing.T, data []byte) {
	r := &reading{mostPixels: 1 << 20} // more may be legal, and would only be slow
	p, err := r.decode("fuzzed", data)
	switch {
	case err != nil && (!strings.HasPrefix(err.Error(), "fuzzed: ") || panicInOurs.MatchString(err.Error())):
		t.Errorf("an error without the name, or a panic in our decoder: %v", err)
	case err == nil && toNRGBA(p).Rect.Empty():
		t.Error("no pixels, and no error")
	}
}

var panicInOurs = regexp.MustCompile(`(TGA|DDS|PSD|TIFF|GIF) picture: it is damaged \(`)

func FuzzPSD(f *testing.F) {
	for _, options := range []string{"psd:-", "-compress rle psb:-", "-depth 16 -colorspace cmyk psd:-", "-alpha off -type palette psd:-"} {
		f.Add(sampleAs(f, "-resize 5x3! -strip "+options))
	}
	f.Fuzz(decodesOrExplains)
}

func FuzzTIFF(f *testing.F) {
	for _, options := range []string{
		"-compress jpeg", "-interlace plane -compress lzw", "-colorspace gray -depth 16 -compress zip -define tiff:tile-geometry=16x16",
		"-colorspace cmyk -compress rle", "-define quantum:format=floating-point -depth 32 -compress zip",
	} {
		f.Add(sampleAs(f, "-resize 5x3! -strip "+options+" tiff:-"))
	}
	f.Fuzz(decodesOrExplains)
}
