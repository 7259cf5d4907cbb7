// Package imagesize reads the size of a picture from the start of its file.
package imagesize

import (
	"bufio"
	"encoding/xml"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
)

const (
	pointsPerPixel = 72.0 / 96
	mostBytes      = 4 << 20 // of a file are looked at
	mostPoints     = 1e6
)

// Of returns the size in points that Graphviz gives a PNG, JPEG, GIF or SVG file, or zero for anything else.
func Of(path string) (w, h float64) {
	// Opening a pipe or a device could wait for ever.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return 0, 0
	}
	file, err := os.Open(path)
	if err != nil {
		return 0, 0
	}
	defer func() { _ = file.Close() }() // it was only read
	if w, h = measure(bufio.NewReader(io.LimitReader(file, mostBytes))); !(w > 0 && h > 0 && w <= mostPoints && h <= mostPoints) {
		return 0, 0
	}
	return math.Floor(w), math.Floor(h)
}

func measure(r *bufio.Reader) (w, h float64) {
	var config image.Config
	// A file that is too short or malformed leaves the size zero.
	switch start, _ := r.Peek(2); string(start) {
	case "\x89P":
		config, _ = png.DecodeConfig(r)
	case "\xff\xd8":
		config, _ = jpeg.DecodeConfig(r)
	case "GI":
		config, _ = gif.DecodeConfig(r)
	default:
		return measureSVG(r)
	}
	return float64(config.Width) * pointsPerPixel, float64(config.Height) * pointsPerPixel
}

func measureSVG(r io.Reader) (w, h float64) {
	decoder := xml.NewDecoder(r)
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // the numbers are ASCII
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return 0, 0
		}
		if root, ok := token.(xml.StartElement); ok {
			return sizeOfRoot(root)
		}
	}
}

func sizeOfRoot(root xml.StartElement) (w, h float64) {
	values := map[string]string{}
	for _, a := range root.Attr {
		values[a.Name.Local] = a.Value
	}
	if root.Name.Local != "svg" {
		return 0, 0
	}
	if w, h = length(values["width"]), length(values["height"]); w > 0 && h > 0 {
		return w, h
	}
	if box := strings.Fields(strings.ReplaceAll(values["viewBox"], ",", " ")); len(box) == 4 {
		return length(box[2]), length(box[3])
	}
	return 0, 0
}

// length returns an SVG length in points. Like Graphviz, it takes a bare number for points.
func length(text string) float64 {
	digits := strings.TrimRight(strings.TrimSpace(text), "pxtcinm")
	unit := map[string]float64{"": 1, "pt": 1, "px": pointsPerPixel, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}
	v, _ := strconv.ParseFloat(digits, 64) // zero if it is no number
	return math.Round(v * unit[strings.TrimSpace(text)[len(digits):]])
}
