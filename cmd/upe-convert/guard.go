package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/upe/upe/internal/atomicfile"
)

// guardOutputs refuses the tasks whose output would replace another's, or an
// input. A file that is named twice for one output is done once.
func (c *config) guardOutputs(tasks []task) []task {
	if c.check || !c.write && c.outDir == "" && c.output == "" {
		return tasks
	}
	var files identities
	reader, writer := map[string]int{}, map[string]int{}
	kept := tasks[:0]
	for _, t := range tasks {
		in := files.of(t.input)
		if t.output != "" && t.output != standard {
			out := files.of(t.output)
			if rival, taken := writer[out]; !taken {
				writer[out], t.inPlace = len(kept), in == out
			} else if files.of(kept[rival].input) == in {
				continue
			} else if !isSpecial(t.output) {
				const clash = "%s would also be written from %s"
				t.refusal, kept[rival].refusal = fmt.Errorf(clash, t.output, kept[rival].input), fmt.Errorf(clash, t.output, t.input)
			}
		}
		reader[in], kept = len(kept), append(kept, t)
	}
	for out, i := range writer {
		if other, isInput := reader[out]; isInput && !kept[i].inPlace && kept[i].refusal == nil {
			kept[i].refusal = fmt.Errorf("its result would replace the input %s", kept[other].input)
		}
	}
	return kept
}

func (c *config) reportsToFile() bool { return c.reportPath != "" && !isStandardOutput(c.reportPath) }

// reportClash refuses a report that would replace one of the run's other files.
func (c *config) reportClash(tasks []task) error {
	if !c.reportsToFile() || isSpecial(c.reportPath) {
		return nil
	}
	var files identities
	report := files.of(c.reportPath)
	if files.of(c.layout) == report || slices.ContainsFunc(tasks, func(t task) bool { return files.of(t.input) == report || files.of(t.output) == report }) {
		return errors.New("the report would replace an input or a result")
	}
	return nil
}

// isSpecial reports whether path is a device or pipe, which many may write to.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// identities gives every path of one file the same name, whether or not the file exists.
type identities struct{ folders map[string]string }

func (ids *identities) of(path string) string {
	if path == "" || path == standard {
		return path
	}
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		path = atomicfile.Resolve(path)
	}
	folder, name := filepath.Split(path)
	real, known := ids.folders[folder]
	if !known {
		real = realFolder(folder)
		if ids.folders == nil {
			ids.folders = map[string]string{}
		}
		ids.folders[folder] = real
	}
	if path = filepath.Join(real, name); runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return strings.ToLower(path) // their usual file systems ignore case
	}
	return path
}

func realFolder(folder string) string {
	folder, _ = filepath.Abs(folder)
	if real, err := filepath.EvalSymlinks(folder); err == nil {
		return real
	}
	return folder
}
