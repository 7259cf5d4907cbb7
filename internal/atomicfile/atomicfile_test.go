//go:build unix

package atomicfile

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expect checks a file's content, and how many entries its folder has.
func expect(t *testing.T, path, content string, entries int) os.FileInfo {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	all, err := os.ReadDir(filepath.Dir(path))
	check(t, err)
	if string(data) != content || len(all) != entries {
		t.Fatalf("%s holds %q among %v; want %q among %d entries", path, data, all, content, entries)
	}
	info, err := os.Stat(path)
	check(t, err)
	return info
}

func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "plan.gv")
	check(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

func TestKeepsMode(t *testing.T) {
	path := oldFile(t)
	check(t, os.Chmod(path, 0o666)) // more than the usual umask allows
	check(t, Write(path, []byte("new")))
	if mode := expect(t, path, "new", 1).Mode(); mode != 0o666 {
		t.Errorf("mode %v", mode)
	}
}

func TestLeavesAnUnchangedFileUntouched(t *testing.T) {
	path, longAgo := oldFile(t), time.Unix(1e9, 0)
	check(t, os.Chtimes(path, longAgo, longAgo))
	check(t, Write(path, []byte("old")))
	if at := expect(t, path, "old", 1).ModTime(); !at.Equal(longAgo) {
		t.Errorf("touched at %v", at)
	}
}

func TestFollowsLinks(t *testing.T) {
	folder := filepath.Dir(oldFile(t))
	check(t, os.Mkdir(filepath.Join(folder, "sub"), 0o777))
	for entries, target := range []string{2: "plan.gv", 3: "missing.gv"} {
		if target == "" {
			continue
		}
		link := filepath.Join(folder, "sub", "to-"+target)
		check(t, os.Symlink("../"+target, link))
		check(t, Write(link, []byte("new")))
		expect(t, filepath.Join(folder, target), "new", entries)
		_, err := os.Readlink(link)
		check(t, err)
	}
}

func TestRefusesALoopOfLinks(t *testing.T) {
	link := filepath.Join(t.TempDir(), "loop")
	check(t, os.Symlink("loop", link))
	if Write(link, []byte("new")) == nil {
		t.Error("no error")
	}
}

// A limit on the size of files fails a write half way, as a full disk does.
func TestFailedWriteLosesNothing(t *testing.T) {
	path := oldFile(t)
	var usual syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max}))
	err := Write(path, make([]byte, 2<<20))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
	if err == nil {
		t.Error("no error")
	}
	expect(t, path, "old", 1)
}

func TestWritesIntoAPipe(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	check(t, syscall.Mkfifo(path, 0o600))
	done := make(chan error)
	go func() { done <- Write(path, []byte("new")) }()
	if mode := expect(t, path, "new", 1).Mode(); mode&os.ModeNamedPipe == 0 {
		t.Errorf("the pipe became %v", mode)
	}
	check(t, <-done)
}
