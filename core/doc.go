// Package core extends a partial drawing of a directed graph to an upward
// planar one: the drawn part stays exactly as it is, every new edge runs one
// way, and nothing new crosses anything.
//
// Build a [Drawing], or read one with package formats, and call [Extend] for
// the picture or [Check] for the verdict alone. An impossible input is a
// [Result] with a [Conflict], not an error. The package does no I/O, and the
// same input gives the same output unless the context ends first.
//
// The problem and its fast cases are from Da Lozzo, Di Battista and Frati,
// "Extending Upward Planar Graph Drawings" (arXiv:1902.06575).
package core
