package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A choice is a flag that takes one of a few words.
type choice[T any] struct {
	target *T
	words  []string
	values []T
	chosen string
}

func oneOf[T any](target *T, word string, value T) *choice[T] {
	return (&choice[T]{target: target}).or(word, value)
}

func (c *choice[T]) or(word string, value T) *choice[T] {
	c.words, c.values = append(c.words, word), append(c.values, value)
	return c
}

func (c *choice[T]) Set(word string) error {
	at := slices.Index(c.words, strings.ToLower(word))
	if at < 0 {
		return fmt.Errorf("choose %s", joinWords(c.words, "or"))
	}
	*c.target, c.chosen = c.values[at], word
	return nil
}

func (c *choice[T]) String() string    { return c.chosen }
func (c *choice[T]) Type() string      { return "word" }
func (c *choice[T]) choices() []string { return c.words }

// once is a path that may be given only once, since a second would silently replace the first.
type once struct{ target *string }

func (o once) Set(path string) error {
	switch {
	case path == "":
		return errors.New("the name is empty")
	case *o.target != "":
		return fmt.Errorf("it is already set to %q", *o.target)
	}
	*o.target = path
	return nil
}

func (o once) String() string { return *o.target }
func (o once) Type() string   { return "path" }

// A timeLimit is a duration in which a bare number means seconds.
type timeLimit time.Duration

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return errors.New("give a time such as 500ms, 10s or 2m")
	}
	*t = timeLimit(d)
	return nil
}

func (t *timeLimit) String() string { return time.Duration(*t).String() }
func (t *timeLimit) Type() string   { return "duration" }

// paths is a path that may be given several times.
type paths []string

func (p *paths) Set(path string) error {
	if path == "" {
		return errors.New("the name is empty")
	}
	*p = append(*p, path)
	return nil
}

func (p *paths) String() string { return strings.Join(*p, " ") }
func (p *paths) Type() string   { return repeatable }

// repeatable is the type of pflag's own repeatable flags, by which completions know them.
const repeatable = "stringArray"

// A level is a switch that also takes Graphviz's numbers, of which all but 0 mean yes.
type level struct{ target *bool }

func (l level) Set(text string) (err error) {
	if n, notNumber := strconv.Atoi(text); notNumber == nil {
		*l.target = n > 0
	} else if *l.target, err = strconv.ParseBool(text); err != nil {
		return errors.New("give a level such as 1")
	}
	return nil
}

func (l level) String() string   { return strconv.FormatBool(*l.target) }
func (l level) Type() string     { return "bool" }
func (l level) IsBoolFlag() bool { return true }
