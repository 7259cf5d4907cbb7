package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"reflect"
	"testing"
	"testing/fstest"
)

var tree = fstest.MapFS{
	"README.md":         {Data: []byte("read me")},
	"examples/hook":     {Data: []byte("#!/bin/sh\n")},
	"examples/x.go":     {Data: []byte("package x")},
	"core/unrelated.md": {Data: []byte("no")},
}

var packed = []member{{"top/README.md", 0o644, []byte("read me")}, {"top/examples/hook", 0o755, []byte("#!/bin/sh\n")}}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestTarHoldsTheCompanions(t *testing.T) {
	r := tar.NewReader(must(gzip.NewReader(bytes.NewReader(must(packTar("top", must(gather(tree))))))))
	var got []member
	for header, err := r.Next(); err == nil; header, err = r.Next() {
		got = append(got, member{header.Name, fs.FileMode(header.Mode), must(io.ReadAll(r))})
	}
	if !reflect.DeepEqual(got, packed) {
		t.Errorf("got %v, want %v", got, packed)
	}
}

func TestZipHoldsTheCompanions(t *testing.T) {
	archive := must(packZip("top", must(gather(tree))))
	var got []member
	for _, f := range must(zip.NewReader(bytes.NewReader(archive), int64(len(archive)))).File {
		got = append(got, member{f.Name, f.Mode(), must(io.ReadAll(must(f.Open())))})
	}
	if !reflect.DeepEqual(got, packed) {
		t.Errorf("got %v, want %v", got, packed)
	}
}
