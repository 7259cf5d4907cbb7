// Package suggest finds what a user probably meant to type.
package suggest

import (
	"iter"
	"strings"
)

// Closest returns the first of the candidates that is fewest edits from the
// word, regardless of case, or "" if none is close enough to be a slip.
func Closest(word string, candidates iter.Seq[string]) string {
	typed := []rune(strings.ToLower(word))
	best, least := "", len(typed)/3+2
	for candidate := range candidates {
		if candidate == "" || len(candidate) > 4*(len(typed)+least) {
			continue
		}
		if d := distance(typed, []rune(strings.ToLower(candidate))); d < least && d < len(typed) {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the letters to add, drop or replace to turn a into b (Levenshtein).
func distance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i, x := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j, y := range b {
			if x != y {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
