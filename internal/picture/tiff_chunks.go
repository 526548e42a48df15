package picture

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"image"
	"image/jpeg"
	"io"
	"slices"

	"golang.org/x/image/tiff/lzw"

	"phonglab/internal/bitstream"
)

// tiffLayout is how a picture is cut into strips or tiles. Each holds all of its pixels' samples, or with planes just one.
type tiffLayout struct {
	*tiffFile
	width, height, bits, samples int
	compression, model, planes   int
}

// readSamples gives every sample, pixel by pixel, in the file's byte order.
func (l tiffLayout) readSamples() []byte {
	offsets, lengths, width, height := tagStrips, tagStripBytes, l.width, min(l.value(tagStripRows, l.height), l.height)
	if l.value(tagTileWidth, 0) > 0 {
		offsets, lengths, width, height = tagTiles, tagTileBytes, l.value(tagTileWidth, 0), l.value(tagTileHeight, 0)
	}
	bitstream.Require(height > 0 && width <= l.width+1024 && height <= l.height+1024, "its tiles do not suit its size")
	pixelBytes, index := l.samples*l.bits/8, 0
	all, step := make([]byte, l.width*l.height*pixelBytes), pixelBytes/l.planes
	for plane := range l.planes {
		for top := 0; top < l.height; top += height {
			for left := 0; left < l.width; left += width {
				rows := min(height, l.height-top)
				chunk := l.expand(l.data.From(l.item(offsets, index)).Take(l.item(lengths, index)), width, rows, step)
				for y := range rows {
					from, to := chunk[y*width*step:], all[((top+y)*l.width+left)*pixelBytes+plane*step:]
					for x := range min(width, l.width-left) {
						copy(to[x*pixelBytes:], from[x*step:][:step])
					}
				}
				index++
			}
		}
	}
	return all
}

// expand gives the first rows of a strip or tile.
func (l tiffLayout) expand(data bitstream.Bytes, width, rows, pixelBytes int) []byte {
	size := width * rows * pixelBytes
	bitstream.Require(size <= len(data)*tiffRatios[l.compression], "a part of it is too short for its pixels")
	var from io.Reader
	switch l.compression {
	case tiffPlain:
		return data[:size]
	case tiffRuns:
		return appendUnpacked(nil, data, size)
	case tiffJPEG:
		return l.expandJPEG(data, width, rows, pixelBytes)
	case tiffLZW:
		from = lzw.NewReader(bytes.NewReader(data), lzw.MSB, 8)
	default:
		var err error
		from, err = zlib.NewReader(bytes.NewReader(data))
		bitstream.Check(err)
	}
	out := make([]byte, size)
	_, err := io.ReadFull(from, out)
	bitstream.Check(err)
	for row := range slices.Chunk(out, width*pixelBytes) {
		l.addUpRow(row, pixelBytes)
	}
	return out
}

// addUpRow undoes the predictor, which stored each sample less the one to its left.
func (l tiffLayout) addUpRow(row []byte, pixelBytes int) {
	const bySamples, byPlanesOfBytes = 2, 3
	switch predictor, size := l.value(tagPredictor, 1), l.bits/8; {
	case predictor == bySamples && size == 4:
		for i := pixelBytes; i < len(row); i += size {
			l.order.PutUint32(row[i:], l.order.Uint32(row[i:])+l.order.Uint32(row[i-pixelBytes:]))
		}
	case predictor == bySamples && size == 2:
		for i := pixelBytes; i < len(row); i += size {
			l.order.PutUint16(row[i:], l.order.Uint16(row[i:])+l.order.Uint16(row[i-pixelBytes:]))
		}
	case predictor == bySamples || predictor == byPlanesOfBytes:
		for i := pixelBytes / size; i < len(row); i++ {
			row[i] += row[i-pixelBytes/size]
		}
		if predictor == byPlanesOfBytes && size == 4 {
			planes, count := slices.Clone(row), len(row)/4
			for i := range count {
				sample := []byte{planes[i], planes[count+i], planes[2*count+i], planes[3*count+i]}
				l.order.PutUint32(row[4*i:], binary.BigEndian.Uint32(sample))
			}
		}
	}
}

// expandJPEG makes a whole JPEG file of a strip or tile, whose tables are usually stored once for all.
func (l tiffLayout) expandJPEG(data bitstream.Bytes, width, rows, samples int) []byte {
	const start, end, untransformed = "\xff\xd8", "\xff\xd9", "\xff\xee\x00\x0eAdobe\x00\x64\x00\x00\x00\x00\x00"
	bitstream.Require(l.bits == 8 && samples <= 4, "its kind of JPEG compression is not supported")
	file := []byte(start)
	if l.model != tiffYCbCr {
		file = append(file, untransformed...)
	}
	file = slices.Concat(file, bytes.TrimSuffix(bytes.TrimPrefix(l.tags[tagJPEGTables].data, []byte(start)), []byte(end)), *data.From(2))
	size, err := jpeg.DecodeConfig(bytes.NewReader(file))
	bitstream.Check(err)
	bitstream.Require(size.Width == width && size.Height >= rows && size.Width*size.Height <= 512*len(file),
		"a part of it has the wrong size")
	decoded, err := jpeg.Decode(bytes.NewReader(file))
	bitstream.Check(err)
	out := make([]byte, 0, width*rows*samples)
	if four, ok := decoded.(*image.CMYK); ok && samples == 4 {
		for _, inverted := range four.Pix { // Go takes four samples for Adobe's inks
			out = append(out, ^inverted)
		}
		return out
	}
	for pixel := range slices.Chunk(toNRGBA(decoded).Pix, 4) {
		out = append(out, pixel[:samples]...)
	}
	return out
}
