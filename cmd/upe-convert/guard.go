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
	if c.check || !c.write && c.outDir == "" && len(c.outputs) == 0 && !c.graphviz.autoOutput {
		return tasks
	}
	var files identities
	reader, writer := map[string]int{}, map[string]int{}
	kept := tasks[:0]
	for _, t := range tasks {
		in := files.of(t.input)
		if first, again := reader[in]; again && !t.prints() && slices.EqualFunc(kept[first].outputs, t.outputs, files.same) {
			continue
		}
		for i := range t.outputs {
			d := &t.outputs[i]
			if !d.isFile() {
				continue
			}
			out := files.of(d.path)
			switch rival, taken := writer[out]; {
			case !taken:
				writer[out], d.inPlace = len(kept), in == out
			case isSpecial(d.path):
			case rival == len(kept):
				t.refusal = fmt.Errorf("%s would be written twice", d.path)
			default:
				const clash = "%s would also be written from %s"
				t.refusal, kept[rival].refusal = fmt.Errorf(clash, d.path, kept[rival].input), fmt.Errorf(clash, d.path, t.input)
			}
		}
		reader[in], kept = len(kept), append(kept, t)
	}
	for out, i := range writer {
		if other, isInput := reader[out]; isInput && files.of(kept[i].input) != out && kept[i].refusal == nil {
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
	touches := func(t task) bool {
		return files.of(t.input) == report || slices.ContainsFunc(t.outputs, func(d destination) bool { return files.of(d.path) == report })
	}
	if files.of(c.layout) == report || slices.ContainsFunc(tasks, touches) {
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

func (ids *identities) same(a, b destination) bool { return ids.of(a.path) == ids.of(b.path) }

func realFolder(folder string) string {
	folder, _ = filepath.Abs(folder)
	if real, err := filepath.EvalSymlinks(folder); err == nil {
		return real
	}
	return folder
}
