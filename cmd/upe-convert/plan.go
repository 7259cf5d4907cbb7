package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/upe/upe/formats"
)

// standard names standard input or output in place of a file.
const standard = "-"

// A task is one input and where its result goes.
type task struct {
	input  string
	output string // a file, standard, or nothing for --check
	size   int64
	// inPlace is set if the output is the input's own file.
	inPlace bool
	// refusal is why the task cannot be run.
	refusal error
}

// plan lists the inputs in order, with folders expanded, and gives each its output.
func (c *config) plan() []task {
	var tasks []task
	for _, input := range c.inputs {
		t := task{input: input, output: c.outputFor(input, filepath.Base(input))}
		if input != standard {
			if info, err := os.Stat(input); err == nil && info.IsDir() {
				tasks = append(tasks, c.planFolder(input)...)
				continue
			} else if err == nil {
				t.size = info.Size()
			}
		}
		tasks = append(tasks, t)
	}
	return c.guardOutputs(tasks)
}

// outputFor returns the destination of an input that has the given name below --out-dir.
func (c *config) outputFor(input, name string) string {
	switch {
	case c.check:
		return ""
	case c.write:
		return input
	case c.outDir != "":
		return filepath.Join(c.outDir, rename(name, c.to))
	case c.output != "" && !isStandardOutput(c.output):
		return c.output
	}
	return standard
}

func isStandardOutput(name string) bool {
	return name == standard || name == "/dev/stdout" || name == "/dev/fd/1"
}

func (c *config) planFolder(root string) (tasks []task) {
	c.walk(root, func(name string, entry fs.DirEntry, err error) {
		path := filepath.Join(root, name)
		if err != nil {
			tasks = append(tasks, task{input: path, refusal: fileError("cannot read the folder", err)})
		} else if size, ok := graphFile(path, entry); ok {
			tasks = append(tasks, task{input: path, output: c.outputFor(path, name), size: size})
		}
	})
	if len(tasks) == 0 && !c.watch {
		return []task{{input: root, refusal: errors.New("the folder holds no .gv, .dot, .graphml or .graphmlz file")}}
	}
	return tasks
}

// walk visits what lies below root by name, leaving out what is hidden and the --out-dir.
func (c *config) walk(root string, visit func(name string, entry fs.DirEntry, err error)) {
	outDir, _ := os.Stat(c.outDir)
	var descend func(folder string)
	descend = func(folder string) {
		entries, err := os.ReadDir(filepath.Join(root, folder))
		if err != nil {
			visit(folder, nil, err)
		}
		for _, entry := range entries {
			if strings.HasPrefix(entry.Name(), ".") {
				continue
			}
			name := filepath.Join(folder, entry.Name())
			if !entry.IsDir() {
				visit(name, entry, nil)
			} else if info, err := entry.Info(); err != nil || !os.SameFile(info, outDir) {
				visit(name, entry, nil)
				descend(name)
			}
		}
	}
	descend("")
}

// graphFile reports whether a folder's entry is a graph, and its size.
func graphFile(path string, entry fs.DirEntry) (size int64, ok bool) {
	if format, _ := formats.ByName(path); entry.IsDir() || format != formats.DOT && format != formats.GraphML {
		return 0, false
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return info.Size(), !strings.Contains(strings.ToLower(entry.Name()), ".xml") || opensAsGraphML(path)
}

// opensAsGraphML picks the graphs from among the many files that are named .xml.
func opensAsGraphML(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 4096))
	return bytes.Contains(bytes.ReplaceAll(head, []byte{0}, nil), []byte("<graphml")) // zeros, for UTF-16
}
