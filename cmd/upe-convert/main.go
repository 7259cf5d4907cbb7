// Command upe-convert completes a partly drawn directed graph, in DOT or
// GraphML, so that every new edge runs one way and nothing crosses.
//
// Run upe-convert --help for its flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/term"

	"github.com/upe/upe/internal/atomicfile"
	"github.com/upe/upe/internal/graphviz"
)

const program = "upe-convert"

// The exit codes.
const (
	exitOK         = 0
	exitImpossible = 1
	exitError      = 2
	exitUndecided  = 3
)

// streams are the standard input, output and error of a run.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

func main() {
	graphviz.ExitIfMistaken()
	tuneCollector()
	go exitOn(trapSignals())
	front := run
	if isNamedDot(os.Args[0]) {
		front = runAsDot
	}
	os.Exit(front(context.Background(), os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}

func run(ctx context.Context, args []string, std streams) int {
	c, err := parseArgs(args, false)
	switch {
	case err != nil && wantsFilter(args):
		if !isTerminal(std.in) {
			_, _ = io.Copy(std.out, std.in)
		}
		return exitError
	case err != nil:
		fmt.Fprintf(std.err, "%s: error: %v\nRun '%[1]s --help' for usage.\n", program, err)
		return exitError
	case c.help:
		return show(std, helpText())
	case c.version:
		return show(std, versionLine()+"\n")
	case c.completion != "":
		return show(std, completions[c.completion]())
	}
	if len(args) == 0 && isTerminal(std.in) {
		fmt.Fprintf(std.err, "%s: reading a graph from the terminal; see '%[1]s --help'\n", program)
	}
	return newInvocation(c, std).start(ctx)
}

// start does what the flags ask, and returns the exit code.
func (s *invocation) start(ctx context.Context) int {
	defer s.report.close()
	if s.edit {
		return s.servePage(ctx)
	}
	if s.watch {
		return s.keepWatching(ctx)
	}
	return s.runAll(ctx, s.plan())
}

func show(std streams, text string) int {
	if _, err := io.WriteString(std.out, text); err != nil {
		return exitError
	}
	return exitOK
}

func trapSignals() <-chan os.Signal {
	// Taking SIGPIPE turns a closed pipe into an error that the writer can handle.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	return signals
}

// exitOn ends the program at the first signal, but never in the middle of replacing a file.
func exitOn(signals <-chan os.Signal) {
	received := <-signals
	atomicfile.Stop()
	if isTerminal(os.Stderr) {
		fmt.Fprintln(os.Stderr) // off the progress bar's line
	}
	// Dying by the signal itself tells a shell to leave its loop too.
	signal.Reset(received)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(128 + int(received.(syscall.Signal)))
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
