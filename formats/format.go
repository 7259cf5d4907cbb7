// Package formats reads, extends, converts and writes graph files.
//
// [Parse] or [ReadFile] turns bytes into a [File], whatever their format, text
// encoding and compression. [File.Extend] draws what is missing, and
// [Outcome.Encode] gives the bytes to save: the input's own with the new
// geometry spliced in, or a new file in another format.
//
// Bad input is a [*core.InputError], which names the line and column. That no
// drawing exists is no error but a verdict.
package formats

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/upe/upe/core"
)

// A Format is a kind of file. The zero Format leaves the choice to the input.
type Format string

// The formats. SVG is read only as an earlier drawing, by [ParseLayout].
const (
	DOT     Format = "dot"
	GraphML Format = "graphml"
	SVG     Format = "svg"
)

// ByName returns the format that a file name suggests, or the zero Format, and
// whether the name is that of a compressed file. Case does not matter.
func ByName(name string) (format Format, compressed bool) {
	name, compressed = strings.CutSuffix(strings.ToLower(name), ".gz")
	switch filepath.Ext(name) {
	case ".gv", ".dot":
		return DOT, compressed
	case ".graphml", ".xml":
		return GraphML, compressed
	case ".graphmlz":
		return GraphML, true
	case ".svg":
		return SVG, compressed
	case ".svgz":
		return SVG, true
	}
	return "", compressed
}

// recognise tells the two formats apart: XML opens with a tag, and DOT never does.
func recognise(text []byte) Format {
	if bytes.HasPrefix(bytes.TrimLeft(text, whiteSpace), []byte("<")) {
		return GraphML
	}
	return DOT
}

const whiteSpace = " \t\r\n"

// strangers are the files most often given by mistake, by their first bytes.
var strangers = []struct{ start, kind string }{
	{"\x89PNG", "a PNG picture"},
	{"\xff\xd8\xff", "a JPEG picture"},
	{"GIF8", "a GIF picture"},
	{"%PDF-", "a PDF document"},
	{"PK\x03\x04", "a zip archive"},
	{"\xd0\xcf\x11\xe0", "a Microsoft Office file"},
	{"\xfd7zXZ", "compressed with xz"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd"},
	{"BZh", "compressed with bzip2"},
	{"{", "JSON, by the look of it"},
	{"Creator", "GML, by the look of it"},
	{"version https://git-lfs", "a Git LFS pointer"},
}

func refuseStranger(data []byte) error {
	for _, s := range strangers {
		if bytes.HasPrefix(data, []byte(s.start)) {
			return &core.InputError{Source: start, Cause: fmt.Sprintf("the input is %s; only DOT and GraphML can be read", s.kind)}
		}
	}
	return nil
}

// start is the place of a fault that concerns the whole file.
var start = core.Position{Line: 1, Column: 1}

// positionAt returns the place that follows the given text.
func positionAt(before []byte) core.Position {
	line := before[bytes.LastIndexByte(before, '\n')+1:]
	return core.Position{Line: int32(bytes.Count(before, []byte("\n"))) + 1, Column: int32(len(line)) + 1}
}
