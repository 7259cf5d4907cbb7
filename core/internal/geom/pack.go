package geom

// Pack moves the centres xs as little as it can, in the least-squares sense, so
// that they ascend from left to right and each keeps room(i) to itself on either
// side. Where the range is too short, all rooms shrink alike, and Pack returns
// the share of them that is left.
//
// It pools adjacent violators, in linear time.
func Pack(xs []float64, room func(i int) float64, left, right float64) (share float64) {
	// A pool is a series of centres that press on each other, and move as one.
	type pool struct {
		sum   float64 // of their wished places, each less its offset in the row
		count int
	}
	mean := func(p pool) float64 { return p.sum / float64(p.count) }
	need := 0.0
	for i := range xs {
		need += 2 * room(i)
	}
	if share = 1; need > right-left {
		share = (right - left) / need
	}
	var store [32]pool
	pools, offset := store[:0], 0.0
	for i, x := range xs {
		top := pool{x - offset - room(i)*share, 1}
		for len(pools) > 0 && mean(pools[len(pools)-1]) > mean(top) {
			last := pools[len(pools)-1]
			top, pools = pool{top.sum + last.sum, top.count + last.count}, pools[:len(pools)-1]
		}
		pools, offset = append(pools, top), offset+2*room(i)*share
	}
	i, offset := 0, 0.0
	for _, p := range pools {
		start := max(left, min(mean(p), right-need*share))
		for range p.count {
			xs[i], offset = start+offset+room(i)*share, offset+2*room(i)*share
			i++
		}
	}
	return share
}
