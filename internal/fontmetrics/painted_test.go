package fontmetrics

import "testing"

// The widths are those that Graphviz 2.43 paints at 14 points.
func TestPaintedWidths(t *testing.T) {
	for font, want := range map[string]float64{
		"Times-Roman":       203,
		"Times-Bold":        221,
		"Times":             169,
		"Times New Roman":   196,
		"Helvetica":         196,
		"Helvetica,Arial":   175,
		"Arial":             173,
		"Arial Bold Italic": 184,
		"Nonesuch,Courier":  215,
		"mono":              215,
		"Verdana Black":     219,
	} {
		if got := Painted(font, false, false).Width("AVATAR, to sell Wyoming 11", 14); got != want {
			t.Errorf("%q: got %v, want %v", font, got, want)
		}
	}
}

func TestAFixedWidthFontThatMayBeMissingGetsRoomEitherWay(t *testing.T) {
	for _, text := range []string{"illicit", "WOMAN"} {
		width := func(font string) float64 { return Painted(font, false, false).Width(text, 14) }
		if got := width("Menlo"); got != max(width("mono"), width("sans")) {
			t.Errorf("%s is %v wide", text, got)
		}
	}
}
