// Package graphviz finds and runs the installed Graphviz.
//
// This program may stand in for dot on the PATH, through a link, a copy or a
// script, so whatever is started here may be this program again. Each call
// therefore carries a mark, at which [ExitIfMistaken] gives way to the next
// program of the PATH.
package graphviz

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// The mark is in the environment and also in the arguments, since a script may drop either.
const (
	markVariable    = "UPE_CONVERT_RENDERING"
	exitNotGraphviz = 97
)

// markArgs also make any of Graphviz's programs behave as dot, until a later -K.
var markArgs = []string{"-Kdot", "-Kdot", "-Kdot"}

// ExitIfMistaken ends this process if it was started in the belief that it is Graphviz.
func ExitIfMistaken() {
	if os.Getenv(markVariable) != "" || strings.Contains(strings.Join(os.Args, " "), strings.Join(markArgs, " ")) {
		os.Exit(exitNotGraphviz)
	}
}

// programs lists what may be Graphviz, in the order of the PATH. Each of its programs can do the work of the others.
var programs = sync.OnceValue(func() (programs []string) {
	own, _ := os.Executable()
	self, _ := os.Stat(own)
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		for _, name := range []string{"dot", "neato"} {
			path, err := exec.LookPath(filepath.Join(folder, name))
			if err != nil || !filepath.IsAbs(folder) {
				continue
			}
			if info, err := os.Stat(path); err == nil && !os.SameFile(info, self) {
				programs = append(programs, path)
			}
		}
	}
	return programs
})

// Likely reports whether the PATH has anything that may be Graphviz.
func Likely() bool { return len(programs()) > 0 }

// ErrMissing says that there is no Graphviz to run.
var ErrMissing = errors.New("there is no Graphviz on the PATH")

// Run runs dot with the given streams, and returns its exit code.
func Run(ctx context.Context, args []string, in io.Reader, out, complaints io.Writer) (int, error) {
	for _, path := range programs() {
		cmd := exec.CommandContext(ctx, path, slices.Concat(markArgs, args)...)
		cmd.Env = append(os.Environ(), markVariable+"=1")
		if text, ok := in.(*bytes.Reader); ok {
			text.Seek(0, io.SeekStart) //nolint:errcheck // the start is always there
		}
		cmd.Stdin, cmd.Stdout, cmd.Stderr = in, out, complaints
		err := cmd.Run()
		exit, exited := errors.AsType[*exec.ExitError](err)
		switch {
		case !exited || exit.ExitCode() < 0:
			return 0, err
		case exit.ExitCode() != exitNotGraphviz:
			return exit.ExitCode(), nil
		}
	}
	return 0, ErrMissing
}

// VersionLine is what dot prints for -V. Callers choose their workarounds by
// it, so it names the version that will paint, or else the one that we follow.
func VersionLine(ctx context.Context) string {
	const middle = " - graphviz version "
	var reply strings.Builder
	if _, err := Run(ctx, []string{"-V"}, nil, &reply, &reply); err == nil {
		if _, version, found := strings.Cut(reply.String(), middle); found {
			return "dot" + middle + strings.TrimSpace(version)
		}
	}
	return "dot" + middle + "2.43.0 (0)"
}
