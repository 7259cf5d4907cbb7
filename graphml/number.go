package graphml

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

const maxCoordinate = 1e9

// The faults of a coordinate, each the end of a sentence about it.
var (
	errDecimalComma = errors.New("has a decimal comma; GraphML needs a point")
	errNoNumber     = errors.New("is not a number")
	errOutOfRange   = errors.New("is not a finite number within 1e9")
	errNegative     = errors.New("is negative")
)

func parseCoordinate(text string) (float64, error) {
	text = strings.TrimSpace(text)
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax) || strings.ContainsAny(text, "xX_"):
		if _, err := strconv.ParseFloat(strings.NewReplacer(".", "", ",", ".").Replace(text), 64); err == nil && strings.Contains(text, ",") {
			return 0, errDecimalComma
		}
		return 0, errNoNumber
	case !(math.Abs(value) <= maxCoordinate):
		return 0, errOutOfRange
	}
	return value, nil
}

func parseLength(text string) (float64, error) {
	value, err := parseCoordinate(text)
	if value < 0 {
		return 0, errNegative
	}
	return value, err
}

// hint reads a number that is only a matter of looks, and so is never an error.
func hint(text string) (value float64, ok bool) {
	if text == "" {
		return 0, false
	}
	value, err := parseCoordinate(text)
	return value, err == nil
}

func hintOr(text string, fallback float64) float64 {
	if value, ok := hint(text); ok {
		return value
	}
	return fallback
}

func (r *reader) badNumber(offset int, name, text string, cause error) {
	r.fail(offset, "%s %q %v", name, markup.Brief(strings.TrimSpace(text)), cause)
}

// number reads an attribute, and reports whether there is one.
func (r *reader) number(e element, name string, parse func(string) (float64, error)) (float64, bool) {
	text := e.Attr(name)
	if text == "" {
		return 0, false
	}
	value, err := parse(text)
	if err != nil {
		r.badNumber(e.AttrOffset(name), name, text, err)
	}
	return value, true
}

// formatNumber writes the shortest decimal that reads back as value.
func formatNumber(value float64) string {
	if value == 0 {
		return "0" // never "-0"
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// hundredths rounds a length that is not verified, such as a label's place, and so need not be exact.
func hundredths(value float64) float64 { return math.Round(value*100) / 100 }

// difference returns the d with the fewest digits for which base+d is exactly
// sum. Where floating point has no such d, it returns a short one that misses
// only by the rounding of that addition.
func difference(sum, base float64) float64 {
	nearest := sum - base
	spacing := math.Nextafter(math.Abs(nearest), math.Inf(1)) - math.Abs(nearest)
	reachable := base+nearest == sum
	for scale := 1.0; scale < 1e16; scale *= 10 {
		d := math.Round(nearest*scale) / scale
		if base+d == sum || !reachable && math.Abs(d-nearest) <= spacing {
			return d
		}
	}
	return nearest
}

// A box is yEd's geometry: the top left corner, with y growing downward, and the size.
type box struct{ x, y, w, h float64 }

func (b box) centre() core.Point { return fromScreen(b.x+b.w/2, b.y+b.h/2) }

func (b box) frame() *core.Rect {
	return &core.Rect{Min: fromScreen(b.x, b.y+b.h), Max: fromScreen(b.x+b.w, b.y)}
}

func boxAround(centre core.Point, size core.Size) box {
	return box{difference(centre.X, size.W/2), difference(-centre.Y, size.H/2), size.W, size.H}
}

func boxOf(frame core.Rect) box {
	return box{frame.Min.X, -frame.Max.Y, difference(frame.Max.X, frame.Min.X), difference(-frame.Min.Y, -frame.Max.Y)}
}

// fromScreen turns y upward, without making a negative zero.
func fromScreen(x, y float64) core.Point { return core.Point{X: x, Y: 0 - y} }
