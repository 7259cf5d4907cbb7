//go:build browser

package browser

import (
	"bufio"
	"cmp"
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "write a picture of each state, light and dark, into this `folder`")

var (
	program  string
	chromium context.Context
)

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "upe-browser-")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	program = filepath.Join(folder, "upe-convert")
	if out, err := exec.Command("go", "build", "-C", "../../..", "-o", program, "./cmd/upe-convert").CombinedOutput(); err != nil {
		log.Fatalf("%v: %s", err, out)
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium")), chromedp.DisableGPU, chromedp.StartTimeout(2*time.Minute),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	defer stop()
	chromium, _ = chromedp.NewContext(allocator)
	if err := chromedp.Do(chromium, chromedp.Navigate("about:blank")); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// A page is a tab on a running upe-convert --edit.
type page struct {
	*testing.T
	tab           context.Context
	server        *exec.Cmd
	path, address string
}

func open(t *testing.T, name, text string, flags ...string) *page {
	p := &page{T: t, path: filepath.Join(t.TempDir(), name)}
	p.write(text)
	p.server = exec.CommandContext(t.Context(), program, append(flags, "--edit", "--timeout=0", p.path)...)
	p.server.Env = append(os.Environ(), "BROWSER=none")
	out, err := p.server.StdoutPipe()
	p.check(err)
	p.check(p.server.Start())
	t.Cleanup(func() { _ = p.server.Wait() })
	line, err := bufio.NewReader(out).ReadString('\n')
	p.check(err)
	p.address = strings.TrimSpace(line)

	var closeTab context.CancelFunc
	p.tab, closeTab = chromedp.NewContext(chromium)
	// No test may end with an exception, or with a breach of the content security policy.
	messages := chromedp.Console(p.tab)
	var listener sync.WaitGroup
	listener.Go(func() {
		for m, err := range messages {
			if err != nil {
				return
			} else if m.Source != "network" {
				t.Errorf("the console says: %v", m)
			}
		}
	})
	t.Cleanup(func() { closeTab(); listener.Wait() })
	p.do(chromedp.EmulateViewport(1180, 720), chromedp.Navigate(p.address))
	p.await(`document.querySelector("#picture image")`)
	return p
}

func (p *page) check(err error) {
	if p.Helper(); err != nil {
		p.Fatal(err)
	}
}

func (p *page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	p.check(chromedp.Do(p.tab, steps...))
}

func eval[T any](p *page, format string, args ...any) T {
	p.Helper()
	value, err := chromedp.Run(p.tab, chromedp.Evaluate[T](fmt.Sprintf(format, args...), chromedp.EvalAwaitPromise))
	p.check(err)
	return value
}

func (p *page) until(what string, holds func() bool) {
	p.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("never: %s\nthe page says: %s", what, eval[string](p, "document.body.innerText"))
		}
	}
}

// await waits until the page is idle and the condition holds.
func (p *page) await(condition string) {
	p.Helper()
	p.until(condition, func() bool { return eval[bool](p, `!document.body.classList.contains("busy") && !!(%s)`, condition) })
}

// says waits until an element is visible and holds the text.
func (p *page) says(id, text string) {
	p.Helper()
	p.await(fmt.Sprintf(`(e => e.checkVisibility() && e.innerText.includes(%q))(document.getElementById(%q))`, text, id))
}

func (p *page) click(id string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.ID(id)))
	p.await("true")
}

func (p *page) keys(keys string, modifiers ...chromedp.Modifier) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
	p.await("true")
}

type point struct{ X, Y float64 }

func nodeQuery(id string) string {
	return fmt.Sprintf(`[...document.querySelectorAll("#nodes rect")].find(e => e.dataset.id === %q)`, id)
}

// place is a node's centre in the drawing, with y growing upward as in DOT.
func (p *page) place(id string) point {
	p.Helper()
	return eval[point](p, `(b => ({X: +(b.x + b.width/2).toFixed(2), Y: -(b.y + b.height/2).toFixed(2)}))(%s.getBBox())`, nodeQuery(id))
}

func (p *page) onScreen(at point) point {
	return eval[point](p, `(q => ({X: q.x, Y: q.y}))(new DOMPoint(%v, %v).matrixTransform(document.getElementById("world").getScreenCTM()))`, at.X, -at.Y)
}

// hold presses at one point of the drawing and moves to another. It returns the letting go.
func (p *page) hold(from, to point, modifiers ...chromedp.Modifier) (drop func()) {
	p.Helper()
	a, b := p.onScreen(from), p.onScreen(to)
	mouse := func(kind input.DispatchMouseEventType, at point) {
		p.do(chromedp.MouseEvent(kind, at.X, at.Y, chromedp.ButtonLeft, chromedp.ClickCount(1), chromedp.ButtonModifiers(modifiers...)))
	}
	mouse(chromedp.MousePressed, a)
	mouse(chromedp.MouseMoved, point{(a.X + b.X) / 2, (a.Y + b.Y) / 2})
	mouse(chromedp.MouseMoved, b)
	p.await("true")
	return func() {
		mouse(chromedp.MouseReleased, b)
		p.await("true")
	}
}

func (p *page) drag(id string, to point) { p.hold(p.place(id), to)() }

func (p *page) isAt(id string, want point) {
	if p.Helper(); p.place(id) != want {
		p.Fatalf("%s is at %v, want %v", id, p.place(id), want)
	}
}

// write saves the file as an editor does.
func (p *page) write(text string) {
	p.check(os.WriteFile(p.path+"~", []byte(text), 0o666))
	p.check(os.Rename(p.path+"~", p.path))
}

func (p *page) read() string {
	data, err := os.ReadFile(p.path)
	p.check(err)
	return string(data)
}

func (p *page) shoot(name string) {
	if *screenshots == "" {
		return
	}
	for _, scheme := range []string{"dark", "light"} {
		_, err := chromedp.Call(p.tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
		p.check(err)
		time.Sleep(200 * time.Millisecond)
		picture, err := chromedp.Run(p.tab, chromedp.CaptureScreenshot())
		p.check(err)
		p.check(os.WriteFile(filepath.Join(*screenshots, name+"-"+scheme+".png"), picture, 0o666))
	}
}
