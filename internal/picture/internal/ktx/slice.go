package ktx

import "phonglab/internal/bitstream"

// sliceReader reads which palette and pattern each block has. A slice holds either a picture's colours or its alpha.
type sliceReader struct {
	*codebook
	in bitstream.Bits

	lastNeighbours, neighbourRun int
	history                      []uint16 // recent patterns, roughly by how often they came up
	historyAt, patternRun        int
}

func (book *codebook) readSlice(data []byte, across, down int) (blocks []blockChoice) {
	const left, above, aboveLeft = 0, 1, 2 // else the palette is a step on from the last
	r := sliceReader{codebook: book, in: bitstream.Bits{Data: data}}
	r.history, r.historyAt = make([]uint16, book.historySize), book.historySize/2
	quads, palette := make([]int, (across+1)/2), 0 // for 2 × 2 blocks, two bits each that name the neighbour with the same palette
	for y := range down {
		for x := range across {
			if x%2 == 0 && y%2 == 0 {
				quads[x/2] = r.nextNeighbours()
			}
			switch quads[x/2] >> (y%2*4 + x%2*2) & 3 {
			case left:
			case above:
				bitstream.Require(y > 0, damaged)
				palette = int(blocks[len(blocks)-across].palette)
			case aboveLeft:
				bitstream.Require(y > 0 && x > 0, damaged)
				palette = int(blocks[len(blocks)-across-1].palette)
			default:
				palette = (palette + r.paletteSteps.next(&r.in)) % len(r.palettes)
			}
			blocks = append(blocks, blockChoice{palette: uint16(palette), pattern: r.nextPattern()})
		}
	}
	return blocks
}

func (r *sliceReader) nextNeighbours() int {
	const run = 256
	if r.neighbourRun > 0 {
		r.neighbourRun--
	} else if symbol := r.neighbours.next(&r.in); symbol == run {
		r.neighbourRun = readChunked(&r.in, 4) + 2
	} else {
		r.lastNeighbours = symbol
	}
	return r.lastNeighbours
}

// nextPattern reads a symbol. Those past the patterns are places in the history, and the one past those starts a run
// of the history's first.
func (r *sliceReader) nextPattern() uint16 {
	const longRun = 63
	if r.patternRun > 0 {
		r.patternRun--
		return r.history[0]
	}
	symbol := r.patternChoices.next(&r.in)
	place := symbol - len(r.patterns)
	bitstream.Require(len(r.history) > 0 && place <= len(r.history), damaged)
	switch {
	case place < 0:
		r.history[r.historyAt] = uint16(symbol)
		if r.historyAt++; r.historyAt == len(r.history) {
			r.historyAt /= 2
		}
		return uint16(symbol)
	case place < len(r.history):
		r.history[place/2], r.history[place] = r.history[place], r.history[place/2]
		return r.history[place/2]
	}
	if r.patternRun = r.patternRuns.next(&r.in); r.patternRun == longRun {
		r.patternRun = readChunked(&r.in, 7)
	}
	r.patternRun += 2
	return r.history[0]
}
