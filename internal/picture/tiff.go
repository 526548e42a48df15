package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"

	"golang.org/x/image/tiff"

	"phonglab/internal/bitstream"
)

// The tags, and the values of some, that are needed to read what golang.org/x/image/tiff does not.
const (
	tagWidth, tagHeight, tagBits, tagCompression, tagColorModel = 256, 257, 258, 259, 262
	tagStrips, tagSamples, tagStripRows, tagStripBytes          = 273, 277, 278, 279
	tagPlanar, tagPredictor, tagExtraSamples, tagSampleFormat   = 284, 317, 338, 339
	tagTileWidth, tagTileHeight, tagTiles, tagTileBytes         = 322, 323, 324, 325
	tagJPEGTables                                               = 347

	tiffPlain, tiffFax3, tiffFax4, tiffLZW, tiffJPEG = 1, 3, 4, 5, 7
	tiffZIP, tiffOldZIP, tiffRuns                    = 8, 32946, 32773
	tiffGrey, tiffRGB, tiffCMYK, tiffYCbCr           = 1, 2, 5, 6
	tiffInPlanes, tiffFloat, tiffPremultiplied       = 2, 3, 1
)

// tiffRatios are the most bytes that one can expand to.
var tiffRatios = map[int]int{
	tiffPlain: 1, tiffRuns: 64, tiffLZW: lzwRatio, tiffZIP: deflateRatio, tiffOldZIP: deflateRatio, tiffJPEG: 4 * 512,
}

var tiffColorSamples = map[int]int{tiffGrey: 1, tiffRGB: 3, tiffYCbCr: 3, tiffCMYK: 4}

type tiffFile struct {
	data  bitstream.Bytes
	order binary.ByteOrder
	tags  map[int]tiffTag // of the first picture
}

type tiffTag struct {
	size int // of one value
	data bitstream.Bytes
}

func openTIFF(data bitstream.Bytes) *tiffFile {
	f := &tiffFile{data: data, order: binary.LittleEndian, tags: map[int]tiffTag{}}
	if data[0] == 'M' {
		f.order = binary.BigEndian
	}
	in := data.From(f.number(data.From(4).Take(4)))
	for range f.number(in.Take(2)) {
		id, kind, count, value := f.number(in.Take(2)), f.number(in.Take(2)), f.number(in.Take(4)), in.Take(4)
		size := map[int]int{1: 1, 3: 2, 4: 4, 7: 1}[kind]
		if size == 0 || id > tagJPEGTables {
			continue
		}
		if size*count > 4 {
			value = data[min(f.number(value), len(data)):]
		}
		f.tags[id] = tiffTag{size: size, data: value[:min(size*count, len(value))]}
	}
	return f
}

func (f *tiffFile) number(data []byte) int {
	switch len(data) {
	case 1:
		return int(data[0])
	case 2:
		return int(f.order.Uint16(data))
	}
	return int(f.order.Uint32(data))
}

func (f *tiffFile) item(id, index int) int {
	tag := f.tags[id]
	return f.number(tag.data.From(index * tag.size).Take(max(tag.size, 1)))
}

func (f *tiffFile) value(id, otherwise int) int {
	if len(f.tags[id].data) == 0 {
		return otherwise
	}
	return f.item(id, 0)
}

func (r *reading) decodeTIFF(data []byte) (_ image.Image, err error) {
	defer bitstream.Catch(&err)
	f := openTIFF(data)
	l := tiffLayout{
		tiffFile: f, width: f.value(tagWidth, 0), height: f.value(tagHeight, 0), bits: f.value(tagBits, 1), samples: f.value(tagSamples, 1),
		compression: f.value(tagCompression, tiffPlain), model: f.value(tagColorModel, tiffGrey), planes: 1,
	}
	r.linear = f.value(tagSampleFormat, 1) == tiffFloat
	room := 8 * tiffRatios[l.compression] * len(data) / max(min(l.bits, 64)*l.samples, 1)
	if (l.compression == tiffFax3 || l.compression == tiffFax4) && l.bits == 1 && l.samples == 1 {
		room = anyNumber
	} else if tiffRatios[l.compression] == 0 {
		bitstream.Fail("its compression %d is not supported; save it with LZW or ZIP", l.compression)
	}
	bitstream.Check(r.accept(l.width, l.height, room))
	if f.value(tagPlanar, 1) == tiffInPlanes {
		l.planes = l.samples
	}
	extra := f.value(tagExtraSamples, 0)
	usual := l.samples == 1 || (l.model == tiffRGB && (l.samples == 3 || (l.samples == 4 && extra != 0)))
	if usual && l.planes == 1 && l.compression != tiffJPEG && !r.linear {
		return tiff.Decode(bytes.NewReader(data))
	}
	colors := tiffColorSamples[l.model]
	bitstream.Require(colors > 0 && l.samples >= colors && l.samples <= 16 && (l.model != tiffYCbCr || l.compression == tiffJPEG),
		"its colour model is not supported; save it as RGB")
	bitstream.Require((r.linear && l.bits == 32) || (!r.linear && slices.Contains([]int{8, 16}, l.bits)),
		"its numbers are not supported; save it with 8 or 16 bits a channel, or as floats of 32")
	return l.assemble(r, l.readSamples(), extra), nil
}

func (l tiffLayout) assemble(r *reading, samples []byte, extra int) *image.NRGBA {
	p, colors := image.NewNRGBA(image.Rect(0, 0, l.width, l.height)), tiffColorSamples[l.model]
	for i := range l.width * l.height {
		v := [5]float32{1, 1, 1, 1, 1}
		for s := range min(l.samples, colors+min(extra, 1)) {
			v[s] = sampleAt(samples, i*l.samples+s, l.bits, l.order)
		}
		pixel := [4]float32(v[:4])
		switch l.model {
		case tiffGrey:
			pixel = [4]float32{v[0], v[0], v[0], v[1]}
		case tiffCMYK:
			pixel = [4]float32{(1 - v[0]) * (1 - v[3]), (1 - v[1]) * (1 - v[3]), (1 - v[2]) * (1 - v[3]), v[4]}
		}
		if extra == tiffPremultiplied {
			pixel = unpremultiplied(pixel)
		}
		r.setPixel(p.Pix[4*i:], pixel)
	}
	return p
}
