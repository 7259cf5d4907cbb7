package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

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
