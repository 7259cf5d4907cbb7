// Package editor serves the page on which a user pins nodes by dragging them.
//
// All state is here, in a [Session]. The page shows a view of it and sends
// requests, so a reload or a second tab loses nothing. An edit is taken at
// once and drawn afterwards, and a newer edit calls the drawing off.
package editor

import (
	"context"
	"errors"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

// Options steer a session.
type Options struct {
	Read   formats.ReadOptions
	Extend core.Options
	// Layout, if set, is the picture to start from. It pins nothing.
	Layout *formats.File
	// Timeout limits each step of drawing; zero for no limit.
	Timeout time.Duration
	// Plain starts with the plain picture, not the overlay.
	Plain bool
}

// A Session is the editing of one file.
type Session struct {
	path    string
	options Options
	drafter drafter

	mu     sync.Mutex
	source *source
	// disk is what the file held when it was last read without a fault, or written.
	disk  []byte
	fault *fault
	books []*book // one for each graph
	graph int
	plain bool
	// numbering changes whenever the indices of nodes and edges may, and revision with anything that the page shows.
	numbering, revision int
	editions            int
	changed             chan struct{} // closed at the next revision
	work                *work
}

// A book is the history of one graph.
type book struct {
	now        *sheet
	undo, redo []*sheet
	// saved is the edition that the file has, and written says that this session wrote the graph.
	saved   int
	written bool
}

const longestHistory = 200

// A refusal tells the user why a request was not followed.
type refusal string

func (r refusal) Error() string { return string(r) }

const (
	errChangedOnDisk = refusal("Nothing was saved: the file has changed on disk since this picture was drawn.")
	errRenumbered    = refusal("The file changed meanwhile, so that was not done.")
)

var (
	errMalformed = errors.New("the request is malformed")
	errOutdated  = errors.New("a newer request has taken this one's place")
)

// Open reads the file. It is not written until the user saves.
func Open(ctx context.Context, path string, o Options) (*Session, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("only a regular file can be edited")
	}
	data, err := readBytes(path)
	if err != nil {
		return nil, err
	}
	first, err := o.parse(data)
	if err != nil {
		return nil, err
	}
	s := &Session{
		path: path, options: o, disk: data, plain: o.Plain, changed: make(chan struct{}),
		drafter: drafter{core.Options{Solver: o.Extend.Solver, Form: o.Extend.Form}, o.Timeout},
	}
	if o.Layout != nil {
		for i, r := range first.file.Convert(formats.Options{Layout: o.Layout}).Results {
			first.sheets[i].earlier = r.Partial
		}
	}
	s.switchTo(ctx, first)
	return s, nil
}

// Unsaved reports whether there are edits that the file does not have.
func (s *Session) Unsaved() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.unsaved()
}

func (s *Session) unsaved() bool {
	return slices.ContainsFunc(s.books, func(b *book) bool { return b.now.edition != b.saved })
}

func (s *Session) announce() {
	s.revision++
	close(s.changed)
	s.changed = make(chan struct{})
}

// A request is what the page asks for. page/api.js says what each action takes.
type request struct {
	Action    string  `json:"action"`
	Numbering int     `json:"numbering"`
	Places    []place `json:"places"`
	Nodes     []int   `json:"nodes"`
	Edges     []int   `json:"edges"`
	Way       way     `json:"way"`
	Graph     int     `json:"graph"`
	On        bool    `json:"on"`
}

// handle follows a request, and returns what the page should show then.
func (s *Session) handle(ctx context.Context, r request) (*view, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r.Action != "view" && r.Numbering != s.numbering {
		if r.Action == "save" {
			return nil, errChangedOnDisk
		}
		return nil, errRenumbered
	}
	shown, err := s.follows(ctx, r)
	if err != nil {
		return nil, err
	}
	b := s.books[s.graph]
	if shown == nil {
		shown = b.now
	}
	if err := s.draw(ctx, shown); err != nil {
		if shown == b.now && !errors.Is(err, errOutdated) && r.Action != "view" {
			s.step(ctx, &b.undo, new([]*sheet)) // an edit that cannot be drawn would block all later ones
		}
		return nil, err
	}
	return s.viewOf(ctx, shown)
}

// follows does what a request says. It returns a sheet if that is to be shown without becoming the current one.
func (s *Session) follows(ctx context.Context, r request) (next *sheet, err error) {
	b := s.books[s.graph]
	switch r.Action {
	case "view":
		return nil, nil
	case "drag":
		if next, err = b.now.pin(r.Places); err == nil {
			next.draft = true
		}
		return next, err
	case "preview":
		return s.wayOut(ctx, b.now, r.Way)
	case "pin":
		next, err = b.now.pin(r.Places)
	case "release":
		next, err = b.now.release(r.Nodes, r.Edges)
	case "take":
		next, err = s.wayOut(ctx, b.now, r.Way)
	case "lenient":
		next = b.now.next()
		next.lenient = r.On
	case "undo":
		s.step(ctx, &b.undo, &b.redo)
	case "redo":
		s.step(ctx, &b.redo, &b.undo)
	case "plain":
		s.plain = r.On
	case "graph":
		if r.Graph < 0 || r.Graph >= len(s.books) {
			return nil, errMalformed
		}
		s.graph, s.numbering = r.Graph, s.numbering+1
	case "save":
		if err = s.draw(ctx, b.now); err == nil {
			err = s.save(ctx, r.On)
		}
	default:
		err = errMalformed
	}
	if err != nil {
		return nil, err
	}
	if next != nil {
		s.editions++
		next.edition = s.editions
		b.undo = append(b.undo[max(0, len(b.undo)-longestHistory+1):], b.now)
		b.now, b.redo = next, nil
	}
	s.announce()
	return nil, nil
}

// step goes one sheet along the history, and brings it up to the file as it is now.
func (s *Session) step(ctx context.Context, from, to *[]*sheet) {
	b, last := s.books[s.graph], len(*from)-1
	if last < 0 {
		return
	}
	*to, b.now, *from = append(*to, b.now), (*from)[last], (*from)[:last]
	if fresh := s.source.sheets[s.graph]; b.now.base != fresh.base {
		b.now = b.now.rebased(ctx, fresh)
	}
}
