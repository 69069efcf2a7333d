//go:build unix

package e2e

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

// A browser is a tab of Chromium, driven by its DevTools protocol through two
// pipes. It opens the files of a shell's directory.
type browser struct {
	*shell
	commands *os.File
	answers  *os.File
	reader   *bufio.Reader
	session  string
	sent     int
	requests []string // what the tab has loaded, but for data: URLs
}

type object = map[string]any

// patience is how long a busy machine may take over one step.
const patience = time.Minute

func newBrowser(s *shell) *browser {
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // without which it does not start as root
	}
	cmd := exec.Command(testenv.Need(s, "chromium"), args...)
	profile, _ := os.MkdirTemp("", "chromium") // t.TempDir fails the test if a dying process still writes there
	theirCommands, commands, _ := os.Pipe()
	answers, theirAnswers, _ := os.Pipe()
	cmd.Args, cmd.ExtraFiles = append(cmd.Args, "--user-data-dir="+profile), []*os.File{theirCommands, theirAnswers}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		s.Fatal(err)
	}
	theirCommands.Close()
	theirAnswers.Close()
	s.Cleanup(func() {
		syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		cmd.Wait()
		commands.Close()
		answers.Close()
		os.RemoveAll(profile)
	})
	b := &browser{shell: s, commands: commands, answers: answers, reader: bufio.NewReader(answers)}
	var tab struct{ TargetID, SessionID string }
	b.call("Target.createTarget", object{"url": "about:blank"}, &tab)
	b.call("Target.attachToTarget", object{"targetId": tab.TargetID, "flatten": true}, &tab)
	b.session = tab.SessionID
	for _, domain := range []string{"Runtime", "Log", "Network"} {
		b.call(domain+".enable", nil, nil)
	}
	b.call("Emulation.setDeviceMetricsOverride", object{"width": 1000, "height": 700, "deviceScaleFactor": 1, "mobile": false}, nil)
	b.call("Emulation.setFocusEmulationEnabled", object{"enabled": true}, nil)
	b.prefer("light")
	return b
}

// call sends a command and reads its answer into result. Whatever the page
// complains of meanwhile, such as a font that it refuses, fails the test.
func (b *browser) call(method string, params object, result any) {
	b.Helper()
	b.sent++
	command := object{"id": b.sent, "method": method}
	if params != nil {
		command["params"] = params
	}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	text, _ := json.Marshal(command)
	b.commands.Write(append(text, 0))
	b.answers.SetReadDeadline(time.Now().Add(patience))
	for {
		text, err := b.reader.ReadBytes(0)
		if err != nil {
			b.Fatalf("%s: %v", method, err)
		}
		var answer struct {
			ID            int
			Method        string
			Result, Error json.RawMessage
			Params        struct{ Request struct{ URL string } }
		}
		json.Unmarshal(text[:len(text)-1], &answer)
		switch url := answer.Params.Request.URL; {
		case answer.Method == "Runtime.exceptionThrown", answer.Method == "Log.entryAdded":
			b.Errorf("the browser says %.1000s", text)
		case url != "" && !strings.HasPrefix(url, "data:"):
			b.requests = append(b.requests, filepath.Base(url))
		case answer.Error != nil:
			b.Fatalf("%s: %s", method, answer.Error)
		case answer.ID == b.sent:
			json.Unmarshal(answer.Result, result)
			return
		}
	}
}

// value returns the value of an expression in the page, as text.
func (b *browser) value(expression string) string {
	b.Helper()
	var answer struct {
		Result           struct{ Value any }
		ExceptionDetails json.RawMessage
	}
	b.call("Runtime.evaluate", object{"expression": expression, "returnByValue": true, "awaitPromise": true}, &answer)
	if answer.ExceptionDetails != nil {
		b.Fatalf("%s: %s", expression, answer.ExceptionDetails)
	}
	return fmt.Sprint(answer.Result.Value)
}

// want waits until an expression has that value.
func (b *browser) want(expression, value string) {
	b.Helper()
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		if got := b.value(expression); got == value {
			return
		} else if time.Since(start) > patience/3 {
			b.Fatalf("%s is %q, want %q", expression, got, value)
		}
	}
}

func (b *browser) open(name string) {
	b.Helper()
	b.requests = nil
	b.call("Page.navigate", object{"url": "file://" + filepath.Join(b.dir, name)}, nil)
	b.want(fmt.Sprintf("location.href.endsWith(%q) && document.readyState", name), "complete")
	b.value("document.fonts.ready.then(() => new Promise(requestAnimationFrame))")
}

// prefer sets the reader's colour scheme, and turns animations off.
func (b *browser) prefer(scheme string) {
	b.call("Emulation.setEmulatedMedia", object{"features": []object{
		{"name": "prefers-color-scheme", "value": scheme}, {"name": "prefers-reduced-motion", "value": "reduce"},
	}}, nil)
}

// press presses keys, each a character or a name such as Enter.
func (b *browser) press(keys ...string) {
	for _, key := range keys {
		event := object{"type": "keyDown", "key": key}
		if len(key) == 1 {
			event["text"] = key
		}
		b.call("Input.dispatchKeyEvent", event, nil)
		b.call("Input.dispatchKeyEvent", object{"type": "keyUp", "key": key}, nil)
	}
}

// middle returns where an element is in the window.
func (b *browser) middle(element string) (at image.Point) {
	b.Helper()
	b.value("new Promise(requestAnimationFrame)")
	fmt.Sscan(b.value("(r => [r.x + r.width/2, r.y + r.height/2].map(Math.round).join(' '))("+element+".getBoundingClientRect())"), &at.X, &at.Y)
	return at
}

// drag presses the mouse button at one place and releases it at another.
func (b *browser) drag(from, to image.Point) {
	for i, kind := range []string{"mousePressed", "mouseMoved", "mouseReleased"} {
		at := []image.Point{from, to, to}[i]
		b.call("Input.dispatchMouseEvent", object{"type": kind, "x": at.X, "y": at.Y, "button": "left", "clickCount": 1}, nil)
	}
}

func (b *browser) click(element string) {
	b.Helper()
	at := b.middle(element)
	b.drag(at, at)
}

func (b *browser) screenshot() image.Image {
	b.Helper()
	var shot struct{ Data []byte }
	b.call("Page.captureScreenshot", nil, &shot)
	picture, _, err := image.Decode(bytes.NewReader(shot.Data))
	if err != nil {
		b.Fatal(err)
	}
	return picture
}

// in returns the browser for use in a subtest.
func (b *browser) in(t *testing.T) *browser {
	outer := b.T
	b.T = t
	t.Cleanup(func() { b.T = outer })
	return b
}
