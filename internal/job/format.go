package job

import (
	"strings"

	"github.com/upe/upe/formats"
)

// A Format is one of ours, or the name of one that Graphviz renders, such as
// "png:cairo". The zero Format is the input's own.
type Format string

// Native returns the format if we write it ourselves, and else the zero Format.
func (f Format) Native() formats.Format {
	if f == "gv" {
		return formats.DOT
	}
	if own := formats.Format(f); own == formats.DOT || own == formats.GraphML || own == formats.SVG {
		return own
	}
	return ""
}

// Rendered reports whether the format is one of Graphviz's.
func (f Format) Rendered() bool { return f != "" && f.Native() == "" }

// isSVG reports whether the format is uncompressed SVG, by whichever renderer.
func (f Format) isSVG() bool { return f == "svg" || strings.HasPrefix(string(f), "svg:") }
