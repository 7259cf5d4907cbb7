package instance

import "slices"

// Filled returns count copies of value.
func Filled[T any](count int, value T) []T { return slices.Repeat([]T{value}, count) }

// Pick returns the values at the given indices.
func Pick[T any](values []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}
