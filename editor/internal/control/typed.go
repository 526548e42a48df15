package control

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/lucasb-eyer/go-colorful"

	"phonglab/presets"
)

var decimal = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// ParseNumber reads a number as people type or paste it: 1,5 and 50% and 0.5f and 30° too.
func ParseNumber(typed string) (float64, error) {
	text := strings.NewReplacer(",", ".", "−", "-").Replace(strings.TrimSpace(typed))
	text, percent := strings.CutSuffix(text, "%")
	text = strings.TrimRight(text, "f°K ")
	if !decimal.MatchString(text) {
		return 0, fmt.Errorf("%q is not a number", typed)
	}
	n, _ := strconv.ParseFloat(text, 64) // one that is out of range comes back infinite, and the limits refuse it
	if percent {
		n, _ = strconv.ParseFloat(strconv.FormatFloat(n/100, 'g', 15, 64), 64)
	}
	return n, nil
}

var (
	hexColor = regexp.MustCompile(`^(?:#|0x)?([0-9a-f]{3}|[0-9a-f]{6})$`)
	triple   = regexp.MustCompile(`^(rgb|vec3|)\s*[(\[{]?([^()\[\]{}]*)[)\]}]?$`)
)

// ParseColor reads F80, #ff8800 and rgb(255, 136, 0) as what the screen shows, and 1, 0.53, 0 as the preset's own numbers.
func ParseColor(typed string, space presets.ColorSpace) (presets.Color, error) {
	text := strings.ToLower(strings.TrimSpace(typed))
	refused := fmt.Errorf("%q is not a colour such as F80, rgb(255, 136, 0) or 1, 0.5, 0", typed)
	if digits := hexColor.FindStringSubmatch(text); digits != nil {
		c, err := colorful.Hex("#" + digits[1])
		return FromScreen(presets.Color{c.R, c.G, c.B}, space), err
	}
	parts := triple.FindStringSubmatch(text)
	if parts == nil {
		return presets.Color{}, refused
	}
	words := strings.FieldsFunc(parts[2], func(r rune) bool { return strings.ContainsRune(",; \t", r) })
	if len(words) != 3 {
		words = strings.Fields(strings.ReplaceAll(parts[2], ";", " ")) // the commas may be decimal ones
	}
	if len(words) != 3 {
		return presets.Color{}, refused
	}
	var c presets.Color
	for i, word := range words {
		var err error
		c[i], err = ParseNumber(word)
		if err != nil {
			return c, refused
		}
		if parts[1] == "rgb" && !strings.HasSuffix(word, "%") {
			c[i] /= 255
		}
	}
	if parts[1] == "rgb" {
		return FromScreen(c, space), nil
	}
	return c, nil
}

// FromScreen gives tidy numbers that show as a colour, to the level.
func FromScreen(shown presets.Color, space presets.ColorSpace) presets.Color {
	c := shown.Convert(presets.Direct, space)
	return presets.Color{Digits(c[0], 3), Digits(c[1], 3), Digits(c[2], 3)}
}

// Digits rounds to a number of significant digits.
func Digits(n float64, digits int) float64 {
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', digits, 64), 64)
	return n
}

// Short writes a number with three significant digits, or in full from 1000 to ten million.
func Short(n float64) string { return Spellings(n)[0] }

// Spellings writes a number in ever shorter ways: as decimals while those are easy to read, and then with an exponent.
func Spellings(n float64) (spellings []string) {
	size := math.Abs(n)
	if size >= 1000 && size < 1e7 {
		spellings = append(spellings, strconv.FormatFloat(n, 'f', 0, 64))
	}
	for digits := 3; digits >= 2 && size < 1000 && (size >= 1e-6 || n == 0); digits-- {
		spellings = append(spellings, strconv.FormatFloat(Digits(n, digits)+0, 'f', -1, 64))
	}
	for digits := 3; digits >= 1; digits-- {
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(Digits(n, digits), 'e', -1, 64), "e")
		power, _ := strconv.Atoi(exponent)
		spellings = append(spellings, fmt.Sprintf("%se%d", mantissa, power))
	}
	return spellings
}
