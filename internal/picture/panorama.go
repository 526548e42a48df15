package picture

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

var (
	isRadiance     = hasSignature(`#\?`)
	radianceFormat = regexp.MustCompile(`(?m)^FORMAT=\s*(\S*)`)
	radianceSize   = regexp.MustCompile(`\n\r?\n([-+])([XY]) +(\d{1,9}) +([-+])([XY]) +(\d{1,9}) *\r?\n`)
)

// decodeRadiance reads RGBE pixels. As in most engines, EXPOSURE is ignored: the numbers are taken as they stand.
func decodeRadiance(data []byte) (*Panorama, error) {
	const longestHeader, maxPixelsPerByte = 1 << 16, 16 // a run of 127 pixels takes 8 bytes
	head := data[:min(len(data), longestHeader)]
	size := radianceSize.FindSubmatch(head)
	if size == nil {
		return nil, errors.New(`its header does not end in a size such as "-Y 512 +X 1024"`)
	}
	end := bytes.Index(head, size[0])
	if stated := radianceFormat.FindSubmatch(head[:end]); stated != nil && string(stated[1]) != "32-bit_rle_rgbe" {
		return nil, fmt.Errorf("its format is %.40q, and only 32-bit_rle_rgbe is supported", stated[1])
	}
	if size[2][0] != 'Y' || size[5][0] != 'X' {
		return nil, errors.New("it is stored in columns, and only rows are supported")
	}
	height, _ := strconv.Atoi(string(size[3])) // nine digits always fit
	width, _ := strconv.Atoi(string(size[6]))
	if err := newReading(data, AsData).accept(width, height, maxPixelsPerByte*len(data)); err != nil {
		return nil, err
	}

	p := newPanorama(width, height)
	p.Linear = true
	pixels, row := bytes.NewBuffer(data[end+len(size[0]):]), make([][4]byte, width)
	for y := range height {
		if err := readRadianceRow(pixels, row); err != nil {
			return nil, fmt.Errorf("row %d: %w", y+1, err)
		}
		if size[1][0] == '+' {
			y = height - 1 - y
		}
		for x, rgbe := range row {
			if size[4][0] == '-' {
				x = width - 1 - x
			}
			if rgbe[3] != 0 {
				unit, to := float32(math.Ldexp(1, int(rgbe[3])-128-8)), p.Pix[3*(y*width+x):]
				to[0], to[1], to[2] = float32(rgbe[0])*unit, float32(rgbe[1])*unit, float32(rgbe[2])*unit
			}
		}
	}
	return p, nil
}

func readRadianceRow(from *bytes.Buffer, row [][4]byte) error {
	if start := from.Bytes(); len(row) >= 8 && len(start) >= 4 && start[0] == 2 && start[1] == 2 && start[2] < 128 {
		if stated := int(start[2])<<8 | int(start[3]); stated != len(row) {
			return fmt.Errorf("it is %d pixels wide, not %d", stated, len(row))
		}
		from.Next(4)
		return readRadianceRuns(from, row)
	}
	for x := range row {
		if copy(row[x][:], from.Next(4)) < 4 {
			return io.ErrUnexpectedEOF
		}
		if [3]byte(row[x][:3]) == [3]byte{1, 1, 1} {
			return errors.New("it uses the old run-length encoding, which is not supported")
		}
	}
	return nil
}

// readRadianceRuns reads a row that is stored one channel after another.
func readRadianceRuns(from *bytes.Buffer, row [][4]byte) error {
	for channel := range 4 {
		for x := 0; x < len(row); {
			code, err := from.ReadByte()
			if err != nil {
				return err
			}
			count, stored := int(code), int(code)
			if code > 128 {
				count, stored = count-128, 1
			}
			values := from.Next(stored)
			switch {
			case len(values) < stored:
				return io.ErrUnexpectedEOF
			case count == 0 || x+count > len(row):
				return errors.New("a run is empty or passes the row's end")
			}
			for i := range count {
				row[x+i][channel] = values[min(i, stored-1)]
			}
			x += count
		}
	}
	return nil
}

// Panorama is a 360° picture: its centre looks towards −Z, right of centre towards +X, and its top row up.
type Panorama struct {
	Width, Height int
	Pix           []float32 // red, green and blue, top row first
	// Linear is true for Radiance HDR and OpenEXR, which are never decoded from sRGB. Otherwise Pix holds display values:
	// bytes/255, or a built-in's, which may pass 1.
	Linear bool
}

// PanoramaExtensions are those of the files that ReadPanorama takes, each with its dot.
func PanoramaExtensions() []string { return append(Extensions(), ".hdr") }

// ReadPanorama decodes a Radiance HDR file, or any picture that Read takes.
func ReadPanorama(path string) (*Panorama, error) {
	data, err := textfile.ReadBytes(path, limit.PictureBytes)
	if err != nil {
		return nil, err
	}
	return DecodePanorama(path, data)
}

// DecodePanorama is ReadPanorama for a file in memory. The path is for errors.
func DecodePanorama(path string, data []byte) (*Panorama, error) {
	if isRadiance(data) {
		panorama, err := decodeRadiance(data)
		if err != nil {
			return nil, unreadable(path, "Radiance HDR", err)
		}
		return panorama, nil
	}
	if isEXR(data) {
		panorama, err := decodeEXRPanorama(data)
		if err != nil {
			return nil, unreadable(path, "OpenEXR", err)
		}
		return panorama, nil
	}
	p, err := Decode(path, data)
	if err != nil {
		return nil, err
	}
	panorama := newPanorama(p.Rect.Dx(), p.Rect.Dy())
	for i := range panorama.Pix {
		panorama.Pix[i] = float32(p.Pix[i/3*4+i%3]) / 255
	}
	return panorama, nil
}

func newPanorama(width, height int) *Panorama {
	return &Panorama{Width: width, Height: height, Pix: make([]float32, 3*width*height)}
}
