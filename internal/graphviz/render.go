package graphviz

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Painting is an order to turn DOT text into another format.
type Painting struct {
	Format string
	// AsDrawn paints a complete drawing as it is. Without it, the graph is laid out as the file itself says.
	AsDrawn bool
	// AtOrigin shifts the drawing to the origin, where the readers of dot's coordinates expect it.
	AtOrigin bool
	// Separately gives a file for each graph, instead of one for all.
	Separately bool
	// Flags are further arguments for dot.
	Flags []string
}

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

// Paint returns the files that Graphviz makes of the text, and what it had to say.
func (p Painting) Paint(ctx context.Context, text []byte) (files [][]byte, complaints string, err error) {
	args := slices.Clone(p.Flags)
	if p.AsDrawn {
		args = append(args, "-Kneato", "-n2")
	}
	if p.AtOrigin {
		args = append(args, "-Gnotranslate=false")
	}
	if args = append(args, "-T"+p.Format); p.Separately {
		return p.paintSeparately(ctx, args, text)
	}
	file, complaints, err := p.run(ctx, args, text)
	return [][]byte{file}, complaints, err
}

// paintSeparately goes through a folder, since only -O parts the graphs of a file.
func (p Painting) paintSeparately(ctx context.Context, args []string, text []byte) (files [][]byte, complaints string, err error) {
	folder, err := os.MkdirTemp("", "upe-")
	if err != nil {
		return nil, "", err
	}
	defer os.RemoveAll(folder)
	source := filepath.Join(folder, "graph")
	if err = os.WriteFile(source, text, 0o600); err == nil {
		_, complaints, err = p.run(ctx, append(args, "-O", source), nil)
	}
	for err == nil {
		file, missing := os.ReadFile(AutoName(source, len(files), p.Format))
		if missing != nil {
			break
		}
		files = append(files, file)
	}
	return files, complaints, err
}

func (p Painting) run(ctx context.Context, args []string, text []byte) ([]byte, string, error) {
	var file, complaints bytes.Buffer
	code, err := Run(ctx, args, bytes.NewReader(text), &file, &complaints)
	switch {
	case errors.Is(err, ErrMissing):
		return nil, "", &FormatError{Format: p.Format}
	case err != nil:
		return nil, "", fmt.Errorf("rendering with Graphviz failed: %w", err)
	case code != 0 && strings.Contains(complaints.String(), "not recognized"):
		return nil, "", &FormatError{Format: p.Format, Installed: true}
	case code != 0:
		first, _, _ := strings.Cut(strings.TrimSpace(complaints.String()), "\n")
		return nil, "", fmt.Errorf("rendering with Graphviz failed: %s", cmp.Or(first, "exit status "+strconv.Itoa(code)))
	}
	return file.Bytes(), complaints.String(), nil
}

// AutoName is the name that -O gives to the result for one graph of an input,
// counted from 0: a.gv.png for png, and a.gv.2.cairo.png for the second in png:cairo.
func AutoName(input string, graph int, format string) string {
	parts := strings.Split(format, ":")
	if graph > 0 {
		parts = append(parts, strconv.Itoa(graph+1))
	}
	slices.Reverse(parts)
	return input + "." + strings.Join(parts, ".")
}
