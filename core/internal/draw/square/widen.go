package square

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A channel is the room between two rows.
type channel struct {
	span
	// runs are the ranges in x that edges cover on their way through it, and arrow is the longest arrowhead among them.
	runs  []span
	arrow float64
	// cut is the height at which it is opened, and lift how far all that is above that rises.
	cut, lift float64
}

// Widen opens the room between the rows of a draft without pins, where more level pieces will lie in it than fit. It edits f.
func Widen(f *figure.Figure, sp scoring.Spacing) {
	channels := channelsOf(f)
	above := func(y float64) int {
		return sort.Search(len(channels), func(i int) bool { return channels[i].high > y })
	}
	for e := range int32(len(f.Edges)) {
		edge, path := &f.Edges[e], f.Path(nil, e)
		// A slight slant is taken up by the width of the nodes.
		slight := max(f.Nodes[edge.Tail].Half.X, f.Nodes[edge.Head].Half.X) / 2
		for i := 1; i < len(path) && !edge.Hidden; i++ {
			piece := obstacle{geom.Span(path[i-1], path[i]), path[i-1], path[i], fixedLine}
			for k := above(piece.Min.Y); k < len(channels) && channels[k].low < piece.Max.Y; k++ {
				if c := &channels[k]; xAxis.span(piece.Rect).length() > slight {
					run, _ := piece.shadow(yAxis, c.grow(sp.Unit-sp.RowGap))
					c.runs, c.arrow = append(c.runs, run), max(c.arrow, float64(edge.HeadArrow), float64(edge.TailArrow))
				}
			}
		}
	}
	lift := 0.0
	for k := range channels {
		if lack := channels[k].need(sp) - channels[k].length(); lack > 0 {
			lift += sp.Round(geom.Pt(0, lack)).Y
		}
		channels[k].lift = lift
	}
	if lift > 0 {
		chooseCuts(f, channels)
		open(f, channels)
	}
}

// channelsOf returns the heights that no node covers, but for those below and above them all.
func channelsOf(f *figure.Figure) (channels []channel) {
	var rows []span
	for v := range f.Nodes {
		rows = append(rows, yAxis.span(f.Nodes[v].Cover()))
	}
	for _, gap := range gapsBetween(rows) {
		channels = append(channels, channel{span: gap})
	}
	return channels
}

// gapsBetween sorts some spans, and returns what they leave free between them.
func gapsBetween(spans []span) (gaps []span) {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	reached := math.Inf(-1)
	for i, s := range spans {
		if i > 0 && s.low > reached {
			gaps = append(gaps, span{reached, s.low})
		}
		reached = max(reached, s.high)
	}
	return gaps
}

// need returns the height that the channel should have. Many tracks lie closer together than a few.
func (c *channel) need(sp scoring.Spacing) float64 {
	const roomyTracks, roomy, close = 6, 0.8, 0.45 // the pitches are in clearances
	ends := make([]float64, len(c.runs))
	for i, run := range c.runs {
		ends[i] = run.high
	}
	slices.Sort(ends)
	slices.SortFunc(c.runs, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	tracks, ended := 0, 0
	for i, run := range c.runs {
		for ended < i && ends[ended] <= run.low {
			ended++
		}
		tracks = max(tracks, i+1-ended)
	}
	if tracks == 0 {
		return 0
	}
	return 0.8*c.arrow + sp.Clearance*(1+roomy*float64(min(tracks, roomyTracks))+close*float64(max(tracks-roomyTracks, 0)))
}

// chooseCuts puts the cut of each channel in its widest part that is free of the sides and titles of frames.
func chooseCuts(f *figure.Figure, channels []channel) {
	var taken []span
	for _, c := range channels {
		taken = append(taken, around(c.low, 0), around(c.high, 0))
	}
	for _, g := range f.Groups {
		if g.Framed {
			taken = append(taken, around(g.Frame.Min.Y, 0), around(g.Frame.Max.Y, 0))
		}
		if g.Label != nil && g.Label.Placed && f.Top.X == 0 {
			taken = append(taken, around(g.Label.Pos.Y, g.Label.Half.Y))
		}
	}
	gaps := gapsBetween(taken)
	for k := range channels {
		c, widest := &channels[k], 0.0
		for c.cut = c.middle(); len(gaps) > 0 && gaps[0].low < c.high; gaps = gaps[1:] {
			if gaps[0].low >= c.low && gaps[0].length() > widest {
				c.cut, widest = gaps[0].middle(), gaps[0].length()
			}
		}
	}
}

// open moves a figure apart at the cuts. Edges run upright through what is opened, so none comes to cross another.
func open(f *figure.Figure, channels []channel) {
	passed := func(y float64) int {
		return sort.Search(len(channels), func(i int) bool { return channels[i].cut >= y })
	}
	liftAfter := func(cuts int) float64 {
		if cuts == 0 {
			return 0
		}
		return channels[cuts-1].lift
	}
	raise := func(p geom.Point) geom.Point { return geom.Pt(p.X, p.Y+liftAfter(passed(p.Y))) }
	routes := make([]figure.Route, len(f.Edges))
	for e := range int32(len(f.Edges)) {
		path, points := f.Path(nil, e), []geom.Point(nil)
		for i := 1; i < len(path); i++ {
			a, b, start := path[i-1], path[i], len(points)
			for k := passed(min(a.Y, b.Y)); k < passed(max(a.Y, b.Y)); k++ {
				if x, y := geom.XAt(a, b, channels[k].cut), channels[k].cut; liftAfter(k+1) > liftAfter(k) && a.X != b.X {
					points = append(points, geom.Pt(x, y+liftAfter(k)), geom.Pt(x, y+liftAfter(k+1)))
				}
			}
			if a.Y > b.Y {
				slices.Reverse(points[start:])
			}
			if i+1 < len(path) {
				points = append(points, raise(b))
			}
		}
		routes[e].Points = slices.Compact(points)
	}
	f.Move(raise)
	for e := range f.Edges {
		f.Edges[e].Route = routes[e]
	}
}
