package main

import (
	"strings"
	"testing"
)

func TestTimeoutCoversReading(t *testing.T) {
	large := "digraph {" + strings.Repeat("a -> b;\n", 100_000) + "}"
	for flag, want := range map[string]int{"--check": exitUndecided, "--no-extend": exitOK} {
		var out, messages strings.Builder
		code := run(t.Context(), []string{flag, "--timeout", "1ns"}, streams{strings.NewReader(large), &out, &messages})
		if blamed := strings.Contains(messages.String(), "while the file was being read"); code != want || blamed != (want == exitUndecided) {
			t.Errorf("%s: exit %d with %q", flag, code, &messages)
		}
	}
}
