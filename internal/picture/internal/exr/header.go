package exr

import (
	"bytes"
	"slices"
	"strings"

	"phonglab/internal/bitstream"
)

// The types of a channel's numbers.
const typeUint, typeHalf, typeFloat = 0, 1, 2

type channel struct {
	name       string
	kind       int
	perceptual bool // its values are already evenly spaced to the eye
}

func (c channel) size() int {
	if c.kind == typeHalf {
		return 2
	}
	return 4
}

// layer splits "diffuse.R" into "diffuse" and "R".
func (c channel) layer() (layer, suffix string) {
	dot := strings.LastIndexByte(c.name, '.')
	return c.name[:max(dot, 0)], c.name[dot+1:]
}

type header struct {
	channels                []channel
	compression             compression
	top, width, height      int
	tiled, multipart        bool
	chunkWidth, chunkHeight int
	pixelBytes              int
}

func readName(in *bitstream.Bytes) string {
	name := in.Take(bytes.IndexByte(*in, 0))
	in.Take(1)
	return string(name)
}

func readAttributes(in *bitstream.Bytes) map[string]bitstream.Bytes {
	attributes := map[string]bitstream.Bytes{}
	for name := readName(in); name != ""; name = readName(in) {
		readName(in) // its type
		attributes[name] = in.Take(in.U32())
	}
	return attributes
}

// readHeader describes the file's first part, and stops at its table of chunks.
func readHeader(in *bitstream.Bytes) *header {
	const tiled, multipart = 0x200, 0x1000
	_, flags, attributes := in.U32(), in.U32(), readAttributes(in)
	h := &header{multipart: flags&multipart != 0, tiled: flags&tiled != 0 || string(attributes["type"]) == "tiledimage"}
	for more := h.multipart; more; {
		more = len(readAttributes(in)) > 0
	}
	bitstream.Require(!bytes.HasPrefix(attributes["type"], []byte("deep")), "it has several samples a pixel, which is not supported")
	window, method := attributes["dataWindow"], attributes["compression"].From(0).U8()
	left, top, right, bottom := int(window.I32()), int(window.I32()), int(window.I32()), int(window.I32())
	if method >= len(compressions) {
		bitstream.Fail("its compression %d is not supported; save it with ZIP", method)
	}
	h.top, h.width, h.height, h.compression = top, right-left+1, bottom-top+1, compressions[method]
	if h.chunkWidth, h.chunkHeight = h.width, h.compression.rows; h.tiled {
		tiles := attributes["tiles"]
		h.chunkWidth, h.chunkHeight = tiles.U32(), tiles.U32()
	}
	list := attributes["channels"]
	for name := readName(&list); name != ""; name = readName(&list) {
		c := channel{name: name, kind: list.U32(), perceptual: list.U32()&1 != 0}
		bitstream.Require(c.kind <= typeFloat, "a channel's type is unknown")
		bitstream.Require([2]int{list.U32(), list.U32()} == [2]int{1, 1}, "its colours have a lower resolution, which is not supported")
		h.channels, h.pixelBytes = append(h.channels, c), h.pixelBytes+c.size()
	}
	bitstream.Require(len(h.channels) > 0 && h.chunkWidth > 0 && h.chunkHeight > 0, "it has no pixels")
	bitstream.Require(len(h.channels) <= 1024, "it has more than 1024 channels")
	return h
}

// shown gives the channels that are red, green, blue and alpha, or −1. They are those of the plainest layer
// that has colours; Blender's is "ViewLayer.Combined". A layer with none is grey.
func (h *header) shown() [4]int {
	find := func(layer string, suffixes ...string) int {
		return slices.IndexFunc(h.channels, func(c channel) bool {
			own, suffix := c.layer()
			return own == layer && slices.Contains(suffixes, strings.ToUpper(suffix))
		})
	}
	best, bestScore := "", -1
	for _, c := range h.channels {
		layer, suffix := c.layer()
		score := 0
		if strings.EqualFold(suffix, "R") {
			score += 2
		}
		if layer == "" || strings.HasSuffix(layer, "Combined") {
			score++
		}
		if score > bestScore {
			best, bestScore = layer, score
		}
	}
	red, green, blue := find(best, "R"), find(best, "G"), find(best, "B")
	if red < 0 && find(best, "X") >= 0 {
		red, green, blue = find(best, "X"), find(best, "Y"), find(best, "Z")
	}
	if green < 0 && blue < 0 {
		grey := max(red, find(best, "Y", "V"), 0)
		red, green, blue = grey, grey, grey
	}
	if alpha := find(best, "A"); alpha != red {
		return [4]int{red, green, blue, alpha}
	}
	return [4]int{red, green, blue, -1}
}
