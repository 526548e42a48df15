package exr

import (
	"math"
	"sync"

	"phonglab/internal/bitstream"
)

// cosineDecoder reads channels as the discrete cosine transforms of blocks of 8 × 8. All coefficients are halves.
type cosineDecoder struct {
	*chunk
	means   bitstream.Bytes // each block's first coefficient, one channel after another
	details []uint16        // the rest, block by block, in zigzag order and with runs of zeros
}

// decode reads one channel, or red, green and blue.
func (d *cosineDecoder) decode(channels []int) {
	across, down := (d.width+7)/8, (d.height+7)/8
	means, linear := d.means.Take(2*across*down*len(channels)), linearOfHalf()
	var blocks [3][64]float32
	for at := range across * down {
		for k := range channels {
			blocks[k] = [64]float32{fromHalf(uint16(means.From(2 * (k*across*down + at)).U16()))}
			d.readDetails(&blocks[k])
			inverseTransform(&blocks[k])
		}
		for i := 0; len(channels) == 3 && i < 64; i++ { // from the Y'CbCr of BT.709
			luma, blue, red := blocks[0][i], blocks[1][i], blocks[2][i]
			blocks[0][i], blocks[1][i], blocks[2][i] = luma+1.5747*red, luma-0.1873*blue-0.4682*red, luma+1.8556*blue
		}
		for k, channel := range channels {
			for i := 0; (len(channels) == 3 || !d.channels[channel].perceptual) && i < 64; i++ {
				blocks[k][i] = linear[toHalf(blocks[k][i])]
			}
			d.storeBlock(channel, at%across*8, at/across*8, 8, blocks[k][:])
		}
	}
}

func (d *cosineDecoder) readDetails(block *[64]float32) {
	const zeros = 0xff00 // plus how many, or alone for all the rest
	for i := 1; i < 64; {
		bitstream.Require(len(d.details) > 0, damaged)
		code := d.details[0]
		switch d.details = d.details[1:]; {
		case code == zeros:
			return
		case code > zeros:
			i += int(code - zeros)
		default:
			block[zigzag[i]], i = fromHalf(code), i+1
		}
	}
}

// zigzag goes through a block by its diagonals, up and down in turn.
var zigzag = func() (order []int) {
	for diagonal := range 15 {
		for i := max(0, diagonal-7); i <= min(diagonal, 7); i++ {
			if diagonal%2 == 0 {
				order = append(order, 8*(diagonal-i)+i)
			} else {
				order = append(order, 8*i+diagonal-i)
			}
		}
	}
	return order
}()

var cosines = func() (waves [8][8]float32) {
	for frequency := range waves {
		for x := range waves[frequency] {
			waves[frequency][x] = float32(math.Cos(float64((2*x+1)*frequency)*math.Pi/16) / 2)
			waves[0][x] = math.Sqrt2 / 4
		}
	}
	return waves
}()

// inverseTransform does the rows, and turns them into columns as it goes. Twice makes the whole.
func inverseTransform(block *[64]float32) {
	for range 2 {
		var turned [64]float32
		for i, amount := range block {
			if amount != 0 {
				for x, wave := range &cosines[i%8] {
					turned[8*x+i/8] += amount * wave
				}
			}
		}
		*block = turned
	}
}

// toHalf rounds to the nearest half. What is too large, or no number, becomes infinite.
func toHalf(value float32) uint16 {
	bits := math.Float32bits(value * 0x1p-112)
	return uint16(bits>>16&0x8000 | min((bits&0x7fffffff+0x1000)>>13, 0x7c00))
}

// linearOfHalf undoes the curve that makes errors equally visible at all levels: a gamma of 2.2 up to 1, then a logarithm.
var linearOfHalf = sync.OnceValue(func() *[1 << 16]float32 {
	var table [1 << 16]float32
	for half := range 0x7c00 {
		value := float64(fromHalf(uint16(half)))
		if table[half] = float32(math.Pow(value, 2.2)); value > 1 {
			table[half] = float32(math.Exp(2.2 * (value - 1)))
		}
		table[half|0x8000] = -table[half]
	}
	return &table
})
