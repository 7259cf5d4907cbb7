// Command release builds static archives of upe-convert for Linux, macOS and
// Windows, with a file of their checksums. Run it from the root of the module:
//
//	go run ./internal/cmd/release -version v1.0.0
//
// The same source and Go version give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

const (
	program    = "upe-convert"
	allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

// companions go into each archive beside the program, if they exist.
var companions = []string{"README.md", "LICENSE", "docs", "examples"}

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	version := flag.String("version", "", "the version to stamp (default: what git describes)")
	out := flag.String("out", "dist", "the folder for the archives")
	targets := flag.String("targets", allTargets, "the systems to build for")
	flag.Parse()
	if *version == "" {
		described, err := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output()
		if err != nil {
			log.Fatalf("git cannot describe this tree (%v); give -version", err)
		}
		*version = strings.TrimSpace(string(described))
	}
	if err := release(*version, *out, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, targets []string) error {
	shared, err := gather(os.DirFS("."))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, target := range targets {
		name, archive, err := archiveFor(target, version, shared)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

func archiveFor(target, version string, shared []member) (name string, archive []byte, err error) {
	system, arch, _ := strings.Cut(target, "/")
	binary, err := build(system, arch, version)
	if err != nil {
		return "", nil, err
	}
	notices, err := noticesFor(system, arch)
	if err != nil {
		return "", nil, err
	}
	executable, extension, pack := program, ".tar.gz", packTar
	if system == "windows" {
		executable, extension, pack = program+".exe", ".zip", packZip
	}
	folder := strings.Join([]string{program, version, system, arch}, "-")
	archive, err = pack(folder, append([]member{{executable, 0o755, binary}, {"THIRD-PARTY-NOTICES.txt", 0o644, notices}}, shared...))
	return folder + extension, archive, err
}

// goFor runs the go command for another system, without cgo, and returns its output.
func goFor(system, arch string, args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
	cmd.Stderr = os.Stderr
	return cmd.Output()
}

func build(system, arch, version string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	binary := filepath.Join(scratch, program)
	if _, err := goFor(system, arch, "build", "-trimpath", "-ldflags=-s -w -X main.releaseVersion="+version, "-o", binary, "./cmd/"+program); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}

// noticesFor collects the licences of the modules that are linked in, as they require of a binary.
func noticesFor(system, arch string) ([]byte, error) {
	const template = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}{{end}}{{else}}Go\t{{.Root}}{{end}}"
	list, err := goFor(system, arch, "list", "-deps", "-f", template, "./cmd/"+program)
	if err != nil {
		return nil, err
	}
	var notices bytes.Buffer
	seen := map[string]bool{}
	for line := range strings.Lines(string(list)) {
		module, folder, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if folder == "" || seen[module] {
			continue
		}
		seen[module] = true
		names, _ := fs.Glob(os.DirFS(folder), "LICENSE*")
		for _, name := range names {
			text, err := os.ReadFile(filepath.Join(folder, name))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&notices, "==== %s ====\n\n%s\n", module, text)
		}
	}
	return notices.Bytes(), nil
}

func gather(root fs.FS) (members []member, err error) {
	for _, top := range companions {
		if _, err := fs.Stat(root, top); err != nil {
			continue
		}
		err = fs.WalkDir(root, top, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || path.Ext(name) == ".go" {
				return err
			}
			m := member{name: name, mode: 0o644}
			if m.data, err = fs.ReadFile(root, name); bytes.HasPrefix(m.data, []byte("#!")) {
				m.mode = 0o755
			}
			members = append(members, m)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return members, nil
}
