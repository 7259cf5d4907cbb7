package scoring

import "github.com/upe/upe/core/internal/geom"

// SidesIn appends the upright sides of frames that meet the window.
func (s *Scene) SidesIn(sides []geom.Rect, window geom.Rect) []geom.Rect {
	if len(s.sides) == 0 {
		return sides
	}
	for _, id := range s.near(&s.sideGrid, window.Center(), window.Center(), window.Half()) {
		if s.sides[id].Meets(window) {
			sides = append(sides, s.sides[id])
		}
	}
	return sides
}

// sidesFollowed prices the length for which a piece runs on the side of a frame, beyond what crossing it takes.
func (s *Scene) sidesFollowed(p *piece) float64 {
	var store [8]geom.Rect
	near, cost := s.Clearance/3, 0.0
	for _, side := range s.SidesIn(store[:0], p.bounds.Grow(near)) {
		if from, to, ok := side.Grow(near).Cut(p.a, p.b); ok {
			cost += min(max((to-from)*p.a.Dist(p.b)-4*s.Clearance, 0), 2*s.Unit)
		}
	}
	return cost
}
