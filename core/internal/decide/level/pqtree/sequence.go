package pqtree

// A Sequence is the left-to-right order of edges at one vertex. While the sweep
// runs, it is an expression: each joint puts one part left of another in some
// frame, and which way that frame runs is settled only at the end.
//
// A positive value numbers a joint, and a negative one is one end of an edge.
type Sequence int32

const empty Sequence = 0

func leaving(edge int32) Sequence  { return Sequence(^(2 * edge)) }
func arriving(edge int32) Sequence { return Sequence(^(2*edge + 1)) }

func (s Sequence) edge() int32   { return int32(^s) / 2 }
func (s Sequence) arrives() bool { return ^s%2 == 1 }

type joint struct {
	parts  [2]Sequence
	frame  *frame   // nil in a blank, which has one part
	sample Sequence // one of its edge ends
}

// A record holds the joints. While it is off, it holds nothing.
type record struct {
	on     bool
	joints []joint
	stack  []Sequence
}

func newRecord(on bool, edges int) record {
	if !on {
		return record{}
	}
	return record{on: true, joints: make([]joint, 1, 1+2*edges)}
}

func (r *record) add(j joint) Sequence {
	r.joints = append(r.joints, j)
	return Sequence(len(r.joints) - 1)
}

func (r *record) sample(s Sequence) Sequence {
	if s > 0 {
		return r.joints[s].sample
	}
	return s
}

// join puts a left of b, as seen in the frame.
func (r *record) join(in *frame, a, b Sequence) Sequence {
	switch {
	case !r.on || b == empty:
		return a
	case a == empty:
		return b
	}
	return r.add(joint{[2]Sequence{a, b}, in, r.sample(a)})
}

// joinFreely puts a and b side by side, either way round.
func (r *record) joinFreely(a, b Sequence) Sequence {
	if !r.on {
		return empty
	}
	return r.join(&frame{}, a, b)
}

// blank stands for a sequence that is not known yet, but will include part.
func (r *record) blank(part Sequence) Sequence {
	if !r.on {
		return empty
	}
	return r.add(joint{sample: r.sample(part)})
}

func (r *record) fill(blank, s Sequence) {
	if r.on {
		r.joints[blank].parts[left] = s
	}
}

// Orient settles the sequences once the sweep has passed every vertex. Each
// frame that was never joined to another may run either way. It takes the way
// that agrees best with lean, which says how far each edge would like to run to
// the right as it rises.
func (f *Forest) Orient(lean []float64) {
	rightness := func(s Sequence) float64 {
		end := f.record.sample(s)
		if end.arrives() {
			return -lean[end.edge()]
		}
		return lean[end.edge()]
	}
	for _, j := range f.record.joints {
		if j.frame == nil {
			continue
		}
		agreement := rightness(j.parts[right]) - rightness(j.parts[left])
		root, reversed := j.frame.resolve()
		if reversed {
			agreement = -agreement
		}
		root.bias += agreement
	}
}

// AppendEdges appends the edges of a sequence from left to right, after Orient.
func (f *Forest) AppendEdges(edges []int32, s Sequence) []int32 {
	stack := append(f.record.stack[:0], s)
	for len(stack) > 0 {
		s, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if s < 0 {
			edges = append(edges, s.edge())
		} else if s != empty {
			first, second := f.record.joints[s].ordered()
			stack = append(stack, second, first)
		}
	}
	f.record.stack = stack
	return edges
}

func (j *joint) ordered() (first, second Sequence) {
	if j.frame != nil {
		if root, reversed := j.frame.resolve(); reversed != (root.bias < 0) {
			return j.parts[right], j.parts[left]
		}
	}
	return j.parts[left], j.parts[right]
}
