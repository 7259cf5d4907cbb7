// Package graphviz finds and runs the installed Graphviz.
package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"

	"github.com/upe/upe/core"
)

// This program may stand in for dot on the PATH, through a link or a script.
// What we start gets callerVariable, and if it is us it exits with exitNotGraphviz.
const (
	callerVariable  = "UPE_CONVERT_RENDERING"
	exitNotGraphviz = 97
)

// ExitIfMistaken ends this process if it was started in the belief that it is Graphviz.
func ExitIfMistaken() {
	if os.Getenv(callerVariable) != "" {
		os.Exit(exitNotGraphviz)
	}
}

// programs lists what may be Graphviz, in the order of the PATH. Each of its programs can do the work of the others.
var programs = sync.OnceValue(func() (programs []string) {
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		for _, name := range []string{"dot", "neato"} {
			if path, err := exec.LookPath(filepath.Join(folder, name)); err == nil && filepath.IsAbs(folder) {
				programs = append(programs, path)
			}
		}
	}
	return programs
})

// A FormatError says that nothing installed writes a format.
type FormatError struct {
	Format    string
	Installed bool // Graphviz is, but does not know the format
}

func (e *FormatError) Error() string {
	if e.Installed {
		return "neither upe-convert nor the installed Graphviz writes the format " + e.Format
	}
	return fmt.Sprintf("the format %s needs Graphviz, which is not on the PATH; dot, graphml and svg do not", e.Format)
}

// Render has Graphviz paint DOT text. A complete drawing is painted as it is;
// any other is laid out as the file itself says.
func Render(ctx context.Context, text []byte, format string, complete bool) ([]byte, []core.Message, error) {
	args := []string{"-Kdot", "-T" + format}
	if complete {
		args = []string{"-Kneato", "-n2", "-T" + format}
	}
	for _, path := range programs() {
		var picture, complaints bytes.Buffer
		cmd := exec.CommandContext(ctx, path, args...)
		cmd.Env = append(os.Environ(), callerVariable+"=1")
		cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(text), &picture, &complaints
		err := cmd.Run()
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == exitNotGraphviz {
			continue
		}
		if err != nil {
			return nil, nil, renderError(format, complaints.String(), err)
		}
		var warnings []core.Message
		for line := range strings.Lines(complaints.String()) {
			if line = strings.TrimSpace(strings.TrimPrefix(line, "Warning:")); line != "" {
				warnings = append(warnings, core.Message{Severity: core.SeverityWarning, Text: "Graphviz: " + line})
			}
		}
		return picture.Bytes(), warnings, nil
	}
	return nil, nil, &FormatError{Format: format}
}

func renderError(format, complaints string, err error) error {
	if strings.Contains(complaints, "not recognized") {
		return &FormatError{Format: format, Installed: true}
	}
	if first, _, _ := strings.Cut(strings.TrimSpace(complaints), "\n"); first != "" {
		err = errors.New(first)
	}
	return fmt.Errorf("rendering with Graphviz failed: %w", err)
}
