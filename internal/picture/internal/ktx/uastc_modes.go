package ktx

// uastcMode is one layout of a block's 128 bits.
type uastcMode struct {
	code, codeBits int
	hintBits       int // for transcoding to other formats; we skip them
	channels       int // 2 is grey and alpha; 0 marks a block of one colour
	// An end of a colour range is a digit in base 1, 3 or 5, above so many plain bits.
	base, endBits int
	weightBits    int
	twoWeights    bool     // one channel has weights of its own
	partitions    []string // the ways to share the texels among two or three colour ranges
}

// uastcModes are in the order of the specification's mode index.
var uastcModes = [...]uastcMode{
	{0x01, 4, 15, 3, 3, 6, 4, false, nil},
	{0x35, 6, 15, 3, 1, 8, 2, false, nil},
	{0x1d, 5, 15, 3, 1, 4, 3, false, twoSubsets},
	{0x03, 5, 15, 3, 3, 2, 2, false, threeSubsets},
	{0x13, 5, 15, 3, 5, 3, 2, false, twoSubsets},
	{0x0b, 5, 15, 3, 1, 8, 3, false, nil},
	{0x1b, 5, 15, 3, 5, 5, 2, true, nil},
	{0x07, 5, 15, 3, 5, 3, 2, false, otherTwoSubsets},
	{code: 0x17, codeBits: 5},
	{0x0f, 5, 23, 4, 1, 4, 2, false, twoSubsets},
	{0x02, 3, 17, 4, 3, 4, 4, false, nil},
	{0x00, 2, 17, 4, 3, 4, 2, true, nil},
	{0x06, 3, 17, 4, 3, 6, 3, false, nil},
	{0x1f, 5, 23, 4, 1, 8, 1, true, nil},
	{0x0d, 5, 23, 4, 1, 8, 2, false, nil},
	{0x05, 7, 23, 2, 1, 8, 4, false, nil},
	{0x15, 6, 23, 2, 1, 8, 2, false, twoSubsets},
	{0x25, 6, 23, 2, 1, 8, 2, true, nil},
	{0x09, 4, 15, 3, 1, 5, 5, false, nil},
}

// A partition gives each texel's colour range, row by row.
const oneSubset = "0000000000000000"

var (
	twoSubsets = []string{
		"0011001100110011", "0001000100010001", "1000100010001000", "0001001100110111", "1111111011101100", "0011011101111111",
		"1110110010000000", "1111111011001000", "0000000000010011", "1100100000000000", "0000000101111111", "1111111111101000",
		"1110100000000000", "1111111100000000", "0000111111111111", "1111111111110000", "1000111011111111", "1111111101110001",
		"0111001100010000", "0011000100000000", "0000100011001110", "1111111101110011", "1000110011001110", "0011000100010000",
		"1111011101110011", "0110011001100110", "1111000000001111", "1010101010101010", "1111000011110000", "1001001101101100",
	}
	otherTwoSubsets = []string{
		"0000111100000000", "0010001000100010", "1100110010000000", "0000000100110011", "1111111100001111", "0100010001000100",
		"0001001111111111", "0111001100110011", "1100000000111100", "0111011100000000", "0000000011101110", "1100000000001100",
		"0111001100000000", "0000000111111111", "1111111111110110", "1100110011001000", "1111111110001000", "0011011011001000",
		"1111011100000000",
	}
	threeSubsets = []string{
		"0000000011221122", "1111111100002222", "1111000000002222", "1111222200000000", "1120112011201120", "0112011201120112",
		"0211021102110211", "2000200021112111", "2012201220122012", "1111000022221111", "0022001100110022",
	}
)
