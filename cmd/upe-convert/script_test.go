package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

func TestMain(m *testing.M) {
	if isNamedDot(os.Args[0]) { // through a link that a test has made
		main()
	}
	testscript.Main(m, map[string]func(){program: main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			editors, err := filepath.Abs("../../examples/editors")
			env.Setenv("EDITORS", editors)
			return err
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "await": await, "within": within, "valid": valid,
		},
	})
}

// exits CODE ARG... runs the command and checks its exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec(program, args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	if ts.Check(err); strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// await PATTERN FILE waits until the file matches.
func await(ts *testscript.TestScript, _ bool, args []string) {
	pattern := regexp.MustCompile(args[0])
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
		data, _ := os.ReadFile(ts.MkAbs(args[1]))
		if pattern.Match(data) {
			return
		}
		if time.Now().After(deadline) {
			ts.Fatalf("%s never matched; it holds %s", args[1], data)
		}
	}
}

func drawingIn(ts *testscript.TestScript, name string) *core.Drawing {
	file, err := formats.Parse([]byte(ts.ReadFile(name)), formats.ReadOptions{})
	ts.Check(err)
	return file.Drawings()[0]
}

// within FILE NODE X Y checks where a node is. A coordinate is a number, an open range LOW:HIGH, or "any".
func within(ts *testscript.TestScript, negated bool, args []string) {
	holds := func(want string, got float64) bool {
		from, to, isRange := strings.Cut(want, ":")
		low, _ := strconv.ParseFloat(from, 64)
		high, _ := strconv.ParseFloat(to, 64)
		return want == "any" || isRange && low < got && got < high || !isRange && got == low
	}
	for _, n := range drawingIn(ts, args[0]).Nodes {
		if n.ID == args[1] {
			if found := n.Placement == core.Pinned && holds(args[2], n.Pos.X) && holds(args[3], n.Pos.Y); found == negated {
				ts.Fatalf("%s is at %v", n.ID, n.Pos)
			}
			return
		}
	}
	ts.Fatalf("no node %s", args[1])
}

// valid BEFORE AFTER DIRECTION checks that one file is an upward planar extension of another.
func valid(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(core.Verify(context.Background(), drawingIn(ts, args[0]), drawingIn(ts, args[1]), core.Direction(args[2])))
}
