package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// The bar is drawn here, not by a library: the usual one links in net/http,
// which makes the program a third larger and slows the start of every run.

// A run that ends within progressDelay shows no bar, so that quick runs do not flicker.
const (
	progressDelay    = 400 * time.Millisecond
	progressInterval = 100 * time.Millisecond
	barWidth         = 24
)

// showProgress keeps a bar on the terminal until stop is called.
func (c *console) showProgress(tasks []task, limit time.Duration) (stop func()) {
	c.done.Store(0)
	if !c.terminal || c.quiet || len(tasks) == 0 || tasks[0].input == standard && c.typing {
		return func() {}
	}
	began, stopped := time.Now(), make(chan struct{})
	var painter sync.WaitGroup
	painter.Go(func() {
		for timer := time.NewTimer(progressDelay); ; timer.Reset(progressInterval) {
			select {
			case <-stopped:
				return
			case <-timer.C:
				c.paint(progressLine(tasks, int(c.done.Load()), time.Since(began), limit))
			}
		}
	})
	return func() {
		close(stopped)
		painter.Wait()
		c.withoutProgress(func() {})
	}
}

// progressLine shows the share of the files that are done. A single search
// cannot tell how far it is, so it shows the share of its time that is used.
func progressLine(tasks []task, done int, elapsed, limit time.Duration) string {
	clock := elapsed.Truncate(time.Second)
	if len(tasks) > 1 {
		line := fmt.Sprintf("%s %d/%d files, %s", bar(float64(done)/float64(len(tasks))), done, len(tasks), clock)
		if done > 0 && clock > 0 {
			line += fmt.Sprintf(", about %s left", (elapsed / time.Duration(done) * time.Duration(len(tasks)-done)).Round(time.Second))
		}
		return line
	}
	name := printable(filepath.Base(shownName(tasks[0].input)))
	if limit == 0 {
		return fmt.Sprintf("%c %s on %.20s", `|/-\`[elapsed/progressInterval%4], clock, name)
	}
	return fmt.Sprintf("%s %s of %s on %.20s", bar(float64(elapsed)/float64(limit)), clock, limit, name)
}

func bar(share float64) string {
	return fmt.Sprintf("[%-*s]", barWidth, strings.Repeat("=", int(min(share, 1)*barWidth)))
}

// paint overwrites the last line, with a carriage return alone so that any terminal can.
func (c *console) paint(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if file, ok := c.out.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 1 {
			line = fmt.Sprintf("%.*s", width-1, line) // a wrapped line could not be wiped
		}
	}
	c.painted = max(c.painted, len(line))
	fmt.Fprintf(c.out, "\r%s%*s", line, c.painted-len(line), "")
}

// advance counts a task as done.
func (c *console) advance() { c.done.Add(1) }

// withoutProgress lets write use the terminal. The bar returns at its next tick.
func (c *console) withoutProgress(write func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.painted > 0 {
		_, _ = io.WriteString(c.out, "\r"+strings.Repeat(" ", c.painted)+"\r")
		c.painted = 0
	}
	write()
}
