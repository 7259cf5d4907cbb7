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

// exitDotError is dot's exit code for a failure.
const exitDotError = 1

func isNamedDot(path string) bool {
	return strings.TrimSuffix(strings.ToLower(filepath.Base(path)), ".exe") == "dot"
}

// runAsDot is [run] for a caller who believes that this is Graphviz.
func runAsDot(ctx context.Context, args []string, std streams) int {
	c, err := parseArgs(args, true)
	if err != nil || !c.help && !c.version && c.needsNoLayoutOfOurs() {
		switch code, failure := graphviz.Run(ctx, args, std.in, std.out, std.err); {
		case failure == nil:
			return code
		case err == nil && !errors.Is(failure, graphviz.ErrMissing):
			err = failure
		}
	}
	switch {
	case err != nil:
		fmt.Fprintf(std.err, "Error: dot: %v\n", err)
		return exitDotError
	case c.help:
		return show(std, helpText())
	case c.version:
		fmt.Fprintln(std.err, graphviz.VersionLine(ctx))
		return exitOK
	}
	s := newInvocation(c, std)
	if s.start(ctx) == exitOK {
		return exitOK
	}
	return max(s.graphvizExit, exitDotError)
}

// needsNoLayoutOfOurs picks the calls that are Graphviz's as a whole: those that
// only reprint their input, and those that gather several inputs in one file.
func (c *config) needsNoLayoutOfOurs() bool {
	reprints := !slices.ContainsFunc(c.targets, func(d destination) bool { return d.format != "canon" && d.format != "dot_json" })
	return reprints || len(c.inputs) > 1 && slices.ContainsFunc(c.targets, destination.isFile)
}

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

// leavesToGraphviz reports whether Graphviz should get an input on which we failed.
func (s *invocation) leavesToGraphviz(t task, err error) bool {
	if _, otherEngine := errors.AsType[*engineError](err); otherEngine || err == nil {
		return otherEngine
	}
	_, unsaved := errors.AsType[saveError](err)
	return s.standIn && !unsaved && t.refusal == nil && !s.check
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
	if errors.Is(err, graphviz.ErrMissing) {
		return cause
	} else if err != nil {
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
