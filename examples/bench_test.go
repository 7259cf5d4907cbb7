package examples

import (
	"flag"
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

var folder = flag.String("folder", ".", "the graph files for BenchmarkBestEffort")

// BenchmarkBestEffort reads, finishes and writes each graph file below -folder.
func BenchmarkBestEffort(b *testing.B) {
	err := filepath.WalkDir(*folder, func(path string, _ fs.DirEntry, err error) error {
		if format, _ := formats.ByName(path); err == nil && (format == formats.DOT || format == formats.GraphML) {
			b.Run(filepath.Base(path), func(b *testing.B) {
				for b.Loop() {
					file, err := formats.ReadFile(path, formats.ReadOptions{})
					check(b, err)
					outcome, err := file.Extend(b.Context(), formats.Options{Options: core.Options{BestEffort: true}})
					check(b, err)
					_, _, err = outcome.Encode(b.Context(), formats.WriteOptions{})
					check(b, err)
				}
			})
		}
		return err
	})
	check(b, err)
}
