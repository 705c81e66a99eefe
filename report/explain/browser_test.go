package explain_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"uflh/internal/testkit"
)

// browser is a tab of headless Chromium, driven over the DevTools protocol. That goes
// through two pipes, so no port is opened.
type browser struct {
	t        *testing.T
	requests *os.File
	replies  *bufio.Reader
	session  string
	calls    int
}

type object = map[string]any

func findChromium(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} { // as scripts/install-test-tools accepts
		if path, err := exec.LookPath(name); err == nil && runtime.GOOS != "windows" {
			return path
		}
	}
	if os.Getenv("UFLH_TEST_TOOLS") == "required" {
		t.Fatal("chromium is not on PATH")
	}
	t.Skip("this test needs chromium, which scripts/test installs, and a Unix")
	return ""
}

func newBrowser(t *testing.T) *browser {
	path, profile := findChromium(t), testkit.Must(os.MkdirTemp("", "uflh-chromium"))
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--disable-smooth-scrolling", "--user-data-dir=" + profile, "--remote-debugging-pipe",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // without which it does not start as root
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	theirInput, requests, errRequests := os.Pipe()
	replies, theirOutput, errReplies := os.Pipe()
	testkit.Check(errRequests)
	testkit.Check(errReplies)
	command := exec.CommandContext(ctx, path, args...)
	command.ExtraFiles = []*os.File{theirInput, theirOutput}
	testkit.Check(command.Start())
	_, _ = theirInput.Close(), theirOutput.Close()
	t.Cleanup(func() {
		_ = requests.Close() // which ends it
		_, _, _ = command.Wait(), replies.Close(), os.RemoveAll(profile)
		cancel()
	})
	b := &browser{t: t, requests: requests, replies: bufio.NewReader(replies)}
	tab := b.call("Target.createTarget", object{"url": "about:blank"})["targetId"]
	b.session = fmt.Sprint(b.call("Target.attachToTarget", object{"targetId": tab, "flatten": true})["sessionId"])
	b.call("Runtime.enable", object{})
	return b
}

// call returns a method's result. An exception in the page's scripts fails the test.
func (b *browser) call(method string, params object) object {
	b.t.Helper()
	b.calls++
	request := object{"id": b.calls, "method": method, "params": params}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	testkit.Must(b.requests.Write(append(testkit.Must(json.Marshal(request)), 0)))
	for {
		var reply struct {
			ID            int
			Method        string
			Result, Error object
		}
		text, err := b.replies.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(text[:len(text)-1], &reply)
		}
		if err != nil || reply.Error != nil || reply.Method == "Runtime.exceptionThrown" || reply.Result["exceptionDetails"] != nil {
			b.t.Fatalf("%s %v: %s, error %v", method, params, text, err)
		}
		if reply.ID == b.calls {
			return reply.Result
		}
	}
}

// open shows a page in a window of this width.
func (b *browser) open(page string, width int) {
	path := filepath.Join(b.t.TempDir(), "page.html")
	testkit.Check(os.WriteFile(path, []byte(page), 0o600))
	b.call("Emulation.setDeviceMetricsOverride", object{"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false})
	b.call("Page.navigate", object{"url": (&url.URL{Scheme: "file", Path: path}).String()})
	b.ask(`new Promise(done => document.readyState === "complete" ? done() : addEventListener("load", done))`)
}

// ask returns the value of an expression, once the page has drawn what was pending.
func (b *browser) ask(expression string) any {
	b.t.Helper()
	drawn := "new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)).then(() => " + expression + ")"
	result, _ := b.call("Runtime.evaluate", object{"expression": drawn, "awaitPromise": true, "returnByValue": true})["result"].(object)
	return result["value"]
}

// text returns the words that show in the elements of a selector.
func (b *browser) text(selector string) string {
	b.t.Helper()
	return fmt.Sprint(b.ask(fmt.Sprintf("[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.innerText).join('|')", selector)))
}

// middle scrolls an element into view, and returns its middle in the window.
func (b *browser) middle(selector string) (x, y float64) {
	b.t.Helper()
	box, _ := b.ask(fmt.Sprintf(`(e => (e.scrollIntoView({block: "center"}), e.getBoundingClientRect().toJSON()))(document.querySelector(%q))`, selector)).(object)
	side := func(name string) float64 { value, _ := box[name].(float64); return value }
	return (side("left") + side("right")) / 2, (side("top") + side("bottom")) / 2
}

func (b *browser) mouse(kind string, x, y float64, button string) {
	b.call("Input.dispatchMouseEvent", object{"type": "mouse" + kind, "x": x, "y": y, "button": button, "clickCount": 1})
}

func (b *browser) drag(x, y, dx, dy float64) {
	b.mouse("Pressed", x, y, "left")
	b.mouse("Moved", x+dx, y+dy, "left")
	b.mouse("Released", x+dx, y+dy, "left")
}

func (b *browser) click(selector string) {
	x, y := b.middle(selector)
	b.drag(x, y, 0, 0)
}
