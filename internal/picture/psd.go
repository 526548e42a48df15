package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"math"

	"phonglab/internal/bitstream"
)

// A Photoshop file ends with a flattened copy of its layers, one channel after another. Only that is read.
type psdFile struct {
	large                         bool // a PSB, whose lengths are twice as wide
	channels, height, width, bits int
	mode                          int
	palette                       []byte // all reds, then greens, then blues
	matted                        bool   // the first extra channel is the layers' transparency, and white shows through them
}

const psdGrey, psdIndexed, psdRGB, psdCMYK, psdDuotone = 1, 2, 3, 4, 8

var psdColorChannels = map[int]int{psdGrey: 1, psdIndexed: 1, psdDuotone: 1, psdRGB: 3, psdCMYK: 4}

func (r *reading) decodePSD(data []byte) (_ image.Image, err error) {
	defer bitstream.Catch(&err)
	in := bitstream.Bytes(data).From(4)
	f := psdFile{large: in.U16BE() == 2}
	in.Take(6)
	f.channels, f.height, f.width, f.bits, f.mode = in.U16BE(), in.U32BE(), in.U32BE(), in.U16BE(), in.U16BE()
	colors := psdColorChannels[f.mode]
	r.linear = f.bits == 32
	bitstream.Require(colors > 0 && f.channels >= colors && (f.bits == 8 || f.bits == 16 || f.bits == 32),
		"its colour mode is not supported; save it as RGB")
	f.palette = in.Take(in.U32BE())
	bitstream.Require(f.mode != psdIndexed || len(f.palette) >= 3*256, "it has no palette")
	bitstream.Require(hasFlattenedCopy(in.Take(in.U32BE())), `it has no flattened copy; save it with "Maximize Compatibility"`)
	f.matted = f.hasTransparency(in.Take(f.length(in)))
	packing, used := in.U16BE(), min(f.channels, colors+1)
	bitstream.Require(packing <= 1, "its kind of compression is not supported")
	bitstream.Check(r.accept(f.width, f.height, len(*in)*(1+63*packing)/(f.bits/8*used)))
	planes := f.readPlanes(in, used, packing == 1)
	f.matted = f.matted && f.showsWhite(planes)
	p := image.NewNRGBA(image.Rect(0, 0, f.width, f.height))
	for i := range f.width * f.height {
		r.setPixel(p.Pix[4*i:], f.pixel(planes, i))
	}
	return p, nil
}

func (f psdFile) length(in *bitstream.Bytes) int {
	if f.large {
		return in.U64BE()
	}
	return in.U32BE()
}

func hasFlattenedCopy(resources bitstream.Bytes) bool {
	const versionInfo = 1057
	for len(resources) > 0 {
		id := resources.Take(6).From(4).U16BE()
		resources.Take(resources.U8() | 1) // its name, padded to an even length
		length := resources.U32BE()
		if content := resources.Take(min(length+length%2, len(resources))); id == versionInfo {
			return content.From(4).U8() != 0
		}
	}
	return true
}

// hasTransparency looks for a negative number of layers. With more than 8 bits, the layers come later, under a key.
func (f psdFile) hasTransparency(layers bitstream.Bytes) bool {
	if len(layers) < 12 {
		return false
	}
	if f.length(&layers) > 0 {
		return layers.U8() >= 0x80
	}
	for _, key := range []string{"8BIMLr16", "8BIMLr32", "8B64Lr16", "8B64Lr32"} {
		if _, after, found := bytes.Cut(layers, []byte(key)); found {
			layers = after
			return f.length(&layers) > 0 && layers.U8() >= 0x80
		}
	}
	return false
}

// showsWhite is false for ImageMagick's files, which have no white behind them: their faint pixels can be dark.
func (f psdFile) showsWhite(planes [][]byte) bool {
	f.matted = false
	for i := range f.width * f.height {
		if pixel := f.pixel(planes, i); min(pixel[0], pixel[1], pixel[2])+pixel[3] < 0.98 {
			return false
		}
	}
	return true
}

func (f psdFile) readPlanes(in *bitstream.Bytes, count int, packed bool) (planes [][]byte) {
	size, lengthBytes := f.width*f.height*f.bits/8, 2
	if f.large {
		lengthBytes = 4
	}
	var lengths bitstream.Bytes // of each packed row
	if packed {
		lengths = in.Take(lengthBytes * f.channels * f.height)
	}
	for range count {
		if !packed {
			planes = append(planes, in.Take(size))
			continue
		}
		plane := make([]byte, 0, size)
		for range f.height {
			length := lengths.U16BE()
			if f.large {
				length = length<<16 | lengths.U16BE()
			}
			plane = appendUnpacked(plane, in.Take(length), size/f.height)
		}
		planes = append(planes, plane)
	}
	return planes
}

// appendUnpacked adds so many bytes from the runs of Apple's PackBits.
func appendUnpacked(to []byte, in bitstream.Bytes, count int) []byte {
	end := len(to) + count
	for len(to) < end {
		if run := int(int8(in.U8())); run >= 0 {
			to = append(to, in.Take(run+1)...)
		} else if run > math.MinInt8 {
			for repeated := byte(in.U8()); run <= 0; run++ {
				to = append(to, repeated)
			}
		}
	}
	return to[:end]
}

func (f psdFile) pixel(planes [][]byte, at int) [4]float32 {
	v := [5]float32{1, 1, 1, 1, 1}
	for i, plane := range planes {
		v[i] = sampleAt(plane, at, f.bits, binary.BigEndian)
	}
	pixel := [4]float32{v[0], v[0], v[0], v[1]}
	switch f.mode {
	case psdIndexed:
		for c := range 3 {
			pixel[c] = float32(f.palette[256*c+int(planes[0][at])]) / 255
		}
	case psdRGB:
		pixel = [4]float32(v[:4])
	case psdCMYK: // stored as 1 − ink
		pixel = [4]float32{v[0] * v[3], v[1] * v[3], v[2] * v[3], v[4]}
	}
	for c := 0; f.matted && pixel[3] > 0 && c < 3; c++ {
		pixel[c] = 1 - (1-pixel[c])/pixel[3]
	}
	return pixel
}
