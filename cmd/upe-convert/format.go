package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upe/upe/formats"
	"github.com/upe/upe/internal/graphviz"
	"github.com/upe/upe/internal/job"
)

// A formatList is the value of --to, which may be given several times.
type formatList []job.Format

// commonFormats are offered by completions and suggestions.
var commonFormats = []string{"dot", "graphml", "svg", "png", "pdf"}

// renderedExtensions are those that ask for Graphviz by themselves. Any other
// extension keeps the input's format, as suits names like "plan.new".
var renderedExtensions = []string{"png", "pdf", "ps", "eps", "jpg", "jpeg", "gif", "webp", "bmp", "tif", "tiff", "xdot", "json", "fig", "cmapx"}

// foreignExtensions name graph formats that we do not write. DOT or GraphML under such a name would open nowhere.
var foreignExtensions = []string{"gml", "xgml", "gexf", "gxl", "tgf", "drawio", "vsdx", "mmd", "puml", "d2", "html", "tex"}

func extensionOf(name string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
}

func (l *formatList) Set(name string) error {
	name = strings.ToLower(name)
	if name == "" || strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789_.:-") != "" || strings.Contains(".:-", name[:1]) {
		return errors.New("give a format such as " + joinWords(commonFormats, "or"))
	}
	*l = append(*l, job.Format(name))
	return nil
}

func (l *formatList) String() string { return "" }
func (l *formatList) Type() string   { return repeatable }

// pairTargets pairs the formats with the outputs in their order, as Graphviz
// does. A format that is left over has no path, and an output takes the last format.
func (c *config) pairTargets() []destination {
	outputs := c.outputs
	if c.graphviz.autoOutput {
		outputs = nil
	}
	targets := make([]destination, max(len(c.to), len(outputs), 1))
	for i := range targets {
		t := &targets[i]
		if i < len(outputs) {
			t.path = outputs[i]
		}
		switch {
		case len(c.to) > 0:
			t.format = c.to[min(i, len(c.to)-1)]
		case c.graphviz.autoOutput || c.standIn && !c.write:
			t.format = "dot"
		default:
			t.format = formatOfName(t.path)
		}
	}
	return targets
}

// formatOfName returns the format that an output's name asks for, if any.
func formatOfName(name string) job.Format {
	if own, _ := formats.ByName(name); own != "" {
		return job.Format(own)
	}
	if extension := extensionOf(name); slices.Contains(renderedExtensions, extension) {
		return job.Format(extension)
	}
	return ""
}

// rename gives a file name the extension of format f, unless it has one already.
func rename(name string, f job.Format) string {
	if f == "" || formatOfName(name) == cmp.Or(job.Format(f.Native()), f) {
		return name
	}
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		name = name[:len(name)-len(".gz")]
	}
	extension, _, _ := strings.Cut(string(f), ":")
	if f.Native() == formats.DOT {
		extension = "gv"
	}
	return strings.TrimSuffix(name, filepath.Ext(name)) + "." + extension
}

// hintAtFormat adds to the error for an unknown format the name that was probably meant.
func hintAtFormat(err error) error {
	if unknown, ok := errors.AsType[*graphviz.FormatError](err); ok {
		if guess := nearest(unknown.Format, commonFormats); guess != "" && guess != unknown.Format {
			return fmt.Errorf("%w; did you mean -T %s?", err, guess)
		}
	}
	return err
}
