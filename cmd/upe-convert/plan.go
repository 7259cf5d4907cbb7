package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upe/upe/formats"
	"github.com/upe/upe/internal/graphviz"
	"github.com/upe/upe/internal/job"
)

// standard names standard input or output in place of a file.
const standard = "-"

// A task is one input and where its results go.
type task struct {
	input string
	// outputs is empty only with a refusal.
	outputs []destination
	size    int64
	// refusal is why the task cannot be run.
	refusal error
}

// A destination is a result's place and format.
type destination struct {
	path   string // a file, standard, or nothing for --check
	format job.Format
	// inPlace is set if the path is the input's own file.
	inPlace bool
}

func (d destination) isFile() bool { return d.path != "" && d.path != standard }

func (t task) prints() bool {
	return slices.ContainsFunc(t.outputs, func(d destination) bool { return d.path == standard })
}

// plan lists the inputs in order, with folders expanded, and gives each its output.
func (c *config) plan() []task {
	var tasks []task
	for _, input := range c.inputs {
		t := task{input: input, outputs: c.outputsFor(input, filepath.Base(input))}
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

// outputsFor returns the destinations of an input that has the given name below --out-dir.
func (c *config) outputsFor(input, name string) []destination {
	outputs := slices.Clone(c.targets)
	for i := range outputs {
		switch out := &outputs[i]; {
		case c.check:
			out.path = ""
		case c.write:
			out.path = input
		case c.outDir != "":
			out.path = filepath.Join(c.outDir, rename(name, out.format))
		case c.graphviz.autoOutput:
			out.path = autoName(input, 0, out.format)
		case out.path == "" || isStandardOutput(out.path):
			out.path = standard
		}
	}
	return outputs
}

// autoName is where -O puts one graph of an input.
func autoName(input string, graph int, format job.Format) string {
	if input == standard {
		input = "noname.gv"
	}
	return graphviz.AutoName(input, graph, string(format))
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
			tasks = append(tasks, task{input: path, outputs: c.outputsFor(path, name), size: size})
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
