package evolve

import (
	"iter"
	"runtime"
	"sync"
)

// ahead yields the results of jobs in their order, and repeats a job's panic in its turn.
// While it waits for one, it begins the next on a spare core. A job that was
// begun in vain is not waited for, so the caller should call it off.
func ahead[T any](jobs []func() T) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		spare := min(runtime.GOMAXPROCS(0), 2)
		ended, ready := make(chan int, len(jobs)), make([]bool, len(jobs))
		var results []func() T
		begin := func(k int) {
			result := sync.OnceValue(jobs[k])
			results = append(results, result)
			go func() {
				defer func() { _ = recover(); ended <- k }()
				result()
			}()
		}
		for k := range jobs {
			for ; !ready[k]; spare++ {
				for ; spare > 0 && len(results) < len(jobs); spare-- {
					begin(len(results))
				}
				ready[<-ended] = true
			}
			if !yield(k, results[k]()) {
				return
			}
		}
	}
}
