package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"
)

// These tests spell out what is released. Add to them, but never change or drop a line.

func TestReleasedFlags(t *testing.T) {
	for _, line := range []string{
		"-o b.gv", "--output b.gv", "-T dot", "-Tsvg", "-T gv", "--to graphml", "--to png", "-f dot", "--from graphml",
		"-w", "--write", "-d out", "--out-dir out", "-j 2", "--jobs 2", "--check", "--no-extend",
		"--direction auto|up|down|left|right", "--layout b.gv", "--free a* --free b", "--pin a* --pin b", "--free-edges",
		"--units auto|points|inches", "--y-axis up|down", "--strict", "--relax", "--best-effort", "--make-room",
		"--solver auto|search|st|chain|level", "--timeout 0|5|500ms|2m", "--report r.jsonl|-", "--watch", "--filter",
		"-q", "--quiet", "-v", "--verbose", "-V", "--version", "-h", "--help", "--completion bash|zsh|fish",
		"-qw", "-wq", "-qo b.gv", "-vTsvg", "-ob.gv", "-o=b.gv", "--output=b.gv",
	} {
		words := strings.Fields("a.gv " + line)
		for last := range strings.SplitSeq(words[len(words)-1], "|") {
			words[len(words)-1] = last
			if c, err := parseArgs(words, false); err != nil {
				t.Errorf("%v: %v", words, err)
			} else if len(c.inputs) > 1 {
				t.Errorf("%v: the inputs are %v", words, c.inputs)
			}
		}
	}
}

func TestReleasedExitCodesAndReportKeys(t *testing.T) {
	const (
		fits    = `digraph { sow [pos="0,100"]; sow -> reap }`
		uphill  = `digraph { rankdir=TB; well [pos="0,0"]; roof [pos="0,200"]; well -> roof }`
		always  = "input:string verdict:string nodes:float64 edges:float64 new_nodes:float64 new_edges:float64 warnings:list seconds.read:float64 seconds.solve:float64 seconds.draw:float64 seconds.write:float64 "
		decided = "solver:string direction:string "
	)
	for _, c := range []struct {
		input, flags, verdict string
		exit                  int
		keys                  string
	}{
		{fits, "", "extended", 0, decided + "output:string"},
		{fits, "--no-extend", "converted", 0, "output:string"},
		{uphill, "", "impossible", 1, decided + "conflict.pins:list conflict.edges:list"},
		{uphill, "--relax", "relaxed", 0, decided + "released.nodes:list released.edges:list"},
		{uphill, "--best-effort", "approximate", 0, decided + "crossings:float64 backward:float64"},
		{"digraph {", "", "error", 2, "error:string"},
		{fits, "--timeout=1ns", "undecided", 3, ""},
	} {
		var out strings.Builder
		args := append(strings.Fields(c.flags), "--report", "-", "-o", t.TempDir()+"/a.gv")
		exit := run(t.Context(), args, streams{strings.NewReader(c.input), &out, io.Discard})
		var report map[string]any
		if err := json.Unmarshal([]byte(out.String()), &report); err != nil || exit != c.exit || report["verdict"] != c.verdict {
			t.Errorf("%s: exit %d with %s", c.verdict, exit, &out)
		}
		for key := range strings.FieldsSeq(always + c.keys) {
			if path, want, _ := strings.Cut(key, ":"); typeAt(report, path) != want {
				t.Errorf("%s: no %s in %s", c.verdict, key, &out)
			}
		}
	}
}

func typeAt(value any, path string) string {
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	if _, isList := value.([]any); isList {
		return "list"
	}
	return fmt.Sprintf("%T", value)
}
