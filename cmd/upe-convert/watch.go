package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/atomicfile"
)

// settleTime lets an editor finish a save that takes several steps.
const settleTime = 60 * time.Millisecond

// A watcher knows which inputs have changed since they were last run.
//
// It watches folders, not files, since saving by rename replaces the file. It
// compares contents, so neither our own writes nor an idle save start a run.
type watcher struct {
	*invocation
	events *fsnotify.Watcher
	// seen has the digest of each file, by identity, as it was last read or written.
	seen map[string][sha256.Size]byte
	// touched has the names, without folders, that events have mentioned.
	touched map[string]bool
	// lostTrack is set when anything may have changed.
	lostTrack bool
}

// keepWatching runs the inputs, and again each one that changes, until ctx ends.
func (s *invocation) keepWatching(ctx context.Context) int {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		s.console.fail(program, fileError("cannot watch", err))
		return exitError
	}
	defer events.Close()
	w := &watcher{invocation: s, events: events, seen: map[string][sha256.Size]byte{}, touched: map[string]bool{}}
	s.finished = w.noteOwnWrite
	if s.console.terminal && !s.quiet {
		s.console.verbose = true // so that the user sees each save being answered
		s.console.remark(program, core.SeverityNote, "watching; stop with Ctrl-C")
	}
	for {
		if err := w.subscribe(); err != nil {
			s.console.fail(program, err)
			return exitError
		}
		if tasks := w.changed(s.plan()); len(tasks) > 0 {
			if s.runAll(ctx, tasks); s.broken {
				return exitError
			}
		}
		if !w.wait(ctx) {
			return exitOK
		}
	}
}

// subscribe watches every folder in which an input or the layout lies or may appear.
func (w *watcher) subscribe() (err error) {
	add := func(folder string) {
		failure := w.events.Add(folder)
		// For a folder that is missing, the nearest one above tells when it comes.
		for errors.Is(failure, fs.ErrNotExist) && filepath.Dir(folder) != folder {
			folder = filepath.Dir(folder)
			failure = w.events.Add(folder)
		}
		if failure != nil && !errors.Is(failure, fs.ErrPermission) {
			err = fileError("cannot watch "+folder, failure)
		}
	}
	for _, path := range append([]string{w.layout}, w.inputs...) {
		if info, missing := os.Stat(path); missing == nil && info.IsDir() {
			add(path)
			w.walk(path, func(name string, entry fs.DirEntry, unread error) {
				if below := filepath.Join(path, name); unread == nil && entry.IsDir() {
					add(below)
				} else if unread == nil && entry.Type()&fs.ModeSymlink != 0 {
					add(filepath.Dir(atomicfile.Resolve(below)))
				}
			})
		} else if path != "" {
			add(filepath.Dir(path))
			add(filepath.Dir(atomicfile.Resolve(path)))
		}
	}
	return err
}

// wait returns once something has happened and settled, or with false when ctx ends.
func (w *watcher) wait(ctx context.Context) bool {
	var settled <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return false
		case <-settled:
			return true
		case event := <-w.events.Events:
			w.touched[filepath.Base(event.Name)] = true
			// A folder that is moved into place brings no events for its files.
			if info, err := os.Stat(event.Name); err == nil && info.IsDir() {
				w.lostTrack = true
			}
		case err := <-w.events.Errors: // such as an overflow of the queue
			w.lostTrack = w.lostTrack || err != nil
		}
		if settled == nil {
			settled = time.After(settleTime)
		}
	}
}

// changed keeps the tasks whose input is new or different, or all if the layout is.
func (w *watcher) changed(tasks []task) []task {
	var files identities
	fresh := map[string]bool{}
	differs := func(path string) bool {
		id := files.of(path)
		old, known := w.seen[id]
		if !known || w.lostTrack || w.touched[filepath.Base(path)] || w.touched[filepath.Base(atomicfile.Resolve(path))] {
			w.seen[id] = digestOf(path)
			fresh[id] = fresh[id] || !known || w.seen[id] != old
		}
		return fresh[id]
	}
	all := w.layout != "" && differs(w.layout)
	tasks = slices.DeleteFunc(tasks, func(t task) bool { return !differs(t.input) && !all })
	clear(w.touched)
	w.lostTrack = false
	return tasks
}

func (w *watcher) noteOwnWrite(a *answer) {
	for path, digest := range a.written {
		id := new(identities).of(path)
		if _, watched := w.seen[id]; watched {
			w.seen[id] = digest
		}
	}
}

// digestOf is zero for a file that cannot be read.
func digestOf(path string) (digest [sha256.Size]byte) {
	file, err := os.Open(path)
	if err != nil {
		return digest
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err == nil {
		hash.Sum(digest[:0])
	}
	return digest
}
