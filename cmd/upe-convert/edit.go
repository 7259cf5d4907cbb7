package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/editor"
)

// pagePatience replaces the default --timeout, which is too long for someone who watches.
const pagePatience = 5 * time.Second

// servePage runs --edit until the user interrupts it.
func (s *invocation) servePage(ctx context.Context) int {
	tasks := []task{{input: s.inputs[0]}}
	s.loadLayout(tasks)
	options := editor.Options{Read: s.read, Extend: s.extend, Layout: s.earlier, Timeout: s.timeout, Plain: s.plain}
	if s.timeout == defaultTimeout {
		options.Timeout = pagePatience
	}
	input, err := tasks[0].input, tasks[0].refusal
	var session *editor.Session
	var server *editor.Server
	if err == nil {
		session, err = editor.Open(ctx, input, options)
	}
	if err == nil {
		server, err = editor.Listen(session, s.port)
	}
	if err != nil {
		s.console.fail(input, err)
		return exitError
	}
	// Here an interrupt is the ordinary way to stop.
	signal.Reset(os.Interrupt, syscall.SIGTERM)
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	fmt.Fprintln(s.std.out, server.Address())
	if s.console.terminal {
		s.console.remark(input, core.SeverityNote, "editing at the address above; stop with Ctrl-C")
	}
	if err := openBrowser(server.Address()); err != nil {
		s.console.remark(program, core.SeverityNote, "no browser could be started, so open the address yourself: "+err.Error())
	}
	if err := server.Serve(ctx); err != nil {
		s.console.fail(input, err)
		return exitError
	}
	if session.Unsaved() {
		s.console.remark(input, core.SeverityWarning, "the last edits were not saved")
	}
	return exitOK
}

// openBrowser starts the first program that BROWSER lists, or else the system's own.
func openBrowser(address string) error {
	command := []string{"xdg-open"}
	switch chosen := filepath.SplitList(strings.TrimSpace(os.Getenv("BROWSER"))); {
	case len(chosen) > 0 && chosen[0] == "none":
		return nil
	case len(chosen) > 0 && chosen[0] != "":
		command = chosen[:1]
		if _, err := exec.LookPath(chosen[0]); err != nil { // then it is no path with spaces, but has arguments
			command = strings.Fields(strings.ReplaceAll(chosen[0], " %s", ""))
		}
	case runtime.GOOS == "darwin":
		command = []string{"open"}
	case runtime.GOOS == "windows":
		command = []string{"rundll32", "url.dll,FileProtocolHandler"}
	}
	browser := exec.Command(command[0], append(command[1:], address)...)
	if err := browser.Start(); err != nil {
		return err
	}
	go browser.Wait() //nolint:errcheck // it only collects the process
	return nil
}
