package main

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upe/upe/formats"
)

// An outputFormat is one of ours, or the name of one that Graphviz renders, such as "png:cairo".
type outputFormat string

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

func (f *outputFormat) Set(name string) error {
	name = strings.ToLower(name)
	if name == "" || strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789_.:") != "" || name[0] == '.' {
		return errors.New("give a format such as " + joinWords(commonFormats, "or"))
	}
	if name == "gv" {
		name = "dot"
	}
	*f = outputFormat(name)
	return nil
}

func (f *outputFormat) String() string { return string(*f) }
func (f *outputFormat) Type() string   { return "format" }

// native returns the format if we write it ourselves, and else the zero Format.
func (f outputFormat) native() formats.Format {
	if own := formats.Format(f); own == formats.DOT || own == formats.GraphML || own == formats.SVG {
		return own
	}
	return ""
}

func (f outputFormat) rendered() bool { return f != "" && f.native() == "" }

// formatOfName returns the format that an output's name asks for, if any.
func formatOfName(name string) outputFormat {
	if own, _ := formats.ByName(name); own != "" {
		return outputFormat(own)
	}
	if extension := extensionOf(name); slices.Contains(renderedExtensions, extension) {
		return outputFormat(extension)
	}
	return ""
}

// rename gives a file name the extension of format f, unless it has one already.
func (f outputFormat) rename(name string) string {
	if f == "" || formatOfName(name) == f {
		return name
	}
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		name = name[:len(name)-len(".gz")]
	}
	extension, _, _ := strings.Cut(string(f), ":")
	if f.native() == formats.DOT {
		extension = "gv"
	}
	return strings.TrimSuffix(name, filepath.Ext(name)) + "." + extension
}
