package main

import (
	"fmt"
	"math/rand/v2"
)

// A project is a set of packages that import earlier ones, as people write them for dot: with names, and without a layout.
type project struct {
	names   []string
	imports [][]int
	folders []int // of each package
}

// newProject gives each package a few imports. Most are of the same folder, and the rest favour the oldest packages, which become hubs.
func newProject(rng *rand.Rand, packages, imports, folders int) *project {
	const local = 0.6
	p := &project{imports: make([][]int, packages)}
	members := make([][]int, folders)
	for v := range packages {
		folder := rng.IntN(folders)
		p.names, p.folders = append(p.names, fmt.Sprintf("%s/%s%d", word(rng), word(rng), v)), append(p.folders, folder)
		chosen := map[int]bool{}
		for range min(v, 1+rng.IntN(2*imports-1)) {
			u := int(float64(v) * rng.Float64() * rng.Float64())
			if near := members[folder]; len(near) > 0 && rng.Float64() < local {
				u = near[rng.IntN(len(near))]
			}
			if !chosen[u] {
				chosen[u], p.imports[v] = true, append(p.imports[v], u)
			}
		}
		members[folder] = append(members[folder], v)
	}
	return p
}

func word(rng *rand.Rand) string {
	letters := make([]byte, 2+rng.IntN(5))
	for i := range letters {
		letters[i] = byte('a' + rng.IntN(26))
	}
	return string(letters)
}

// asDOT writes the first so many packages, with a cluster for each folder if wanted.
func (p *project) asDOT(packages int, clusters bool) []byte {
	text := []byte("digraph {\n  node [shape=box];\n")
	for v, name := range p.names[:packages] {
		if clusters {
			text = fmt.Appendf(text, "  subgraph cluster_%d { label=\"folder %[1]d\"; %q }\n", p.folders[v], name)
		}
	}
	for v, name := range p.names[:packages] {
		for _, u := range p.imports[v] {
			text = fmt.Appendf(text, "  %q -> %q;\n", name, p.names[u])
		}
	}
	return append(text, "}\n"...)
}

// imports makes one version of a project.
func imports(packages, imports, folders int, clusters bool) maker {
	return func(rng *rand.Rand) [][]byte {
		return [][]byte{newProject(rng, packages, imports, folders).asDOT(packages, clusters)}
	}
}

// growing makes the versions of a project that gains step packages at a time.
func growing(first, step, versions int) maker {
	return func(rng *rand.Rand) (texts [][]byte) {
		p := newProject(rng, first+step*versions, 2, 6)
		for version := range versions {
			texts = append(texts, p.asDOT(first+step*version, false))
		}
		return texts
	}
}
