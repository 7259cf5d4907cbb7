package color

import (
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for _, c := range []struct{ text, scheme, want string }{
		{"#FF8000", "", "#ff8000"}, {"#ff 80 00", "", "#ff8000"}, {"#f80", "", "#ff8800"},
		{"#ff800040", "", "#ff800040"}, {"#ff8000ff", "", "#ff8000"},
		{"0.5 1 1", "", "#00ffff"}, {".1,.5,.8", "", "#cca366"}, {"0 1 1 0.5", "", "#ff00007f"},
		{"Light Blue", "", "#add8e6"}, {"goldenrod2", "", "#eeb422"}, {"grey50", "", "#7f7f7f"},
		{"green", "", "#00ff00"}, {"green", "svg", "#008000"}, {"/svg/green", "", "#008000"}, {"/x11/green", "svg", "#00ff00"},
		{"9", "Blues9", "#08306b"}, {"/blues9/1", "", "#f7fbff"}, {"//2", "blues9", "#deebf7"}, {"red", "blues9", "#ff0000"},
		{"red;0.3:blue", "", "#ff0000"}, {":blue", "", "#0000ff"}, {"transparent", "", Transparent},
		{"10", "blues9", ""}, {"1", "", ""}, {"#12345", "", ""}, {"#gggggg", "", ""}, {"nonesuch", "", ""}, {"///blues9", "", ""},
	} {
		if got := Parse(c.text, c.scheme); got != c.want {
			t.Errorf("%q in %q: got %q, want %q", c.text, c.scheme, got, c.want)
		}
	}
}

func TestEveryNameIsFound(t *testing.T) {
	for line := range strings.Lines(names) {
		if words := strings.Fields(line); len(words) != 2 {
			t.Errorf("the line %q", line)
		} else if got, _ := named(words[0]); got != words[1] {
			t.Errorf("%s: got %q", words[0], got)
		}
	}
}
