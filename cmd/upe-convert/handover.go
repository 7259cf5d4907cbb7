package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/internal/graphviz"
)

// An engineError says that a graph is to be laid out by an engine of Graphviz.
type engineError struct{ engine string }

func (e *engineError) Error() string {
	return fmt.Sprintf("the layout engine %s needs Graphviz, which is not on the PATH", e.engine)
}

// refuseOtherEngines gives an [engineError] for a file whose layout attribute
// names another engine. That of nop is a finished drawing, unless nodes have been added since.
func refuseOtherEngines(f *formats.File) error {
	for i, d := range f.Drawings() {
		engine := f.Engine(i)
		unplaced := slices.ContainsFunc(d.Nodes, func(n core.Node) bool { return n.Placement != core.Pinned })
		if engine != "" && engine != "dot" && (!strings.HasPrefix(engine, "nop") || !unplaced) {
			return &engineError{engine}
		}
	}
	return nil
}

// drawOrHandOver does a task whose input was read with the given error, or leaves it to Graphviz.
func (s *invocation) drawOrHandOver(ctx context.Context, a *answer, input []byte, err error) error {
	j := s.job()
	if s.standIn && !s.write {
		j.Accept = refuseOtherEngines
	}
	if err == nil && s.graphviz.otherEngine() {
		err = &engineError{s.graphviz.engine}
	} else if err == nil {
		err = s.process(ctx, j, a, input)
	}
	engine, otherEngine := errors.AsType[*engineError](err)
	_, unsaved := errors.AsType[saveError](err)
	if err == nil || !otherEngine && (!s.standIn || unsaved || a.refusal != nil || s.check) {
		return err
	}
	if failure := s.handOver(ctx, a, input, err); !errors.Is(failure, graphviz.ErrMissing) {
		return failure
	}
	if !s.standIn || !otherEngine {
		return err
	}
	// A picture in rows serves dot's callers better than none.
	a.line = reportLine{Input: a.input, Moved: a.line.Moved, Removed: a.line.Removed}
	if err = s.process(ctx, s.job(), a, input); !s.quiet {
		a.complaints += fmt.Sprintf("Warning: %v; the graph is drawn in rows\n", engine)
	}
	return err
}

// handOver has Graphviz do a whole task, which failed here for the given cause.
func (s *invocation) handOver(ctx context.Context, a *answer, input []byte, cause error) error {
	args := s.graphviz.all()
	if s.quiet {
		args = append(args, "-q")
	}
	if s.graphviz.autoOutput {
		args = append(args, "-O")
	}
	// Graphviz pairs formats with files by their order, so those without a file come last.
	var printed []string
	for _, d := range a.outputs {
		format := "-T" + string(d.format)
		if d.format == "" {
			format = "-Tdot"
		}
		switch {
		case d.inPlace:
			return fmt.Errorf("%w; Graphviz may not rewrite an input", cause)
		case d.path == standard || s.graphviz.autoOutput:
			printed = append(printed, format)
		default:
			args = append(args, format, "-o"+d.path)
			if s.outDir != "" {
				_ = os.MkdirAll(filepath.Dir(d.path), 0o777) // Graphviz tells of any fault
			}
		}
	}
	if args = append(args, printed...); a.input != standard && isSpecial(a.input) {
		args = slices.DeleteFunc(args, func(arg string) bool { return arg == "-O" }) // a pipe has been drained, and has no place beside it
	} else if strings.HasPrefix(a.input, "-") && a.input != standard {
		args = append(args, "./"+a.input)
	} else if a.input != standard {
		args = append(args, a.input)
	}
	var out, complaints bytes.Buffer
	code, err := graphviz.Run(ctx, args, bytes.NewReader(input), &out, &complaints)
	if err != nil {
		return err
	}
	a.messages, a.complaints, a.graphvizExit = nil, complaints.String(), code
	if code != 0 {
		return fmt.Errorf("Graphviz failed, with exit status %d", code) //nolint:staticcheck // a proper name
	}
	a.line.Verdict, a.stdout = formats.Converted, &out
	for _, d := range a.outputs {
		if d.isFile() {
			a.line.addOutput(d.path)
		}
	}
	return nil
}

// asWarnings turns what Graphviz printed into messages of ours.
func asWarnings(complaints string) (warnings []core.Message) {
	for line := range strings.Lines(complaints) {
		if line = strings.TrimSpace(strings.TrimPrefix(line, "Warning:")); line != "" {
			warnings = append(warnings, core.Message{Severity: core.SeverityWarning, Text: "Graphviz: " + line})
		}
	}
	return warnings
}
