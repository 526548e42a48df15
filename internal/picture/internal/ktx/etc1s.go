package ktx

import (
	"image"

	"phonglab/internal/bitstream"
	"phonglab/internal/parallel"
)

// In ETC1S a block is one palette of four shades of a colour, and one pattern of those shades. The specification
// calls them an endpoint and a selector. Both come from lists that all the file's pictures share.
type codebook struct {
	palettes [][4]texel
	patterns []uint32 // two bits a texel

	neighbours, paletteSteps, patternChoices, patternRuns huffman
	historySize                                           int
}

// blockChoice is a block's places in the codebook.
type blockChoice struct{ palette, pattern uint16 }

func (f file) decodeETC1S() *image.NRGBA {
	in := f.global
	palettes, patterns, paletteBytes, patternBytes, tableBytes := in.U16(), in.U16(), in.U32(), in.U32(), in.U32()
	bitstream.Require(palettes > 0 && patterns > 0, damaged)
	in.Take(4) // the length of data for later versions
	first := in.Take(20 * f.images).From(4)
	colors := f.level.From(first.U32()).Take(first.U32())
	alphas := f.level.From(first.U32()).Take(first.U32())

	book := codebook{palettes: readPalettes(in.Take(paletteBytes), palettes), patterns: readPatterns(in.Take(patternBytes), patterns)}
	tables := &bitstream.Bits{Data: in.Take(tableBytes)}
	book.neighbours, book.paletteSteps = readHuffman(tables), readHuffman(tables)
	book.patternChoices, book.patternRuns = readHuffman(tables), readHuffman(tables)
	book.historySize = tables.Read(13)

	across, down := f.blocks()
	colorBlocks, alphaBlocks := book.readSlice(colors, across, down), []blockChoice(nil)
	if len(alphas) > 0 {
		alphaBlocks = book.readSlice(alphas, across, down)
	}
	p := image.NewNRGBA(image.Rect(0, 0, f.width, f.height))
	parallel.For(down, func(row int) {
		for column := range across {
			texels := book.texels(colorBlocks[row*across+column])
			if alphaBlocks != nil {
				for i, alpha := range book.texels(alphaBlocks[row*across+column]) {
					texels[i][3] = alpha[1]
				}
			}
			setBlock(p, column, row, &texels)
		}
	})
	return p
}

func (book *codebook) texels(block blockChoice) (texels [16]texel) {
	palette, pattern := &book.palettes[block.palette], book.patterns[block.pattern]
	for i := range texels {
		texels[i] = palette[pattern>>(2*i)&3]
	}
	return texels
}

// contrasts are ETC1's tables of how far the inner and the outer shades lie from the colour.
var contrasts = [8][2]int{{2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}}

// readPalettes reads colours of five bits a channel, each as steps from the one before.
func readPalettes(data []byte, count int) [][4]texel {
	bitstream.Require(2*count <= 8*len(data), damaged)
	in := &bitstream.Bits{Data: data}
	steps, contrastSteps, grey := [3]huffman{readHuffman(in), readHuffman(in), readHuffman(in)}, readHuffman(in), in.Read(1) == 1
	palettes, color, contrast := make([][4]texel, count), [3]int{16, 16, 16}, 0
	for i := range palettes {
		contrast = (contrast + contrastSteps.next(in)) & 7
		inner, outer := contrasts[contrast][0], contrasts[contrast][1]
		for c, last := range color {
			if color[c] = color[0]; c == 0 || !grey {
				color[c] = (last + steps[(last+2)/12].next(in)) & 31 // there is a code for 0 to 9, 10 to 21, and 22 to 31
			}
			for shade, offset := range [4]int{-outer, -inner, inner, outer} {
				palettes[i][shade][c], palettes[i][shade][3] = uint8(min(max(color[c]*33/4+offset, 0), 255)), 255
			}
		}
	}
	return palettes
}

// readPatterns reads patterns a row at a time, either plainly or as the bits that differ from the pattern before.
func readPatterns(data []byte, count int) []uint32 {
	bitstream.Require(4*count <= 8*len(data), damaged)
	in := &bitstream.Bits{Data: data}
	bitstream.Require(in.Read(2) == 0, "it uses a codebook from outside the file")
	var changes huffman
	if in.Read(1) == 0 {
		changes = readHuffman(in)
	}
	patterns := make([]uint32, count)
	for i := range patterns {
		if i == 0 || changes == nil {
			patterns[i] = uint32(in.Read(32))
			continue
		}
		patterns[i] = patterns[i-1]
		for row := range 4 {
			patterns[i] ^= uint32(changes.next(in)) << (8 * row)
		}
	}
	return patterns
}
