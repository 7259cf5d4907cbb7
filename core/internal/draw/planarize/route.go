package planarize

import "slices"

// route draws an edge between present nodes with the lightest crossings that the
// order of events allows. Its tail is at event t, and line holds the wires just below that.
func (p *planner) route(e int32, t int, line []int32) {
	f, head := &p.front, p.edges[e].end[above]
	f.tracing = true
	f.begin(line, t, above)
	end := p.timeOf(head, t)
	f.advance(t+1, end)
	if f.row != nil {
		f.enter(end, f.row[head])
	}
	arrivals := f.slots[p.events[end].at:][:len(p.fan(head, below))+1]
	best := arrivals[0]
	for _, s := range arrivals[1:] {
		if s.cost < best.cost {
			best = s
		}
	}
	if row := f.row; best.cost >= far {
		// An earlier route has shut an end in, within its row. Raising the rows will mend that.
		f.row = nil
		p.route(e, t, line)
		f.row = row
		return
	}
	p.path = p.path[:0]
	for s := best.step; s != none; s = f.steps[s].previous {
		p.path = append(p.path, f.steps[s])
	}
	slices.Reverse(p.path)
	p.cost += int64(best.cost) * int64(p.weights[e])
	p.work += int64(2*(end-t) + len(line))
	p.lay(e, p.path, end)
}

// lay draws an edge along a path of steps, up to its head at event end.
func (p *planner) lay(e int32, path []step, end int) {
	start, wire := int(path[0].event), path[0].slot
	p.attach(e, p.edges[e].end[below], above, wire-p.events[start].at)
	path = path[1:]
	laid := p.spare[:0]
	for t := start; t < end; t++ {
		ev := p.events[t]
		switch {
		case t == start:
		case len(path) > 0 && int(path[0].event) == t && path[0].wire == none:
			wire, path = path[0].slot, path[1:]
		case wire <= ev.at:
			ev.at++
		case ev.isNode():
			in, out := p.degrees(ev)
			wire += out - in
		}
		laid = append(laid, ev)
		for ; len(path) > 0 && int(path[0].event) == t; wire, path = path[0].slot, path[1:] {
			if path[0].slot > wire {
				laid = append(laid, event{wire, e, path[0].wire})
			} else {
				laid = append(laid, event{wire - 1, path[0].wire, e})
			}
		}
	}
	p.attach(e, p.edges[e].end[above], below, wire-p.events[end].at)
	p.events, p.spare = slices.Replace(p.events, start, end, laid...), laid
}

// connect routes the edges between a node that was just put in and the others that are present.
func (p *planner) connect(v int32) {
	line := p.line[:0]
	for t := 0; ; t++ {
		if ev := p.events[t]; ev.isNode() {
			if ev.node() == v {
				for _, e := range p.links[above][v] {
					if p.present[p.edges[e].end[above]] {
						p.route(e, t, line)
					}
				}
				p.line, p.work = line, p.work+int64(t)
				return
			}
			if e := p.edgeTo[ev.node()]; e != none {
				p.route(e, t, line)
			}
		}
		line = p.follow(line, p.events[t], above)
	}
}

// redraw routes an edge that was cut.
func (p *planner) redraw(e int32) {
	line, start := p.line[:0], p.timeOf(p.edges[e].end[below], 0)
	for _, ev := range p.events[:start] {
		line = p.follow(line, ev, above)
	}
	p.line, p.work = line, p.work+int64(start)
	p.route(e, start, line)
}
