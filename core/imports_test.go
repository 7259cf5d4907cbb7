package core_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// mayImport gives, for each folder directly under core/internal, the others that its code may use.
var mayImport = map[string][]string{
	"geom":    nil,
	"poll":    nil,
	"match":   {"geom", "poll", "model"},
	"model":   {"geom", "poll"},
	"verify":  {"geom", "poll", "model"},
	"decide":  {"geom", "poll", "model"},
	"explain": {"geom", "poll", "model", "decide", "verify"},
	"draw":    {"geom", "poll", "model", "decide", "verify"},
	"testkit": {"geom", "poll", "model"},
}

func TestImportsRunOneWay(t *testing.T) {
	const module = "github.com/upe/upe/"
	files := 0
	err := filepath.WalkDir("internal", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		stage := strings.Split(filepath.ToSlash(path), "/")[1]
		allowed, known := mayImport[stage]
		if !known {
			t.Errorf("%s lies in no stage", path)
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
			used, _, _ := strings.Cut(strings.TrimPrefix(imported, "core/internal/"), "/")
			if ours && used != stage && !slices.Contains(allowed, used) {
				t.Errorf("%s imports %s, against the direction of the stages", path, imported)
			}
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("read %d files: %v", files, err)
	}
}
