package meshopt

import (
	"encoding/binary"
	"math/bits"

	"phonglab/internal/bitstream"
)

// Attributes come in blocks of elements. A block has a plane for each byte of an element, which holds how that byte
// changes from one element to the next, in groups that are packed as tightly as each allows.
const largestBlock, groupSize = 256, 16

func decodeAttributes(in bitstream.Bytes, count, stride int) []byte {
	version, words := readVersion(&in, 0xa), stride/4
	tailBytes := stride + version*words
	tail := in.From(len(in) - tailBytes)
	in = in.Take(len(in) - max(tailBytes, 32-8*version))
	previous, modes := tail.Take(stride), make([]byte, words)
	copy(modes, *tail)

	blockSize := min(8192/stride/groupSize*groupSize, largestBlock)
	if version == 0 {
		requireRoom(count, len(in)/stride*4*groupSize) // a byte describes four groups of one plane
	} else {
		requireRoom(count, len(in)/words*blockSize) // a byte describes four planes of one block
	}
	elements := make([]byte, count*stride)
	var planes [4][largestBlock]byte
	for first := 0; first < count; first += blockSize {
		size := min(blockSize, count-first)
		block, controls := elements[first*stride:][:size*stride], in.Take(version*words)
		for word, mode := range modes {
			for i := range planes {
				control := firstVersion
				if version > 0 {
					control = int(controls[word] >> (2 * i) & 3)
				}
				readPlane(&in, control, &planes[i], size)
			}
			addUp(&planes, mode, binary.LittleEndian.Uint32(previous[4*word:]), block[4*word:], stride)
		}
		previous = block[len(block)-stride:]
	}
	requireEnd(in)
	return elements
}

// How a plane is stored.
const narrow, wide, allZero, unpacked, firstVersion = 0, 1, 2, 3, 4

var groupBits = [...][4]int{narrow: {0, 1, 2, 4}, wide: {1, 2, 4, 8}, firstVersion: {0, 2, 4, 8}}

func readPlane(in *bitstream.Bytes, control int, plane *[largestBlock]byte, size int) {
	switch control {
	case allZero:
		clear(plane[:])
	case unpacked:
		copy(plane[:], in.Take(size))
	default:
		groups := (size + groupSize - 1) / groupSize
		choices := in.Take((groups + 3) / 4)
		for g := range groups {
			readGroup(in, groupBits[control][choices[g/4]>>(g%4*2)&3], plane[g*groupSize:][:groupSize])
		}
	}
}

// readGroup unpacks bytes from so many bits each. The highest value means that the byte follows whole.
func readGroup(in *bitstream.Bytes, width int, group []byte) {
	packed := in.Take(width * groupSize / 8)
	if width == 0 || width == 8 {
		clear(group[copy(group, packed):])
		return
	}
	escape := byte(1<<width - 1)
	for i := range group {
		shift := i * width & 7
		if width > 1 { // only single bits are packed from the low end
			shift = 8 - width - shift
		}
		if group[i] = packed[i*width>>3] >> shift & escape; group[i] == escape {
			group[i] = in.Take(1)[0]
		}
	}
}

// addUp applies the changes in four planes to one word of every element.
func addUp(planes *[4][largestBlock]byte, mode byte, word uint32, into []byte, stride int) {
	const byBytes, byHalves, byXOR = 0, 1, 2
	bitstream.Require(mode&15 <= byXOR, "a channel's mode is unknown")
	for i, at := 0, 0; at < len(into); i, at = i+1, at+stride {
		change := uint32(planes[0][i]) | uint32(planes[1][i])<<8 | uint32(planes[2][i])<<16 | uint32(planes[3][i])<<24
		last := word
		switch word = 0; mode & 15 {
		case byBytes:
			for shift := 0; shift < 32; shift += 8 {
				word |= uint32(uint8(last>>shift)+bitstream.Unzigzag(uint8(change>>shift))) << shift
			}
		case byHalves:
			for shift := 0; shift < 32; shift += 16 {
				word |= uint32(uint16(last>>shift)+bitstream.Unzigzag(uint16(change>>shift))) << shift
			}
		case byXOR:
			word = last ^ bits.RotateLeft32(change, -int(mode>>4))
		}
		binary.LittleEndian.PutUint32(into[at:], word)
	}
}
