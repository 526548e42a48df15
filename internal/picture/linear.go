package picture

import (
	"encoding/binary"
	"image"
	"math"
	"sync"

	"phonglab/internal/picture/internal/exr"
	"phonglab/internal/srgb"
)

// Pictures of floating-point numbers are linear. As colours they are encoded to sRGB, like those of all other files.

var encodedLevels = sync.OnceValue(func() *[1 << 16]uint8 {
	var levels [1 << 16]uint8
	for i := range levels {
		levels[i] = toByte(srgb.Encode(float64(i) / math.MaxUint16))
	}
	return &levels
})

// setPixel stores red, green, blue and alpha as bytes.
func (r *reading) setPixel(to []uint8, pixel [4]float32) {
	for c, value := range pixel {
		if value = min(finite(value), 1); r.linear && r.use == AsColor && c < 3 {
			to[c] = encodedLevels()[uint16(value*math.MaxUint16+0.5)]
		} else {
			to[c] = uint8(value*255 + 0.5)
		}
	}
}

// finite keeps a value between 0 and the largest 16-bit float. What is no number becomes 0.
func finite(value float32) float32 {
	if value > 0 {
		return min(value, 65504)
	}
	return 0
}

func unpremultiplied(pixel [4]float32) [4]float32 {
	if alpha := pixel[3]; alpha > 0 && alpha < 1 {
		return [4]float32{pixel[0] / alpha, pixel[1] / alpha, pixel[2] / alpha, alpha}
	}
	return pixel
}

// sampleAt reads an integer of 8 or 16 bits as a share of the highest, or a float of 32.
func sampleAt(data []byte, index, bits int, order binary.ByteOrder) float32 {
	switch bits {
	case 8:
		return float32(data[index]) / math.MaxUint8
	case 16:
		return float32(order.Uint16(data[2*index:])) / math.MaxUint16
	}
	return math.Float32frombits(order.Uint32(data[4*index:]))
}

var isEXR = hasSignature(`v/1\x01`)

func (r *reading) decodeEXR(data []byte) (image.Image, error) {
	var p *image.NRGBA
	r.linear = true
	err := exr.Decode(data, func(width, height, room int) error {
		err := r.accept(width, height, room)
		if err == nil {
			p = image.NewNRGBA(image.Rect(0, 0, width, height))
		}
		return err
	}, func(x, y int, pixel [4]float32) { r.setPixel(p.Pix[p.PixOffset(x, y):], unpremultiplied(pixel)) })
	return p, err
}

func decodeEXRPanorama(data []byte) (p *Panorama, err error) {
	err = exr.Decode(data, func(width, height, room int) error {
		err := newReading(data, AsData).accept(width, height, room)
		if err == nil {
			p = newPanorama(width, height)
			p.Linear = true
		}
		return err
	}, func(x, y int, pixel [4]float32) {
		for c, value := range pixel[:3] {
			p.Pix[3*(y*p.Width+x)+c] = finite(value)
		}
	})
	return p, err
}
