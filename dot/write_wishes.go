package dot

import (
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

// A wish is written where the drawing has it and the data does not say it. It is never taken back,
// nor left out of the data as going without saying: the other format may keep it nowhere else.
func (w *describer) wish(k key, value string, missing bool) {
	if missing && !w.comparing {
		w.put(k, value)
	}
}

func (w *describer) describeGraphWishes() {
	w.wish(kSplines, "ortho", w.d.RightAngles && !strings.EqualFold(w.get(kSplines), "ortho"))
	w.wish(kLabelloc, "t", w.d.LabelAbove && w.d.Label != nil && !w.begins(kLabelloc, 't'))
}

func (w *describer) describeNodeWishes(n *core.Node) {
	w.wish(kGroup, n.Column, n.Column != "")
	w.wish(kPin, "true", n.Fixed && n.Placement != core.Unplaced && !w.flag(kPin))
}

var compassNames = map[core.Compass]string{
	core.North: "n", core.NorthEast: "ne", core.East: "e", core.SouthEast: "se",
	core.South: "s", core.SouthWest: "sw", core.West: "w", core.NorthWest: "nw",
}

func (w *describer) describeEdgeWishes(e *core.Edge) {
	w.wish(kConstraint, "false", e.Unconstrained && !w.denies(kConstraint))
	if e.MinRows != nil {
		w.wish(kMinlen, strconv.Itoa(*e.MinRows), !w.has(kMinlen) && *e.MinRows != 1)
	}
	if e.Weight != nil && *e.Weight >= 0 {
		w.wish(kWeight, formatNumber(min(*e.Weight, maxCoordinate)), !w.has(kWeight) && *e.Weight != 1)
	}
	joint := func(j core.Joint, port *core.Rect, portKey, clip, same key, prefix string) {
		w.wish(portKey, compassNames[j.Side], j.Side != core.AnySide && port == nil && !w.has(portKey))
		w.wish(clip, "false", j.ToCenter && !w.denies(clip))
		w.wish(same, strings.TrimPrefix(j.Shared, prefix), j.Shared != "")
	}
	joint(e.TailJoint, e.TailPort, kTailport, kTailclip, kSametail, "tail ")
	joint(e.HeadJoint, e.HeadPort, kHeadport, kHeadclip, kSamehead, "head ")
}

func rankOf(row core.EndRow) string {
	return pick(row.Last, pick(row.Alone, "sink", "max"), pick(row.Alone, "source", "min"))
}
