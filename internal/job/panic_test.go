package job

import (
	"strings"
	"testing"
)

func TestPanicBecomesAnInternalError(t *testing.T) {
	var errs []error
	if err := Guarded(func() error { return errs[0] }); err == nil || !strings.HasPrefix(err.Error(), "internal error: ") || !strings.Contains(err.Error(), "panic_test.go:") {
		t.Errorf("got %v", err)
	}
}
