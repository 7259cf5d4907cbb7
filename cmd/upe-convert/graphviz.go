package main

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
// What we start gets renderingVariable, and if it is us it exits with exitNotGraphviz.
const (
	renderingVariable = "UPE_CONVERT_RENDERING"
	exitNotGraphviz   = 97
)

// graphvizPrograms lists what may be Graphviz, in the order of the PATH. Each of its programs can do the work of the others.
var graphvizPrograms = sync.OnceValue(func() (programs []string) {
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		for _, name := range []string{"dot", "neato"} {
			if path, err := exec.LookPath(filepath.Join(folder, name)); err == nil && filepath.IsAbs(folder) {
				programs = append(programs, path)
			}
		}
	}
	return programs
})

// render has Graphviz paint DOT text. A complete drawing is painted as it is;
// any other is laid out as the file itself says.
func render(ctx context.Context, text []byte, format outputFormat, complete bool) ([]byte, []core.Message, error) {
	args := []string{"-Kdot", "-T" + string(format)}
	if complete {
		args = []string{"-Kneato", "-n2", "-T" + string(format)}
	}
	for _, path := range graphvizPrograms() {
		var picture, complaints bytes.Buffer
		cmd := exec.CommandContext(ctx, path, args...)
		cmd.Env = append(os.Environ(), renderingVariable+"=1")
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
	return nil, nil, fmt.Errorf("the format %s needs Graphviz, which is not on the PATH; dot, graphml and svg do not%s", format, formatHint(format))
}

func renderError(format outputFormat, complaints string, err error) error {
	if strings.Contains(complaints, "not recognized") {
		return fmt.Errorf("neither %s nor the installed Graphviz writes the format %s%s", program, format, formatHint(format))
	}
	if first, _, _ := strings.Cut(strings.TrimSpace(complaints), "\n"); first != "" {
		err = errors.New(first)
	}
	return fmt.Errorf("rendering with Graphviz failed: %w", err)
}

func formatHint(format outputFormat) string {
	if guess := nearest(string(format), commonFormats); guess != "" && guess != string(format) {
		return "; did you mean -T " + guess + "?"
	}
	return ""
}
