package suggest

import (
	"slices"
	"testing"
)

func TestClosest(t *testing.T) {
	candidates := []string{"", "deploy", "Build", "bundle"}
	for word, want := range map[string]string{"biuld": "Build", "BUNDEL": "bundle", "deplo": "deploy", "x": "", "archive": ""} {
		if got := Closest(word, slices.Values(candidates)); got != want {
			t.Errorf("Closest(%q) = %q, want %q", word, got, want)
		}
	}
}
