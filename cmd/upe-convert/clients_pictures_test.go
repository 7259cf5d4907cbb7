//go:build clients

package main

import (
	"fmt"
	"image"
	"image/png"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/beevik/etree"
)

// An area is a rectangle of an image map.
type area struct {
	href string
	box  image.Rectangle
}

func areasIn(html string) (areas []area) {
	attribute := func(tag, name string) string {
		_, value, _ := strings.Cut(tag, " "+name+`="`)
		value, _, _ = strings.Cut(value, `"`)
		return value
	}
	for _, tag := range regexp.MustCompile(`<area shape="rect"[^>]*>`).FindAllString(html, -1) {
		n := numbersIn(attribute(tag, "coords"))
		areas = append(areas, area{attribute(tag, "href"), image.Rect(n[0], n[1], n[2], n[3])})
	}
	return areas
}

func numbersIn(text string) (numbers []int) {
	for _, word := range regexp.MustCompile(`-?[\d.]+`).FindAllString(text, -1) {
		value, _ := strconv.ParseFloat(word, 64)
		numbers = append(numbers, int(math.Round(value)))
	}
	return numbers
}

func (w *workshop) png(name string) image.Image {
	w.Helper()
	pixels, err := png.Decode(strings.NewReader(w.read(name)))
	w.check(err)
	return pixels
}

func colourAt(pixels image.Image, p image.Point) string {
	r, g, b, _ := pixels.At(p.X, p.Y).RGBA()
	return fmt.Sprintf("%02x%02x%02x", r>>8, g>>8, b>>8)
}

// isOutlined reports whether the picture has a dark line at each corner of a box.
func isOutlined(pixels image.Image, box image.Rectangle) bool {
	darkNear := func(x, y int) bool {
		for i := range 9 {
			if r, _, _, a := pixels.At(x+i%3-1, y+i/3-1).RGBA(); a > 0x8000 && r < a*3/4 {
				return true
			}
		}
		return false
	}
	return darkNear(box.Min.X, box.Min.Y) && darkNear(box.Max.X, box.Min.Y) && darkNear(box.Min.X, box.Max.Y) && darkNear(box.Max.X, box.Max.Y)
}

func (w *workshop) xml(name string) *etree.Document {
	w.Helper()
	document := etree.NewDocument()
	w.check(document.ReadFromString(w.read(name)))
	return document
}

// linksIn gives for each text of an SVG the link that it lies in.
func (w *workshop) linksIn(picture string) map[string]string {
	w.Helper()
	links := map[string]string{}
	for _, link := range w.xml(picture).FindElements("//a") {
		for _, text := range link.FindElements(".//text") {
			links[text.Text()] = link.SelectAttrValue("xlink:href", "")
		}
	}
	return links
}
