package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

// ReadPhoto is Read at the file's full bit depth. A JPEG is turned upright by its Exif orientation.
func ReadPhoto(path string) (image.Image, error) {
	data, err := textfile.ReadBytes(path, limit.PictureBytes)
	if err != nil {
		return nil, err
	}
	decoded, err := newReading(data, AsColor).decode(path, data)
	if orientation := exifOrientation(data); err == nil && orientation > 1 && orientation <= 8 {
		return oriented{Image: decoded, orientation: orientation}, nil
	}
	return decoded, err
}

// exifOrientation is a JPEG's tag 0x0112, or 0 if it has none.
func exifOrientation(data []byte) int {
	const app1, startOfScan = 0xe1, 0xda
	data, isJPEG := bytes.CutPrefix(data, []byte("\xff\xd8"))
	for isJPEG && len(data) >= 4 && data[0] == 0xff && data[1] != startOfScan {
		end := min(max(4, 2+int(binary.BigEndian.Uint16(data[2:]))), len(data))
		if tiff, found := bytes.CutPrefix(data[4:end], []byte("Exif\x00\x00")); found && data[1] == app1 && len(tiff) >= 8 {
			return orientationTag(tiff)
		}
		data = data[end:]
	}
	return 0
}

func orientationTag(tiff []byte) int {
	const tag, entrySize = 0x0112, 12
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(uint64(order.Uint32(tiff[4:])), uint64(len(tiff)-2)):]
	for i := range min(int(order.Uint16(directory)), (len(directory)-2)/entrySize) {
		if entry := directory[2+i*entrySize:]; order.Uint16(entry) == tag {
			return int(order.Uint16(entry[8:]))
		}
	}
	return 0
}

// oriented shows a stored picture upright, without copying it. Orientations 5 to 8 exchange rows and columns.
type oriented struct {
	image.Image
	orientation int
}

func (o oriented) Bounds() image.Rectangle {
	size := o.Image.Bounds().Size()
	if o.orientation >= 5 {
		return image.Rect(0, 0, size.Y, size.X)
	}
	return image.Rectangle{Max: size}
}

func (o oriented) At(x, y int) color.Color {
	stored := o.Image.Bounds()
	if o.orientation >= 5 {
		x, y = y, x
	}
	if o.orientation == 2 || o.orientation == 3 || o.orientation >= 7 {
		x = stored.Dx() - 1 - x
	}
	if o.orientation == 3 || o.orientation == 4 || o.orientation == 6 || o.orientation == 7 {
		y = stored.Dy() - 1 - y
	}
	return o.Image.At(stored.Min.X+x, stored.Min.Y+y)
}
