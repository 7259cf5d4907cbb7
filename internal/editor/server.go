package editor

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"path"
	"strconv"
	"strings"
	"time"

	"github.com/upe/upe/internal/job"
)

//go:embed page
var page embed.FS

// contentTypes does not ask the system, whose idea of a script may be plain text.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8", ".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml",
}

// The drawing is shown as an image from a blob, in which no script runs, no link leads anywhere and nothing is fetched.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' blob:; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

// largestRequest leaves room to move some tens of thousands of nodes at once.
const largestRequest = 4 << 20

// A Server offers a session to the browser of the user who knows its address.
type Server struct {
	session  *Session
	listener net.Listener
	host     string
	secret   string
}

// Listen opens a port on 127.0.0.1, or any free one for port 0.
func Listen(s *Session, port int) (*Server, error) {
	listener, err := net.Listen("tcp4", "127.0.0.1:"+strconv.Itoa(port))
	if failure, ok := errors.AsType[*net.OpError](err); ok {
		return nil, fmt.Errorf("cannot listen on port %d: %w", port, failure.Err)
	} else if err != nil {
		return nil, err
	}
	// Browsers leave out the default port.
	return &Server{s, listener, strings.TrimSuffix(listener.Addr().String(), ":80"), rand.Text()}, nil
}

// Address is the page's, with the secret that every request must show.
func (s *Server) Address() string { return "http://" + s.host + "/" + s.secret + "/" }

// Serve answers requests and follows the file until ctx ends. A save that is under way is finished.
func (s *Server) Serve(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	server := &http.Server{
		Handler: s, ReadHeaderTimeout: 10 * time.Second, MaxHeaderBytes: 64 << 10, ErrorLog: log.New(io.Discard, "", 0),
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	go s.session.follow(ctx)
	context.AfterFunc(ctx, func() { server.Close() })
	err := server.Serve(s.listener)
	s.session.mu.Lock()
	defer s.session.mu.Unlock()
	if s.session.stopWork(); errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	for name, value := range map[string]string{
		"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff", "Cache-Control": "no-store",
		"Referrer-Policy": "same-origin", "Cross-Origin-Resource-Policy": "same-origin", "Cross-Origin-Opener-Policy": "same-origin",
	} {
		w.Header().Set(name, value)
	}
	secret, name, below := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	switch {
	case !s.admits(r, secret):
		http.Error(w, "Open the address that upe-convert printed.", http.StatusForbidden)
	case !below:
		http.Redirect(w, r, s.Address(), http.StatusFound)
	case name == "request" && r.Method == http.MethodPost:
		s.answer(w, r)
	case r.Method != http.MethodGet:
		http.Error(w, "method not allowed", http.StatusMethodNotAllowed)
	case name == "events":
		s.tellChanges(w, r)
	default:
		servePage(w, r, name)
	}
}

// admits checks the secret, against other users of the machine; the Host, against
// a foreign name that resolves to this one; and the Origin, against other sites.
func (s *Server) admits(r *http.Request, secret string) bool {
	origin := r.Header.Get("Origin")
	return subtle.ConstantTimeCompare([]byte(secret), []byte(s.secret)) == 1 && r.Host == s.host &&
		(origin == "http://"+s.host || origin == "" && r.Method == http.MethodGet)
}

func servePage(w http.ResponseWriter, r *http.Request, name string) {
	if name == "" {
		name = "index.html"
	}
	data, err := page.ReadFile("page/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
	_, _ = w.Write(data)
}

func (s *Server) answer(w http.ResponseWriter, r *http.Request) {
	var asked request
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, largestRequest)).Decode(&asked)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, "the request is too large", http.StatusRequestEntityTooLarge)
		return
	}
	var shown *view
	if err != nil {
		err = errMalformed
	} else {
		err = job.Guarded(func() (err error) {
			shown, err = s.session.handle(r.Context(), asked)
			return err
		})
	}
	switch _, refused := errors.AsType[refusal](err); {
	case err == nil:
		w.Header().Set("Content-Type", "application/json")
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(shown)
	case errors.Is(err, errOutdated):
		w.WriteHeader(http.StatusNoContent)
	case refused:
		http.Error(w, err.Error(), http.StatusConflict)
	case errors.Is(err, errMalformed):
		http.Error(w, err.Error(), http.StatusBadRequest)
	default:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

// tellChanges sends the session's revision as a server-sent event, now and whenever it changes.
func (s *Server) tellChanges(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		s.session.mu.Lock()
		revision, changed := s.session.revision, s.session.changed
		s.session.mu.Unlock()
		if _, err := fmt.Fprintf(w, "data: %d\n\n", revision); err != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}
