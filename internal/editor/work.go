package editor

import (
	"context"
	"errors"

	"github.com/upe/upe/internal/job"
)

// A topic is what a piece of work is about.
type topic struct {
	sheet *sheet
	way   way
}

// work is the one computation that is under way, or was last.
type work struct {
	topic  topic
	cancel context.CancelFunc
	done   chan struct{}

	sheet  *sheet // a copy of the topic's, which the work may replace
	answer *answer
	err    error
}

// await lets go of the lock until the work on a topic is done. It joins that
// work if it is under way, and calls off any other. The session has not changed when it succeeds.
func (s *Session) await(ctx context.Context, about topic, do func(context.Context, *work) error) (*work, error) {
	w, numbering, now := s.work, s.numbering, s.books[s.graph].now
	if w == nil || w.topic != about {
		s.stopWork()
		own, cancel := context.WithCancel(context.WithoutCancel(ctx))
		w = &work{topic: about, cancel: cancel, done: make(chan struct{}), sheet: new(*about.sheet)}
		s.work = w
		go func() {
			defer close(w.done)
			defer cancel()
			w.err = job.Guarded(func() error { return do(own, w) })
		}()
	}
	s.mu.Unlock()
	select {
	case <-w.done:
	case <-ctx.Done():
	}
	s.mu.Lock()
	if ctx.Err() != nil || errors.Is(w.err, context.Canceled) || numbering != s.numbering || now != s.books[s.graph].now {
		return nil, errOutdated
	}
	return w, w.err
}

func (s *Session) stopWork() {
	if s.work != nil {
		s.work.cancel()
		s.work = nil
	}
}

func (s *Session) draw(ctx context.Context, shown *sheet) error {
	if shown.answer != nil {
		return nil
	}
	w, err := s.await(ctx, topic{sheet: shown}, func(ctx context.Context, w *work) (err error) {
		w.answer, err = s.drafter.draw(ctx, w.sheet)
		return err
	})
	if err == nil {
		shown.answer = w.answer
	}
	return err
}

func (s *Session) wayOut(ctx context.Context, from *sheet, by way) (*sheet, error) {
	if by == "" {
		return nil, errMalformed
	}
	if known := from.ways[by]; known != nil {
		return new(*known), nil
	}
	w, err := s.await(ctx, topic{from, by}, func(ctx context.Context, w *work) (err error) {
		if w.sheet, err = s.drafter.wayOut(ctx, w.sheet, by); err == nil {
			w.sheet.answer, err = s.drafter.draw(ctx, w.sheet)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if from.ways == nil {
		from.ways = map[way]*sheet{}
	}
	from.ways[by] = w.sheet
	return new(*w.sheet), nil
}
