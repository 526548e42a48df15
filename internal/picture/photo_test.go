package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func photoFrom(t *testing.T, data []byte) (path string, photo image.Image) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "photo.jpg")
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
	photo, err := ReadPhoto(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, photo
}

func TestAPhotoKeepsAllSixteenBits(t *testing.T) {
	dark := image.NewGray16(image.Rect(0, 0, 1, 1))
	dark.SetGray16(0, 0, color.Gray16{Y: 77})
	data, err := EncodePNG(dark)
	if err != nil {
		t.Fatal(err)
	}
	_, photo := photoFrom(t, data)
	if red, _, _, _ := photo.At(0, 0).RGBA(); red != 77 {
		t.Errorf("got %d, want 77", red)
	}
}

func TestAPhotoIsTurnedAsImageMagickTurnsIt(t *testing.T) {
	stored := image.NewGray(image.Rect(0, 0, 16, 8))
	for i := range stored.Pix {
		stored.Pix[i] = uint8(8*(i%16) + 16*(i/16))
	}
	var plain bytes.Buffer
	if err := jpeg.Encode(&plain, stored, &jpeg.Options{Quality: 100}); err != nil {
		t.Fatal(err)
	}
	for orientation := byte(1); orientation <= 8; orientation++ {
		tiff := "MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string(orientation) + "\x00\x00\x00\x00\x00\x00"
		if orientation%2 == 0 {
			tiff = "II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00" + string(orientation) + "\x00\x00\x00\x00\x00\x00\x00"
		}
		data := append([]byte("\xff\xd8\xff\xe1\x00\x22Exif\x00\x00"+tiff), plain.Bytes()[2:]...)
		for end := range 40 { // a cut-off tag must not be read past its end
			exifOrientation(data[:end])
		}
		path, got := photoFrom(t, data)
		turned, err := exec.Command("convert", path, "-auto-orient", "png:-").Output()
		if err != nil {
			t.Fatal(err)
		}
		want, err := png.Decode(bytes.NewReader(turned))
		if err != nil || got.Bounds() != want.Bounds() {
			t.Fatalf("orientation %d: the size is %v; %v", orientation, got.Bounds(), err)
		}
		for _, at := range []image.Point{{0, 0}, {7, 0}, {1, 6}} {
			a, _, _, _ := got.At(at.X, at.Y).RGBA()
			if b, _, _, _ := want.At(at.X, at.Y).RGBA(); max(a, b)-min(a, b) > 3<<8 {
				t.Errorf("orientation %d: at %v got %d, want %d", orientation, at, a>>8, b>>8)
			}
		}
	}
}
