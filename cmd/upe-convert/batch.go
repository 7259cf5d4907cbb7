package main

import (
	"cmp"
	"context"
	"io"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

// An invocation is one run of the command, or with --watch all its runs.
type invocation struct {
	*config
	std     streams
	console *console
	report  *reportWriter
	earlier *formats.File // from --layout
	// broken is set once standard output or the report cannot be written.
	broken bool
	// graphvizExit is the highest exit code of Graphviz for the inputs that were left to it.
	graphvizExit int
	// finished, if set, sees each answer after it has been delivered.
	finished func(*answer)
}

func newInvocation(c *config, std streams) *invocation {
	return &invocation{config: c, std: std, console: newConsole(c, std), report: &reportWriter{path: c.reportPath, stdout: std.out}}
}

// runAll does the tasks and returns the exit code.
func (s *invocation) runAll(ctx context.Context, tasks []task) int {
	err := s.reportClash(tasks)
	if err == nil {
		err = s.report.open()
	}
	if err != nil {
		s.console.fail(s.reportPath, err)
		s.echoUnread(tasks)
		s.broken = true
		return exitError
	}
	s.loadLayout(tasks)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	began, count := time.Now(), tally{}
	stopProgress := s.console.showProgress(tasks, s.timeout)
	var broken error
	s.inOrder(ctx, tasks, func(a *answer) {
		if broken == nil {
			if broken = s.deliver(a); broken != nil {
				cancel() // nobody would see the rest
			}
			count[a.verdict()]++
			s.graphvizExit = max(s.graphvizExit, a.graphvizExit)
		}
	})
	stopProgress()
	if s.broken = broken != nil; s.broken {
		if !isClosedPipe(broken) {
			s.console.fail(program, broken)
		}
		return exitError
	}
	s.console.summarise(count, time.Since(began))
	return count.exitCode()
}

// loadLayout reads --layout, or refuses every task if that fails.
func (s *invocation) loadLayout(tasks []task) {
	if s.layout == "" {
		return
	}
	data, err := s.readInput(s.layout)
	if err == nil {
		s.earlier, err = parseLayout(data, s.readOptions(s.layout))
	}
	if err != nil {
		for i := range tasks {
			tasks[i].refusal = &layoutError{s.layout, err}
		}
	}
}

// A layoutError is a fault of the --layout file rather than of an input.
type layoutError struct {
	path string
	err  error
}

func (e *layoutError) Error() string { return "--layout " + e.path + ": " + e.err.Error() }
func (e *layoutError) Unwrap() error { return e.err }

// echoUnread keeps the promise of --filter when no task is run at all.
func (s *invocation) echoUnread(tasks []task) {
	for _, t := range tasks {
		if s.filter && t.prints() {
			data, _ := s.readInput(t.input)
			_, _ = s.std.out.Write(data)
		}
	}
}

// deliver passes on all that an answer has to say.
func (s *invocation) deliver(a *answer) (err error) {
	s.console.tell(a)
	write := func() {
		if a.stdout != nil {
			if _, err = io.Copy(s.std.out, a.stdout); err != nil {
				err = fileError("cannot write to standard output", err)
				a.fail(err)
			}
		}
		err = cmp.Or(err, s.report.add(a))
	}
	if a.stdout != nil || isStandardOutput(s.reportPath) {
		s.console.withoutProgress(write)
	} else {
		write()
	}
	if s.finished != nil {
		s.finished(a)
	}
	return err
}

// The limits on work in flight: the bytes of the inputs that are being worked
// on or whose results await their turn, and how far workers may run ahead of a slow file.
const (
	bytesInFlight = 64 << 20
	answersAhead  = 1024
)

// inOrder runs the tasks, several at a time, and yields their answers in the tasks' order.
func (s *invocation) inOrder(ctx context.Context, tasks []task, yield func(*answer)) {
	if s.jobs == 1 || len(tasks) == 1 {
		for i := 0; i < len(tasks) && ctx.Err() == nil; i++ {
			yield(s.do(ctx, tasks[i]))
		}
		return
	}
	type ticket struct {
		task
		weight int64
		answer chan *answer
	}
	room := semaphore.NewWeighted(bytesInFlight)
	work, turns := make(chan *ticket), make(chan *ticket, answersAhead)
	var workers sync.WaitGroup
	for range min(s.jobs, len(tasks)) {
		workers.Go(func() {
			for t := range work {
				a := s.do(ctx, t.task)
				if a.stdout == nil {
					room.Release(t.weight)
					t.weight = 0
				}
				t.answer <- a
			}
		})
	}
	workers.Go(func() {
		defer close(turns)
		defer close(work)
		for _, t := range tasks {
			next := &ticket{t, min(t.size, bytesInFlight), make(chan *answer, 1)}
			if room.Acquire(ctx, next.weight) != nil {
				return
			}
			turns <- next
			work <- next
		}
	})
	for t := range turns {
		yield(<-t.answer)
		room.Release(t.weight)
	}
	workers.Wait()
}

// A tally counts the inputs by verdict.
type tally map[core.Verdict]int

func (t tally) exitCode() int {
	switch {
	case t[verdictError] > 0:
		return exitError
	case t[core.Undecided] > 0:
		return exitUndecided
	case t[core.Impossible] > 0:
		return exitImpossible
	}
	return exitOK
}
