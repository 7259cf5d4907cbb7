package job

import (
	"fmt"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/upe/upe/core"
)

// Guarded turns a panic into an error, so that one file cannot end a whole run.
func Guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &core.InternalError{Cause: fmt.Sprintf("%v, at %s", cause, panicSite(string(debug.Stack())))}
		}
	}()
	return work()
}

// panicSite picks from a stack trace the file and line that a bug report needs.
func panicSite(stack string) string {
	_, stack, _ = strings.Cut(stack, "\npanic(")
	for line := range strings.Lines(stack) {
		if strings.HasPrefix(line, "\t") && !strings.Contains(line, "runtime/") {
			site, _, _ := strings.Cut(filepath.Base(strings.TrimSpace(line)), " ")
			return site
		}
	}
	return "an unknown place"
}
