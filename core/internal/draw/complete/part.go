package complete

import (
	"slices"
	"time"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// A part is a figure that can be drawn by itself, and what is known of it.
type part struct {
	figure *figure.Figure
	// nodes and edges give the indices in the whole figure, and are nil for the whole itself.
	nodes, edges []int32
	model        *arrange.Model
	outcome      plan.Outcome
}

func original(indices []int32, i int) int32 {
	if indices == nil {
		return int32(i)
	}
	return indices[i]
}

// decide runs a solver on a part that has no verdict yet, and records what it says in the job.
func (j *job) decide(p *part, solver solve.Solver, budget int64) error {
	if p.outcome.Verdict != plan.Undecided {
		return nil
	}
	defer func(start time.Time) { j.SolveTime += time.Since(start) }(time.Now())
	if p.model == nil {
		model, err := arrange.Build(j.ctx, p.figure)
		if err != nil {
			j.Verdict = plan.Undecided
			return nil // the whole was arranged before, so only the context can have ended
		}
		p.model = model
	}
	if j.options.Budget > 0 && (budget == 0 || budget > j.options.Budget) {
		budget = j.options.Budget
	}
	outcome, used, err := solve.Decide(j.ctx, p.model.Instance, solve.Options{Solver: solver, NeedPlan: true, Budget: budget})
	p.outcome, j.Verdict, j.Suspects = outcome, outcome.Verdict, nil
	if p == j.last && outcome.Verdict == plan.Yes {
		j.found()
	}
	if p.nodes == nil {
		j.Solver = used
	}
	for _, v := range p.model.Nodes(outcome.Suspects) {
		j.Suspects = append(j.Suspects, original(p.nodes, int(v)))
	}
	return err
}

// verdict decides a part within a budget, or in full if that is zero.
func (j *job) verdict(p *part, budget int64) plan.Verdict {
	_ = j.decide(p, solve.Auto, budget) // only a forced solver gives an error
	return p.outcome.Verdict
}

// split parts the nodes that hang on a pin, by edges, groups or rows, from those that do not. Either part may be nil.
func split(whole *part) (pinned, loose *part) {
	// So few loose nodes look better in a gap of the drawing than beside it.
	f := whole.figure
	fewNodes := 3 + min(len(f.Nodes)/200, 20)
	isLoose := looseNodes(f)
	count := 0
	for _, loose := range isLoose {
		if loose {
			count++
		}
	}
	switch {
	case count == len(f.Nodes):
		return nil, whole
	case count <= fewNodes:
		return whole, nil
	}
	return extract(f, isLoose, false), extract(f, isLoose, true)
}

func looseNodes(f *figure.Figure) []bool {
	// Groups are numbered after the nodes, and the drawn part itself last.
	drawn := int32(len(f.Nodes) + len(f.Groups))
	parts := instance.NewPartition(int(drawn) + 1)
	anyPin := slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return n.Pinned || n.Within != nil })
	group := func(g int32) int32 { return int32(len(f.Nodes)) + g }
	for v, n := range f.Nodes {
		if n.Pinned || n.Within != nil || n.Homed && anyPin {
			parts.Join(int32(v), drawn)
		}
		if n.Group != figure.NoGroup {
			parts.Join(int32(v), group(n.Group))
		}
	}
	for g := range int32(len(f.Groups)) {
		if f.Groups[g].Parent != figure.NoGroup {
			parts.Join(group(g), group(f.Groups[g].Parent))
		}
		if f.Groups[g].Framed && anyPin {
			parts.Join(group(g), drawn)
		}
	}
	for e := range f.Edges {
		parts.Join(f.Edges[e].Tail, f.Edges[e].Head)
	}
	for _, row := range f.Rows() {
		for _, v := range row {
			parts.Join(v, row[0])
		}
	}
	if len(f.EndRows) > 0 { // every node must know where those rows are
		for v := range f.Nodes {
			parts.Join(int32(v), 0)
		}
	}
	loose := make([]bool, len(f.Nodes))
	for v := range loose {
		loose[v] = parts.Find(int32(v)) != parts.Find(drawn)
	}
	return loose
}

// extract returns the nodes whose mark is as wanted, with their edges and all the groups.
func extract(f *figure.Figure, marks []bool, wanted bool) *part {
	sub := *f
	sub.Nodes, sub.Edges, sub.SameRow, sub.Groups = nil, nil, nil, slices.Clone(f.Groups)
	p := &part{figure: &sub, edges: []int32{}}
	index := make([]int32, len(f.Nodes))
	for v, n := range f.Nodes {
		if marks[v] == wanted {
			index[v], sub.Nodes, p.nodes = int32(len(sub.Nodes)), append(sub.Nodes, n), append(p.nodes, int32(v))
		}
	}
	for i, e := range f.Edges {
		if marks[e.Tail] == wanted {
			e.Tail, e.Head = index[e.Tail], index[e.Head]
			sub.Edges, p.edges = append(sub.Edges, e), append(p.edges, int32(i))
		}
	}
	for _, row := range f.SameRow {
		if len(row) > 0 && marks[row[0]] == wanted {
			row = slices.Clone(row)
			for i, v := range row {
				row[i] = index[v]
			}
			sub.SameRow = append(sub.SameRow, row)
		}
	}
	return p
}

// drafts are the two parts of a figure, either of which may be nil, and their drawings.
type drafts struct {
	pinned, loose *part
	sketch        *sketch.Sketch
	layers        *figure.Figure
}

// join puts the drafts of the parts into one figure, the loose one to the right
// of the other. It also returns the drawn part as it now stands, since making room moves it.
func (d drafts) join(f *figure.Figure, sp scoring.Spacing) (kept, draft *figure.Figure) {
	pinned, loose := d.pinned, d.loose
	switch {
	case pinned == nil:
		return f, d.layers
	case loose == nil:
		return pinned.figure, d.sketch.Figure.Clone()
	}
	kept, draft = f.Clone(), f.Clone()
	pinned.copyInto(kept, pinned.figure, geom.Point{})
	pinned.copyInto(draft, d.sketch.Figure, geom.Point{})
	beside, own := d.sketch.Figure.Extent(), d.layers.Extent()
	loose.copyInto(draft, d.layers, sp.Round(geom.Pt(beside.Max.X+2*sp.NodeGap-own.Min.X, firstRow(d.sketch.Figure)-firstRow(d.layers))))
	return kept, draft
}

// copyInto writes the geometry of a drawing of the part into the whole.
func (p *part) copyInto(whole, from *figure.Figure, shift geom.Point) {
	moved := from.Clone()
	moved.Move(figure.Shifter(shift))
	for i, n := range moved.Nodes {
		to := &whole.Nodes[p.nodes[i]]
		to.Pos, to.Outside = n.Pos, n.Outside
	}
	for i, e := range moved.Edges {
		to := &whole.Edges[p.edges[i]]
		to.Route, to.Label, to.TailLabel, to.HeadLabel = e.Route, e.Label, e.TailLabel, e.HeadLabel
	}
	for g, used := range from.GroupsInUse() {
		if group := moved.Groups[g]; used || shift == (geom.Point{}) && group.Framed {
			whole.Groups[g] = group
		}
	}
}

func firstRow(f *figure.Figure) float64 {
	y := f.Nodes[0].Pos.Y
	for v := range f.Nodes {
		y = min(y, f.Nodes[v].Pos.Y)
	}
	return y
}
