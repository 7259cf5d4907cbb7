package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

// otherNames are what users of other programs would call our flags.
var otherNames = map[string]string{
	"in-place": "write", "inplace": "write", "format": "to", "out": "output", "output-dir": "out-dir",
	"rankdir": "direction", "dry-run": "check", "convert": "no-extend", "json": "report", "silent": "quiet",
	"force": "best-effort", "threads": "jobs", "parallel": "jobs", "fix": "pin", "keep": "pin",
}

func explainFlagError(flags *pflag.FlagSet, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		cause := invalid.Unwrap().Error()
		if invalid.GetFlag().Value.Type() == "int" {
			cause = "give a whole number"
		}
		return fmt.Errorf("--%s cannot be %q: %s", invalid.GetFlag().Name, invalid.GetValue(), cause)
	}
	if missing, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		value, _ := pflag.UnquoteUsage(missing.GetFlag())
		return fmt.Errorf("--%s needs a value, as in --%[1]s %s", missing.GetFlag().Name, value)
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	name := unknown.GetSpecifiedName()
	if unknown.GetSpecifiedShortnames() != "" {
		return fmt.Errorf("unknown flag -%s", name)
	}
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	guess, known := otherNames[name]
	if !known {
		guess = nearest(name, names)
	}
	if guess == "" {
		return fmt.Errorf("unknown flag --%s", name)
	}
	return fmt.Errorf("unknown flag --%s; did you mean --%s?", name, guess)
}

// refuseSingleDash catches a long flag with one dash, since -output would parse as -o utput.
func refuseSingleDash(flags *pflag.FlagSet, args []string) error {
	for _, arg := range args {
		if arg == "--" {
			break
		}
		name, _, _ := strings.Cut(arg, "=")
		if name, dashed := strings.CutPrefix(name, "-"); dashed && flags.Lookup(name) != nil {
			return fmt.Errorf("unknown flag -%s; did you mean --%[1]s?", name)
		}
	}
	return nil
}

// nearest returns the word that was probably meant, or "".
func nearest(typed string, words []string) (best string) {
	typed = strings.ToLower(typed)
	least := len(typed)/3 + 1
	for _, word := range words {
		distance := editDistance(typed, word)
		if len(typed) >= 3 && strings.HasPrefix(word, typed) {
			distance = min(distance, 1)
		}
		if distance < least {
			best, least = word, distance
		}
	}
	return best
}

// editDistance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func editDistance(a, b string) int {
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			if i == 0 || j == 0 {
				rows[i][j] = i + j
				continue
			}
			change := rows[i-1][j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			rows[i][j] = min(change, rows[i-1][j]+1, rows[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				rows[i][j] = min(rows[i][j], rows[i-2][j-2]+1)
			}
		}
	}
	return rows[len(a)][len(b)]
}

// joinWords gives "a, b or c".
func joinWords(words []string, conjunction string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}
