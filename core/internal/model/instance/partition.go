package instance

// A Partition is a union-find: each element points toward the name of its class.
type Partition []int32

// NewPartition puts each number below size in a class of its own.
func NewPartition(size int) Partition {
	p := make(Partition, size)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

// Find returns the name of the class of i.
func (p Partition) Find(i int32) int32 {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

// Join merges two classes under the lesser of their names.
func (p Partition) Join(i, j int32) {
	i, j = p.Find(i), p.Find(j)
	p[max(i, j)] = min(i, j)
}

// Number numbers the classes in the order of their least members, and returns the
// number of each element's class. It uses up p.
func (p Partition) Number() (class []int32, count int) {
	for i, parent := range p { // a parent precedes its child, so has its number already
		if int(parent) == i {
			p[i], count = int32(count), count+1
		} else {
			p[i] = p[parent]
		}
	}
	return p, count
}
