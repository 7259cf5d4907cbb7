package main

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/internal/job"
)

// A reportLine is what --report says of one input. In a file with several
// graphs the counts are totals, and edges are numbered through the whole file.
type reportLine struct {
	Input     string          `json:"input"`
	Verdict   core.Verdict    `json:"verdict"`
	Output    string          `json:"output,omitempty"`
	Outputs   []string        `json:"outputs,omitempty"`
	Error     string          `json:"error,omitempty"`
	Solver    core.Solver     `json:"solver,omitempty"`
	Direction core.Direction  `json:"direction,omitempty"`
	Nodes     int             `json:"nodes"`
	Edges     int             `json:"edges"`
	NewNodes  int             `json:"new_nodes"`
	NewEdges  int             `json:"new_edges"`
	Conflict  *reportConflict `json:"conflict,omitempty"`
	Released  *reportRelease  `json:"released,omitempty"`
	Crossings *int            `json:"crossings,omitempty"`
	Backward  *int            `json:"backward,omitempty"`
	Moved     []string        `json:"moved,omitzero"`
	Removed   []string        `json:"removed,omitzero"`
	Warnings  []string        `json:"warnings"`
	Seconds   struct {
		Read  seconds `json:"read"`
		Solve seconds `json:"solve"`
		Draw  seconds `json:"draw"`
		Write seconds `json:"write"`
	} `json:"seconds"`
}

type reportConflict struct {
	Pins  []string `json:"pins"`
	Edges []int    `json:"edges"`
}

type reportRelease struct {
	Nodes []string `json:"nodes"`
	Edges []int    `json:"edges"`
}

type seconds time.Duration

func since(t time.Time) seconds { return seconds(time.Since(t)) }

func (s seconds) MarshalJSON() ([]byte, error) {
	return strconv.AppendFloat(nil, time.Duration(s).Seconds(), 'f', 6, 64), nil
}

func (l *reportLine) describe(done *job.Result) {
	l.Verdict = done.Verdict
	l.Seconds.Read += seconds(done.ReadTime)
	l.Seconds.Write += seconds(done.EncodeTime)
	if done.File != nil {
		for _, d := range done.File.Drawings() {
			l.Nodes += len(d.Nodes)
			l.Edges += len(d.Edges)
		}
	}
	if done.Outcome != nil {
		l.addOutcome(done.File, done.Outcome)
	}
}

// addOutput notes a written file. The first is Output, and if there are several, Outputs has them all.
func (l *reportLine) addOutput(path string) {
	switch {
	case l.Output == "":
		l.Output = path
	case l.Outputs == nil:
		l.Outputs = []string{l.Output, path}
	default:
		l.Outputs = append(l.Outputs, path)
	}
}

func (l *reportLine) addOutcome(file *formats.File, o *formats.Outcome) {
	for graph, r := range o.Results {
		if l.Direction == "" && r.Verdict == o.Verdict {
			l.Solver, l.Direction = r.Solver, r.Direction
		}
		l.NewNodes += len(r.NewNodes)
		l.NewEdges += len(r.NewEdges)
		l.Seconds.Solve += seconds(r.SolveTime)
		l.Seconds.Draw += seconds(r.DrawTime)
		l.addEvidence(r, func(edge int) int { return file.EdgePlace(graph, edge) })
	}
}

func (l *reportLine) addEvidence(r *core.Result, place func(edge int) int) {
	ids := func(to []string, nodes []int) []string {
		for _, v := range nodes {
			to = append(to, r.Partial.Nodes[v].ID)
		}
		return to
	}
	places := func(to, edges []int) []int {
		for _, i := range edges {
			to = append(to, place(i))
		}
		return to
	}
	if r.Conflict != nil && l.Conflict == nil { // the first is enough to show that the file is impossible
		l.Conflict = &reportConflict{ids([]string{}, r.Conflict.Pins), places([]int{}, r.Conflict.Edges)}
	}
	if r.Released != nil {
		if l.Released == nil {
			l.Released = &reportRelease{[]string{}, []int{}}
		}
		l.Released = &reportRelease{ids(l.Released.Nodes, r.Released.Nodes), places(l.Released.Edges, r.Released.Edges)}
	}
	if change := r.Change; change != nil {
		for _, move := range change.Moved {
			l.Moved = append(l.Moved, r.Partial.Nodes[move.Node].ID)
		}
		for _, v := range change.RemovedNodes {
			l.Removed = append(l.Removed, change.Earlier.Nodes[v].ID)
		}
	}
	if r.Verdict == core.Approximate {
		if l.Crossings == nil {
			l.Crossings, l.Backward = new(0), new(0)
		}
		*l.Crossings += len(r.Crossings)
		*l.Backward += len(r.Backward)
	}
}

// A reportWriter writes each line as soon as it is due, so that an interrupted run leaves a valid report.
type reportWriter struct {
	path    string // empty for no report
	stdout  io.Writer
	file    *os.File
	encoder *json.Encoder
}

// open starts the report, unless it is open already.
func (w *reportWriter) open() (err error) {
	if w.path == "" || w.encoder != nil {
		return nil
	}
	out := w.stdout
	if !isStandardOutput(w.path) {
		_ = os.MkdirAll(filepath.Dir(w.path), 0o777) // it may lie in an --out-dir yet to be made; Create tells of any fault
		if w.file, err = os.Create(w.path); err != nil {
			return fileError("cannot write the report", err)
		}
		out = w.file
	}
	w.encoder = json.NewEncoder(out)
	w.encoder.SetEscapeHTML(false)
	return nil
}

func (w *reportWriter) add(a *answer) error {
	if w.encoder == nil {
		return nil
	}
	a.line.Warnings = []string{}
	for _, m := range a.messages {
		if m.Severity == core.SeverityWarning {
			a.line.Warnings = append(a.line.Warnings, m.Text)
		}
	}
	if err := w.encoder.Encode(&a.line); err != nil {
		return fileError("cannot write the report", err)
	}
	return nil
}

func (w *reportWriter) close() {
	if w.file != nil {
		w.file.Close()
	}
}
