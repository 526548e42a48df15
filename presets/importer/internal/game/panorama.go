package game

import (
	"errors"
	"fmt"
	"image"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/srgb"
	"phonglab/presets"
)

// Pixels is a picture in linear light.
type Pixels struct {
	Width, Height int
	At            func(x, y int) presets.Color
}

// Array is a JavaScript typed array of pixels.
type Array struct {
	Type          string
	Data          []float32
	Width, Height int // without them, it is a square of four channels
}

// Channels checks the array's size, and tells how many numbers a pixel has.
func (a *Array) Channels() (int, error) {
	if a.Width == 0 {
		a.Width = int(math.Sqrt(float64(len(a.Data) / 4)))
		a.Height = a.Width
	}
	if min(a.Width, a.Height) < 1 || max(a.Width, a.Height) > limit.PictureSide || len(a.Data) < a.Width*a.Height {
		return 0, errors.New("its pixels are missing")
	}
	return min(4, len(a.Data)/(a.Width*a.Height)), nil
}

// Value is a number of the array, with 1 for white.
func (a *Array) Value(index int) float64 {
	value := float64(a.Data[index])
	switch a.Type {
	case "Float32Array", "Float16Array":
		return value
	case "Uint16Array": // the bits of a half float
		bits := int(value)
		if exponent := bits >> 10 & 31; exponent > 0 && bits < 0x8000 {
			return math.Ldexp(float64(1024+bits&1023), exponent-25)
		}
		return 0
	}
	return value / 255
}

// Pixels has the array's first row at the top.
func (a *Array) Pixels(isSRGB bool) (Pixels, error) {
	channels, err := a.Channels()
	return Pixels{Width: a.Width, Height: a.Height, At: func(x, y int) (color presets.Color) {
		for c := range color {
			color[c] = a.Value((y*a.Width+x)*channels + min(c, channels-1))
			if isSRGB {
				color[c] = srgb.Decode(color[c])
			}
		}
		return color
	}}, err
}

// PixelsOf reads an 8-bit picture.
func PixelsOf(p *image.NRGBA, isSRGB bool) Pixels {
	return Pixels{Width: p.Rect.Dx(), Height: p.Rect.Dy(), At: func(x, y int) presets.Color {
		texel := p.NRGBAAt(x, y)
		color := presets.Color{float64(texel.R), float64(texel.G), float64(texel.B)}.Scale(1.0 / 255)
		if isSRGB {
			return color.Convert(presets.Direct, presets.Linear)
		}
		return color
	}}
}

// Cube looks a direction up in the faces +X, −X, +Y, −Y, +Z and −Z, laid out as OpenGL does.
func Cube(faces [6]Pixels, d geom.Vec) presets.Color {
	x, y, z := math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z)
	face, major, u, v := 4, d.Z, d.X/d.Z, -d.Y/z
	if x >= y && x >= z {
		face, major, u, v = 0, d.X, -d.Z/d.X, -d.Y/x
	} else if y >= z {
		face, major, u, v = 2, d.Y, d.X/y, d.Z/d.Y
	}
	if major < 0 {
		face++
	}
	p := faces[face]
	return p.At(min(int((u+1)/2*float64(p.Width)), p.Width-1), min(int((v+1)/2*float64(p.Height)), p.Height-1))
}

// Panorama is the light from each direction as a 360° picture, laid out as an environment light needs it.
func Panorama(width int, light func(direction geom.Vec) presets.Color) Pixels {
	return Pixels{Width: width, Height: width / 2, At: func(x, y int) presets.Color {
		east, south := (2*(float64(x)+0.5)/float64(width)-1)*math.Pi, 2*(float64(y)+0.5)/float64(width)*math.Pi
		return light(geom.V(math.Sin(south)*math.Sin(east), math.Cos(south), -math.Sin(south)*math.Cos(east)))
	}}
}

// Radiance gives the picture as a Radiance HDR file.
func (p Pixels) Radiance() []byte {
	file := fmt.Appendf(nil, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n", p.Height, p.Width)
	for i := range p.Width * p.Height {
		color, rgbe := p.At(i%p.Width, i/p.Width), [4]byte{}
		if peak := color.Max(); peak > 1e-9 && peak < 1e30 {
			_, exponent := math.Frexp(peak)
			for c, value := range color {
				rgbe[c] = byte(geom.Clamp(math.Round(math.Ldexp(value, 8-exponent)), 0, 255))
			}
			rgbe[3] = byte(exponent + 128)
		}
		file = append(file, rgbe[:]...)
	}
	return file
}

// NewEnvironment is an environment light that physically based materials reflect.
func NewEnvironment(name, source string, intensity float64) presets.Light {
	l := presets.NewLight(presets.Environment)
	l.Name, l.Image, l.Intensity, l.Specular = name, source, intensity, l.Specular.Scale(1.0/ReflectionGain)
	return l
}

// Faces reads a cube map that a console line has saved.
func Faces(arrays []Array, isSRGB bool) (faces [6]Pixels, err error) {
	if len(arrays) != len(faces) {
		return faces, errors.New("it does not have six faces")
	}
	for i := 0; i < len(faces) && err == nil; i++ {
		faces[i], err = arrays[i].Pixels(isSRGB)
	}
	return faces, err
}

// PanoramaWidth keeps the detail of a cube map, as far as a backdrop needs it.
func PanoramaWidth(faces [6]Pixels) int { return min(max(4*faces[0].Width, 64), 2048) }
