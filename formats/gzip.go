package formats

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"

	"github.com/upe/upe/core"
)

// MaxSize is the most bytes that an input may have, after unpacking.
const MaxSize = 512 << 20

func tooLarge(limit int64) error {
	return &core.InputError{Cause: fmt.Sprintf("the input is larger than the limit of %d MB", limit>>20)}
}

func isGzip(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1f\x8b")) }

// unpack decompresses data twice: first only to count, so that a file over the
// limit is refused before any memory is spent on it.
func unpack(data []byte, limit int64) ([]byte, error) {
	damaged := func(err error) error { return &core.InputError{Cause: "the gzip data is damaged: " + err.Error()} }
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, damaged(err)
	}
	size, err := io.Copy(io.Discard, io.LimitReader(r, limit+1))
	if err != nil {
		return nil, damaged(err)
	}
	if size > limit {
		return nil, tooLarge(limit)
	}
	plain := make([]byte, size)
	if err = r.Reset(bytes.NewReader(data)); err == nil {
		_, err = io.ReadFull(r, plain)
	}
	return plain, err
}

// pack compresses with no name or time in the header, so that the result repeats.
func pack(plain []byte) ([]byte, error) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write(plain); err != nil {
		return nil, err
	}
	err := w.Close()
	return packed.Bytes(), err
}
