package editor

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestGuards(t *testing.T) {
	const own, view = "http://127.0.0.1:7000", `{"action": "view"}`
	server := &Server{session: edit(t, ladder, Options{}).Session, host: "127.0.0.1:7000", secret: "key"}
	for _, c := range []struct {
		method, url, origin, body string
		status                    int
	}{
		{"GET", own + "/key/", "", "", 200},
		{"GET", own + "/key/main.js", own, "", 200},
		{"GET", own + "/key", "", "", 302},
		{"POST", own + "/key/request", own, view, 200},

		{"GET", own + "/", "", "", 403},
		{"GET", own + "/ke/events", "", "", 403},
		{"POST", own + "/keys/request", own, view, 403},
		{"GET", "http://elsewhere.example:7000/key/", "", "", 403},
		{"GET", own + "/key/events", "http://elsewhere.example", "", 403},
		{"POST", own + "/key/request", "http://127.0.0.1:7001", view, 403},
		{"POST", own + "/key/request", "null", view, 403},
		{"POST", own + "/key/request", "", view, 403},

		{"GET", own + "/key/../server.go", "", "", 404},
		{"GET", own + "/key/a.gv", "", "", 404},
		{"GET", own + "/key/request", "", "", 404},
		{"PUT", own + "/key/main.js", own, "", 405},
		{"POST", own + "/key/request", own, `{"action": "` + strings.Repeat("x", largestRequest), 413},
		{"POST", own + "/key/request", own, `[`, 400},
		{"POST", own + "/key/request", own, `{"action": "pin", "numbering": 1, "places": [{"node": -1}]}`, 400},
		{"POST", own + "/key/request", own, `{"action": "pin", "numbering": 1, "places": [{"x": 1e300}]}`, 400},
		{"POST", own + "/key/request", own, `{"action": "take", "numbering": 1}`, 400},
		{"POST", own + "/key/request", own, `{"action": "undo", "numbering": 7}`, 409},
	} {
		r, w := httptest.NewRequest(c.method, c.url, strings.NewReader(c.body)), httptest.NewRecorder()
		if c.origin != "" {
			r.Header.Set("Origin", c.origin)
		}
		server.ServeHTTP(w, r)
		if w.Code != c.status || !strings.HasPrefix(w.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s %s from %q: %d with %v", c.method, c.url, c.origin, w.Code, w.Header())
		}
	}
}

func TestEachServerHasItsOwnSecretOnLoopback(t *testing.T) {
	u := edit(t, ladder, Options{})
	var secrets [2]string
	for i := range secrets {
		server, err := Listen(u.Session, 0)
		u.check(err)
		go server.Serve(t.Context()) //nolint:errcheck // the request tells
		response, err := http.Get(server.Address())
		u.check(err)
		response.Body.Close()
		if secrets[i] = server.secret; response.StatusCode != http.StatusOK || !strings.HasPrefix(server.listener.Addr().String(), "127.0.0.1:") {
			t.Errorf("%s answers %s", server.listener.Addr(), response.Status)
		}
	}
	if secrets[0] == secrets[1] || len(secrets[0]) < 20 {
		t.Errorf("the secrets are %q", secrets)
	}
}
