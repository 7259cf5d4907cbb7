package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"strings"
	"syscall"
	"testing"
	"time"
)

// manyFiles fills a folder with small, partly drawn graphs, the middle one broken.
func manyFiles(tb testing.TB, count int) string {
	folder := tb.TempDir()
	for i := range count {
		var text strings.Builder
		fmt.Fprintf(&text, "digraph g%d {\n  n%d -> added;\n", i, i%4)
		for v := range 4 + i%4 {
			fmt.Fprintf(&text, "  n%d [pos=\"%d,%d\"];\n  n%[1]d -> n%[4]d;\n", v, 40*(v%2), -100*v, v+1)
		}
		if i != count/2 {
			text.WriteString("}\n")
		}
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("%05d.gv", i)), []byte(text.String()), 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	return folder
}

func TestOutputIsTheSameForAnyNumberOfJobs(t *testing.T) {
	folder := manyFiles(t, 60)
	outputs := map[string]bool{}
	for _, jobs := range []string{"1", "2", "16"} {
		var out, messages bytes.Buffer
		code := run(t.Context(), []string{"-j", jobs, folder}, streams{nil, &out, &messages})
		if graphs := strings.Count(out.String(), "digraph"); code != exitError || graphs != 59 {
			t.Errorf("-j %s: exit %d with %d graphs: %s", jobs, code, graphs, &messages)
		}
		outputs[out.String()+messages.String()] = true
	}
	if len(outputs) != 1 {
		t.Errorf("%d different outputs", len(outputs))
	}
}

type failingWriter struct {
	err    error
	writes int
}

func (w *failingWriter) Write([]byte) (int, error) {
	w.writes++
	return 0, w.err
}

func TestBrokenOutputEndsTheRun(t *testing.T) {
	folder := manyFiles(t, 40)
	for cause, want := range map[error]string{syscall.EPIPE: "", syscall.ENOSPC: "upe-convert: error: cannot write to standard output: " + syscall.ENOSPC.Error() + "\n"} {
		for _, jobs := range []string{"1", "4"} {
			var messages bytes.Buffer
			out := &failingWriter{err: cause}
			if code := run(t.Context(), []string{"-j", jobs, folder}, streams{nil, out, &messages}); code != exitError || out.writes != 1 || messages.String() != want {
				t.Errorf("%v, -j %s: exit %d after %d writes, %q", cause, jobs, code, out.writes, &messages)
			}
		}
	}
}

func TestInPlaceSparesAFileThatWasSavedMeanwhile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.gv")
	const newer = "digraph { saved }"
	if err := os.WriteFile(path, []byte(newer), 0o666); err != nil {
		t.Fatal(err)
	}
	s := newInvocation(&config{}, streams{nil, io.Discard, io.Discard})
	err := s.process(t.Context(), s.job(), &answer{task: task{input: path, outputs: []destination{{path: path, inPlace: true}}}}, []byte("digraph { older }"))
	if data, _ := os.ReadFile(path); err == nil || string(data) != newer {
		t.Errorf("%v, and the file holds %q", err, data)
	}
}

func TestProgressLine(t *testing.T) {
	one, four := []task{{input: "plans/a.gv"}}, make([]task, 4)
	for want, got := range map[string]string{
		"[======                  ] 1/4 files, 2s, about 6s left": progressLine(four, 1, 2*time.Second, 0),
		"[============            ] 15s of 30s on a.gv":           progressLine(one, 0, 15*time.Second, 30*time.Second),
		"| 2s on a.gv": progressLine(one, 0, 2*time.Second, 0),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// BenchmarkManyFiles shows that the live heap hardly grows with the number of
// files, that all cores are used, and that a broken file harms no other.
func BenchmarkManyFiles(b *testing.B) {
	for _, count := range []int{1000, 10000} {
		folder := manyFiles(b, count)
		for _, jobs := range []int{1, runtime.GOMAXPROCS(0)} {
			b.Run(fmt.Sprintf("files=%d/jobs=%d", count, jobs), func(b *testing.B) {
				peak := watchLiveHeap(b.Context())
				for b.Loop() {
					out := b.TempDir()
					code := run(b.Context(), []string{"-j", fmt.Sprint(jobs), "-d", out, folder}, streams{nil, io.Discard, io.Discard})
					if written, _ := os.ReadDir(out); code != exitError || len(written) != count-1 {
						b.Fatalf("exit %d with %d files written", code, len(written))
					}
				}
				b.ReportMetric(float64(b.N*count)/b.Elapsed().Seconds(), "files/s")
				b.ReportMetric(float64(<-peak)/(1<<20), "peak-live-MB")
			})
		}
	}
}

// watchLiveHeap samples the live heap until ctx ends, and offers the largest so far.
func watchLiveHeap(ctx context.Context) <-chan uint64 {
	runtime.GC()
	peaks := make(chan uint64)
	go func() {
		sample, peak := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}, uint64(0)
		for tick := time.Tick(20 * time.Millisecond); ctx.Err() == nil; {
			select {
			case <-tick:
				metrics.Read(sample)
				peak = max(peak, sample[0].Value.Uint64())
			case peaks <- peak:
			}
		}
	}()
	return peaks
}
