// Package atomicfile replaces files so that a reader, or a crash, finds either
// the old content or the new, and never a part of it.
package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
)

// underWay is read-locked by each write that has a temporary file.
var underWay sync.RWMutex

// Stop waits for the writes under way and blocks all later ones. A program
// calls it before it exits on a signal, so that no temporary file is left.
func Stop() { underWay.Lock() }

// Write makes data the content of the file at path.
//
// It follows symbolic links, keeps the mode and where it may the owner, refuses
// a read-only file, and does not touch a file that already holds data. A device
// or a pipe is simply written to.
func Write(path string, data []byte) error {
	// Whoever opened the descriptor would keep the old file.
	descriptor := strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/dev/std")
	old, err := os.Lstat(path)
	if err == nil && old.Mode()&fs.ModeSymlink != 0 {
		if old, err = os.Stat(path); err != nil || old.Mode().IsRegular() && !descriptor {
			path = Resolve(path)
		}
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(path, data, nil)
	case err != nil:
		return err
	case !old.Mode().IsRegular() || descriptor:
		return os.WriteFile(path, data, 0o666)
	case old.Size() == int64(len(data)) && Holds(path, data):
		return nil
	}
	// A rename asks only the folder's permission, so ask the file's too.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	file.Close()
	return replace(path, data, old)
}

// Resolve follows path to the file it stands for, which need not exist.
func Resolve(path string) string {
	const mostLinks = 40
	for range mostLinks {
		folder, name := filepath.Split(path)
		if real, err := filepath.EvalSymlinks(folder); err == nil {
			folder, path = real, filepath.Join(real, name)
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = target; !filepath.IsAbs(target) {
			path = filepath.Clean(folder) + string(filepath.Separator) + target
		}
	}
	return path
}

// Holds reports whether the file at path holds exactly data.
func Holds(path string, data []byte) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	chunk := make([]byte, min(len(data)+1, 1<<16))
	for {
		n, err := file.Read(chunk)
		if !bytes.HasPrefix(data, chunk[:n]) {
			return false
		}
		if data = data[n:]; err != nil {
			return err == io.EOF && len(data) == 0
		}
	}
}

func replace(path string, data []byte, old fs.FileInfo) error {
	underWay.RLock()
	defer underWay.RUnlock()
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // until it has the old file's, which may be private
	}
	folder, _ := filepath.Split(path)
	temporary := fmt.Sprintf("%s.upe-%016x.tmp", folder, rand.Uint64())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	err = fill(file, data, old)
	if closing := file.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		os.Remove(temporary)
	}
	return err
}

func fill(file *os.File, data []byte, old fs.FileInfo) error {
	if _, err := file.Write(data); err != nil || old == nil {
		return err
	}
	keepOwner(file, old)
	if err := file.Chmod(old.Mode()); err != nil && !unsupported(err) {
		return err
	}
	// The old content is about to go, so the new must be on the disk first.
	if err := file.Sync(); err != nil && !unsupported(err) {
		return err
	}
	return nil
}

// unsupported recognises the answers of file systems that have no modes or no sync.
func unsupported(err error) bool {
	return errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) || errors.Is(err, syscall.EPERM)
}
