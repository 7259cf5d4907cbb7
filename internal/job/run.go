package job

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/internal/graphviz"
	"github.com/upe/upe/internal/readback"
)

// A run is a job under way.
type run struct {
	Job
	Result
	// ctx calls the run off, and limited also ends with its time.
	ctx, limited context.Context
	// outcomes has one for each format, since the format decides the form of the edges that are verified.
	outcomes map[formats.Format]*formats.Outcome
}

func (r *run) all(input []byte, outputs []Output) error {
	if err := r.read(input); err != nil || r.File == nil {
		return err
	}
	for i, out := range outputs {
		if out.InPlace && out.Format != "" && out.Format.Native() != r.File.Format() {
			return fmt.Errorf("the result in %s would replace this %s file; give it another name", out.Format, r.File.Format())
		}
		files, err := r.produce(out)
		if err != nil {
			return err
		}
		for graph, data := range files {
			r.Products = append(r.Products, Product{i, graph, data})
		}
	}
	return nil
}

func (r *run) read(input []byte) (err error) {
	began := time.Now()
	r.File, err = r.parse(r.limited, input)
	r.ReadTime = time.Since(began)
	if errors.Is(err, errReadingTimedOut) {
		r.Verdict, r.Messages = core.Undecided, []core.Message{{Severity: core.SeverityError, Text: err.Error()}}
		return nil
	} else if err != nil {
		return err
	}
	if r.Messages = r.File.Messages(); r.Accept != nil {
		return r.Accept(r.File)
	}
	return nil
}

func (r *run) produce(out Output) ([][]byte, error) {
	if out.Format.Rendered() || out.PreferGraphviz && out.Format.Native() != formats.GraphML {
		files, err := r.paint(out)
		if missing, ok := errors.AsType[*graphviz.FormatError](err); !ok || missing.Installed || out.Format.Rendered() {
			return files, err
		}
	}
	data, err := r.encode(out.Format.Native(), out.Write)
	if data == nil {
		return nil, err
	}
	return [][]byte{data}, err
}

func (r *run) paint(out Output) ([][]byte, error) {
	if !out.Format.Rendered() && !graphviz.Likely() { // spare the drawing for DOT
		return nil, &graphviz.FormatError{Format: string(out.Format)}
	}
	text, err := r.encode(formats.DOT, formats.WriteOptions{Compression: formats.Uncompressed, UTF8: true})
	if text == nil {
		return nil, err
	}
	began := time.Now()
	files, complaints, err := graphviz.Painting{
		Format: string(out.Format), Flags: r.GraphvizFlags, AsDrawn: r.Mode != Convert,
		AtOrigin:   r.Mode != Convert,
		Separately: out.Separately && len(r.File.Drawings()) > 1,
	}.Paint(r.ctx, text)
	r.EncodeTime += time.Since(began)
	if !strings.Contains(r.Complaints, complaints) {
		r.Complaints += complaints
	}
	if results := r.outcomes[formats.DOT].Results; out.Memory && out.Format.isSVG() && len(results) == len(files) {
		for i := 0; i < len(files) && err == nil; i++ {
			files[i], err = remember(files[i], results[i].Drawing)
		}
	}
	return files, err
}

// remember adds to Graphviz's SVG of one graph the exact geometry, which its own rounded and shifted shapes cannot give back.
func remember(picture []byte, d *core.Drawing) ([]byte, error) {
	end := bytes.LastIndex(picture, []byte("</svg>"))
	if end < 0 {
		return picture, nil
	}
	whole := bytes.NewBuffer(slices.Clip(picture[:end]))
	err := readback.Remember(whole, "", d)
	return append(whole.Bytes(), picture[end:]...), err
}

// encode returns nil if there is nothing to write.
func (r *run) encode(to formats.Format, w formats.WriteOptions) ([]byte, error) {
	outcome, err := r.solve(to)
	// A run that was called off must not save what a best effort made of its last moment.
	if err != nil || r.Mode == Check || r.ctx.Err() != nil {
		return nil, err
	}
	began := time.Now()
	data, messages, err := outcome.Encode(r.limited, w)
	r.EncodeTime += time.Since(began)
	if errors.Is(err, formats.ErrNoDrawing) && !Drawn(r.Verdict) {
		return nil, nil
	}
	if r.say(messages); err != nil {
		return nil, err
	}
	if data == nil {
		data = []byte{}
	}
	return data, nil
}

func (r *run) solve(to formats.Format) (outcome *formats.Outcome, err error) {
	if known := r.outcomes[to]; known != nil {
		return known, nil
	}
	switch o := (formats.Options{Options: r.Options, To: to, Layout: r.Layout}); r.Mode {
	case Convert:
		outcome = r.File.Convert(o)
	case Check:
		outcome, err = r.File.Check(r.limited, o)
	default:
		outcome, err = r.File.Extend(r.limited, o)
	}
	if err != nil {
		return nil, err
	}
	r.say(outcome.Messages)
	if r.outcomes[to] = outcome; r.Outcome == nil || Drawn(r.Verdict) && !Drawn(outcome.Verdict) {
		r.Outcome, r.Verdict = outcome, outcome.Verdict
	}
	return outcome, nil
}

// say adds messages, but none that has been said, as for an earlier output.
func (r *run) say(messages []core.Message) {
	said := map[core.Message]bool{}
	for _, m := range r.Messages {
		said[m] = true
	}
	for _, m := range messages {
		if !said[m] {
			r.Messages = append(r.Messages, m)
		}
	}
}
