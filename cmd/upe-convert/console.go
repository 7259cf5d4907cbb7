package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

// A console is standard error: messages, and on a terminal a progress bar below them.
type console struct {
	out                               io.Writer
	quiet, verbose, terminal, colored bool
	typing                            bool // standard input is the terminal too

	done    atomic.Int64 // tasks, for the bar
	mu      sync.Mutex
	painted int // the width of the bar that is shown
}

func newConsole(c *config, std streams) *console {
	out := std.err
	if c.filter {
		out = io.Discard
	}
	terminal := isTerminal(out)
	return &console{
		out: out, quiet: c.quiet || c.standIn && !c.verbose, verbose: c.verbose, terminal: terminal, typing: terminal && isTerminal(std.in),
		colored: terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && runtime.GOOS != "windows",
	}
}

var severityColors = map[core.Severity]string{core.SeverityError: "31", core.SeverityWarning: "33", core.SeverityNote: "36"}

// format gives a message as one line, in the form that editors can follow.
func (c *console) format(file string, m core.Message) string {
	if file = shownName(file); m.Source.Line > 0 {
		file = fmt.Sprintf("%s:%d:%d", file, m.Source.Line, max(m.Source.Column, 1))
	}
	severity := string(m.Severity)
	if c.colored {
		severity = "\x1b[1;" + severityColors[m.Severity] + "m" + severity + "\x1b[m"
	}
	return printable(file) + ": " + severity + ": " + printable(m.Text) + "\n"
}

func shownName(file string) string {
	if file == standard {
		return "<stdin>"
	}
	return file
}

// printable keeps line breaks and terminal commands in a user's text from acting.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func (c *console) formatError(file string, err error) string {
	m := core.Message{Severity: core.SeverityError, Text: err.Error()}
	if layout, ok := errors.AsType[*layoutError](err); ok {
		file, m.Text = layout.path, layout.err.Error()
	}
	if input, ok := errors.AsType[*core.InputError](err); ok {
		m.Source, m.Text = input.Source, input.Cause
	}
	return c.format(file, m)
}

func (c *console) print(text string) {
	if text != "" {
		c.withoutProgress(func() { _, _ = io.WriteString(c.out, text) })
	}
}

func (c *console) fail(file string, err error) { c.print(c.formatError(file, err)) }

// remark prints a warning or note, unless only errors are wanted.
func (c *console) remark(file string, severity core.Severity, text string) {
	if !c.quiet {
		c.print(c.format(file, core.Message{Severity: severity, Text: text}))
	}
}

// tell prints an answer's messages, all in one write.
func (c *console) tell(a *answer) {
	var b strings.Builder
	for _, m := range a.messages {
		if !c.quiet || m.Severity == core.SeverityError {
			b.WriteString(c.format(a.input, m))
		}
	}
	b.WriteString(a.complaints)
	if a.err != nil && (a.graphvizExit == 0 || a.complaints == "") {
		b.WriteString(c.formatError(a.input, a.err))
	} else if a.err == nil && c.verbose {
		b.WriteString(c.format(a.input, core.Message{Severity: core.SeverityNote, Text: a.line.sentence()}))
	}
	c.print(b.String())
}

func (l *reportLine) sentence() string {
	text := fmt.Sprintf("%s; %s, %s", l.Verdict, plural(l.Nodes, "node"), plural(l.Edges, "edge"))
	if l.Verdict != formats.Converted {
		text = fmt.Sprintf("%s; %d of %s and %d of %s new", l.Verdict, l.NewNodes, plural(l.Nodes, "node"), l.NewEdges, plural(l.Edges, "edge"))
	}
	if l.Direction != "" {
		text += fmt.Sprintf(", running %s", l.Direction)
	}
	if l.Solver != "" {
		text += fmt.Sprintf("; solver %s", l.Solver)
	}
	if l.Output != "" {
		text += "; in " + l.Output
	}
	return text
}

var verdictOrder = []core.Verdict{core.Extended, formats.Converted, core.Relaxed, core.Approximate, core.Impossible, core.Undecided, verdictError}

// summarise closes a run of several files on a terminal, and any run with --verbose.
func (c *console) summarise(count tally, took time.Duration) {
	total := 0
	var parts []string
	for _, verdict := range verdictOrder {
		if count[verdict] == 0 {
			continue
		}
		word := string(verdict)
		if verdict == verdictError {
			word = "failed"
		}
		total, parts = total+count[verdict], append(parts, fmt.Sprintf("%d %s", count[verdict], word))
	}
	if c.verbose && total > 0 || c.terminal && !c.quiet && total > 1 {
		c.print(fmt.Sprintf("%s: %s in %.2fs: %s\n", program, plural(total, "file"), took.Seconds(), strings.Join(parts, ", ")))
	}
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
