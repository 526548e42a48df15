package picture

import (
	"encoding/binary"
	"fmt"
	"image"
	"io"
)

// ddsHeader is the start of a DirectDraw Surface file. Only the first picture in the file is read: the largest
// mipmap, of the first face or layer.
type ddsHeader struct {
	_             [3]uint32
	Height, Width uint32
	_             [15]uint32
	Flags         uint32
	FourCC        [4]byte
	Bits          uint32
	Masks         [4]uint32 // red, green, blue, alpha
	_             [5]uint32
}

const ddsAlphaPixels, ddsAlphaOnly, ddsFourCC, ddsLuminance = 0x1, 0x2, 0x4, 0x20000

// dxgiCompressed and dxgiPlain translate the DXGI formats of a DX10 header into those of the old header.
var (
	dxgiCompressed = map[uint32]string{
		70: "DXT1", 71: "DXT1", 72: "DXT1", 73: "DXT3", 74: "DXT3", 75: "DXT3", 76: "DXT5", 77: "DXT5", 78: "DXT5",
		79: "BC4U", 80: "BC4U", 81: "BC4S", 82: "BC5U", 83: "BC5U", 84: "BC5S", 97: "BC7L", 98: "BC7L", 99: "BC7L",
	}
	rgba8, bgra8, bgrx8 = [5]uint32{32, 0xff, 0xff00, 0xff0000, 0xff000000}, [5]uint32{32, 0xff0000, 0xff00, 0xff, 0xff000000}, [5]uint32{32, 0xff0000, 0xff00, 0xff}
	dxgiPlain           = map[uint32][5]uint32{ // bits, then masks
		27: rgba8, 28: rgba8, 29: rgba8, 87: bgra8, 90: bgra8, 91: bgra8, 88: bgrx8, 92: bgrx8, 93: bgrx8,
		24: {32, 0x3ff, 0xffc00, 0x3ff00000, 0xc0000000}, 49: {16, 0xff, 0xff00},
		56: {16, 0xffff, 0xffff, 0xffff}, 61: {8, 0xff, 0xff, 0xff}, 65: {8, 0, 0, 0, 0xff},
		85: {16, 0xf800, 0x7e0, 0x1f}, 86: {16, 0x7c00, 0x3e0, 0x1f, 0x8000}, 115: {16, 0xf00, 0xf0, 0xf, 0xf000},
	}
)

const ddsAdvice = "save it as PNG, or as DDS in BC1 to BC5, in BC7 or with 8 bits a channel"

func readDDSHeader(r io.Reader) (h ddsHeader, err error) {
	if err := binary.Read(r, binary.LittleEndian, &h); err != nil {
		return h, err
	}
	if h.Flags&(ddsAlphaPixels|ddsAlphaOnly) == 0 {
		h.Masks[3] = 0
	}
	if h.Flags&ddsLuminance != 0 {
		h.Masks[1], h.Masks[2] = h.Masks[0], h.Masks[0]
	}
	if h.Flags&ddsFourCC == 0 || string(h.FourCC[:]) != "DX10" {
		return h, nil
	}
	var extension [5]uint32
	if err := binary.Read(r, binary.LittleEndian, &extension); err != nil {
		return h, err
	}
	if plain, ok := dxgiPlain[extension[0]]; ok {
		h.Flags, h.Bits, h.Masks = 0, plain[0], [4]uint32(plain[1:])
	} else if copy(h.FourCC[:], dxgiCompressed[extension[0]]) == 0 {
		return h, fmt.Errorf("its DXGI format %d is not supported; %s", extension[0], ddsAdvice)
	}
	return h, nil
}

func ddsConfig(r io.Reader) (image.Config, error) {
	h, err := readDDSHeader(r)
	return image.Config{Width: int(h.Width), Height: int(h.Height)}, err
}

func decodeDDS(r io.Reader) (image.Image, error) {
	h, err := readDDSHeader(r)
	if err != nil {
		return nil, err
	}
	p := image.NewNRGBA(image.Rect(0, 0, int(h.Width), int(h.Height)))
	if h.Flags&ddsFourCC == 0 {
		return p, h.readPlain(r, p)
	}
	format, ok := blockFormats[string(h.FourCC[:])]
	if !ok {
		return nil, fmt.Errorf("its format %q is not supported; %s", h.FourCC[:], ddsAdvice)
	}
	row := make([]byte, (p.Rect.Dx()+3)/4*format.bytes)
	var texels block
	for y := 0; y < p.Rect.Dy(); y += 4 {
		if _, err := io.ReadFull(r, row); err != nil {
			return nil, err
		}
		for x := 0; x < p.Rect.Dx(); x += 4 {
			format.decode(row[x/4*format.bytes:], &texels)
			for i, c := range texels {
				p.SetNRGBA(x+i%4, y+i/4, c) // which ignores texels past the edge
			}
		}
	}
	return p, nil
}

func (h ddsHeader) readPlain(r io.Reader, p *image.NRGBA) error {
	if h.Bits%8 != 0 || h.Bits == 0 || h.Bits > 32 {
		return fmt.Errorf("%d bits a pixel are not supported; %s", h.Bits, ddsAdvice)
	}
	size := int(h.Bits / 8)
	row := make([]byte, p.Rect.Dx()*size+3) // every pixel is read as four bytes, and masked
	for y := range p.Rect.Dy() {
		if _, err := io.ReadFull(r, row[:len(row)-3]); err != nil {
			return err
		}
		for x := range p.Rect.Dx() {
			value, to := binary.LittleEndian.Uint32(row[x*size:]), p.Pix[p.PixOffset(x, y):]
			to[3] = 255
			for channel, mask := range h.Masks {
				if mask != 0 {
					to[channel] = toByte(float64(value&mask) / float64(mask))
				}
			}
		}
	}
	return nil
}
