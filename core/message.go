package core

import "fmt"

// A Position is a place in a source file. Lines and columns count from 1, and
// the zero Position is no place.
type Position struct{ Line, Column int32 }

// Severity is the weight of a [Message].
type Severity string

// The severities.
const (
	SeverityNote    Severity = "note"
	SeverityWarning Severity = "warning"
	SeverityError   Severity = "error"
)

// A Message is one line for the user.
type Message struct {
	Severity Severity
	Source   Position
	Text     string
}

// An InputError says why an input cannot be used, and where.
type InputError struct {
	Source Position
	Cause  string
}

func (e *InputError) Error() string {
	if e.Source.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("%d:%d: %s", e.Source.Line, e.Source.Column, e.Cause)
}

// An InternalError is a fault of this library, such as a drawing that failed verification.
type InternalError struct{ Cause string }

func (e *InternalError) Error() string { return "internal error: " + e.Cause }
