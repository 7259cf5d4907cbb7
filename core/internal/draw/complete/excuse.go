package complete

import (
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/verify"
)

// Unexcused returns what is left of a report once all is dropped that f, a lenient figure, allows. It reuses the report's lists.
func Unexcused(f *figure.Figure, r verify.Report) verify.Report {
	left, _ := excuse(f, r)
	return left
}
