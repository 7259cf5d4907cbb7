// Package seeded makes property tests repeatable.
package seeded

import (
	"flag"
	"os"
	"testing"
)

// Main runs a package's tests with the same cases every time, unless -rapid.seed asks for others.
func Main(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}
