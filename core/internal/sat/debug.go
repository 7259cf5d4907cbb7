package sat

func (s *Solver) Stats() [3]int { return [3]int{len(s.vars), len(s.order.pairs), s.conflicts} }
func (m *Meter) Used() int64    { return m.used / 100000 }
