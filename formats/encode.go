package formats

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
	"github.com/upe/upe/graphml"
	"github.com/upe/upe/svg"
)

// Compression says whether a result is packed with gzip.
type Compression uint8

const (
	// AsInput packs a result in the input's format if the input was packed.
	AsInput Compression = iota
	// Uncompressed never packs.
	Uncompressed
	// Gzip always packs.
	Gzip
)

// WriteOptions steer [Outcome.Encode]. The zero value stores a result as its input was stored.
type WriteOptions struct {
	Compression Compression
	// UTF8 gives UTF-8 with no byte-order mark, whatever the input's encoding.
	UTF8 bool
	// SVG steers a picture.
	SVG svg.Options
}

// ErrNoDrawing is returned by [Outcome.Encode] when there is nothing to write.
var ErrNoDrawing = errors.New("formats: the outcome has no drawing")

// Encode returns the result as a file, with warnings of what the format cannot hold.
//
// In the input's own format it is the input with the new geometry spliced in,
// in the same encoding. In another format it is a new file in UTF-8, with the
// input's line ends. Without a drawing the error is [ErrNoDrawing], except that
// an impossible input has an SVG picture, which shows the conflict. The end
// of ctx hurries that picture, and never costs a finished drawing.
func (o *Outcome) Encode(ctx context.Context, w WriteOptions) ([]byte, []core.Message, error) {
	data, messages, err := o.uncompressed(ctx, w)
	if err != nil {
		return nil, nil, err
	}
	wasPacked := o.to == o.file.Format() && isGzip(o.file.raw)
	switch {
	case w.Compression == Uncompressed || w.Compression == AsInput && !wasPacked:
	case wasPacked && bytes.Equal(data, o.file.plain):
		data = o.file.raw
	default:
		data, err = pack(data)
	}
	return data, messages, err
}

func (o *Outcome) uncompressed(ctx context.Context, w WriteOptions) ([]byte, []core.Message, error) {
	switch o.to {
	case SVG:
		picture, err := o.picture(ctx, w.SVG)
		return picture, nil, err
	case o.file.Format():
		return o.splice(w.UTF8)
	case DOT:
		return o.convert(dot.Marshal)
	case GraphML:
		return o.convert(func(d []*core.Drawing) ([]byte, []core.Message, error) { return graphml.MarshalAs(d, o.file.dialect) })
	}
	return nil, nil, fmt.Errorf("formats: cannot write %q", o.to)
}

func (o *Outcome) drawings() ([]*core.Drawing, error) {
	drawings := make([]*core.Drawing, len(o.Results))
	for i, r := range o.Results {
		if drawings[i] = r.Drawing; o.Verdict == Converted {
			drawings[i] = r.Partial
		}
		if drawings[i] == nil {
			return nil, ErrNoDrawing
		}
	}
	return drawings, nil
}

func (o *Outcome) splice(asUTF8 bool) ([]byte, []core.Message, error) {
	drawings, err := o.drawings()
	if err != nil {
		return nil, nil, err
	}
	text, messages, err := o.file.doc.Splice(drawings)
	if err != nil {
		return nil, nil, err
	}
	s := o.file.source
	switch {
	case asUTF8 && (s.misdeclared || s.charset.codec != nil):
		return declare(text, s.format, nameUTF8), messages, nil
	case asUTF8:
		return text, messages, nil
	case bytes.Equal(text, s.text) && (o.Verdict == Converted || !s.misdeclared):
		return o.file.plain, messages, nil
	}
	data, err := s.store(text)
	return data, messages, err
}

func (o *Outcome) convert(marshal func([]*core.Drawing) ([]byte, []core.Message, error)) ([]byte, []core.Message, error) {
	drawings, err := o.drawings()
	if err != nil {
		return nil, nil, err
	}
	text, messages, err := marshal(o.file.doc.Annotate(drawings))
	if err != nil {
		return nil, nil, err
	}
	if doc, ok := o.file.doc.(*graphml.Document); ok {
		messages = append(messages, doc.Unshown()...)
	}
	// A charset attribute may have come along as data, from a DOT file long ago.
	if name := declarationOf(text, o.to).name; squeeze(cmp.Or(name, nameUTF8)) != squeeze(nameUTF8) && !isASCII(text) {
		text = declare(text, o.to, nameUTF8)
	}
	if usesCRLF(o.file.source.text) {
		text = withCRLF(text, o.to)
	}
	return text, messages, nil
}

func (o *Outcome) picture(ctx context.Context, options svg.Options) ([]byte, error) {
	if _, err := o.drawings(); err != nil && o.Verdict != core.Impossible {
		return nil, err
	}
	var picture bytes.Buffer
	err := svg.WriteWith(ctx, &picture, options, o.Results...)
	return picture.Bytes(), err
}
