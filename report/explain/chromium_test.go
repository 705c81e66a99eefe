package explain

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"

	"uflh/internal/testkit"
)

// chromium is a tab of headless Chromium, driven over the DevTools protocol. That goes
// through two pipes, so no port is opened.
type chromium struct {
	requests *os.File
	replies  *bufio.Reader
	session  string
	calls    int
}

// findChromium accepts what scripts/install-test-tools does.
func findChromium(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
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

func newChromium(t *testing.T) *chromium {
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
	b := &chromium{requests: requests, replies: bufio.NewReader(replies)}
	tab := b.call("Target.createTarget", object{"url": "about:blank"})["targetId"]
	b.session = fmt.Sprint(b.call("Target.attachToTarget", object{"targetId": tab, "flatten": true})["sessionId"])
	return b
}

// call returns a method's result.
func (b *chromium) call(method string, params object) object {
	b.calls++
	request := object{"id": b.calls, "method": method, "params": params}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	testkit.Must(b.requests.Write(append(testkit.Must(json.Marshal(request)), 0)))
	for {
		var reply struct {
			ID            int
			Result, Error object
		}
		text, err := b.replies.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(text[:len(text)-1], &reply)
		}
		if err != nil || reply.Error != nil || reply.Result["exceptionDetails"] != nil {
			panic(fmt.Sprintf("%s %v: %s, error %v", method, params, text, err))
		}
		if reply.ID == b.calls {
			return reply.Result
		}
	}
}

func (b *chromium) visit(address string, width int) {
	metrics := object{"width": width, "height": windowHeight, "deviceScaleFactor": 1, "mobile": false}
	b.call("Emulation.setDeviceMetricsOverride", metrics)
	b.call("Page.navigate", object{"url": "about:blank"})
	b.call("Page.navigate", object{"url": address})
	b.evaluate(`new Promise(done => document.readyState === "complete" ? done() : addEventListener("load", done))`)
}

func (b *chromium) evaluate(promise string) any {
	reply := b.call("Runtime.evaluate", object{"expression": promise, "awaitPromise": true, "returnByValue": true})
	result, _ := reply["result"].(object)
	return result["value"]
}

func (b *chromium) mouse(kind string, at spot, button string) {
	event := object{"type": "mouse" + kind, "x": at.X, "y": at.Y, "button": button, "clickCount": 1}
	b.call("Input.dispatchMouseEvent", event)
}

func (b *chromium) point(at spot) { b.mouse("Moved", at, "none") }

func (b *chromium) drag(from, to spot) {
	b.mouse("Pressed", from, "left")
	b.mouse("Moved", to, "left")
	b.mouse("Released", to, "left")
}

func (b *chromium) touch(from, to []spot) {
	send := func(kind string, fingers []spot) {
		points := []object{}
		for id, at := range fingers {
			points = append(points, object{"x": at.X, "y": at.Y, "id": id})
		}
		b.call("Input.dispatchTouchEvent", object{"type": kind, "touchPoints": points})
	}
	send("touchStart", from)
	send("touchMove", to)
	send("touchEnd", nil)
}

func (b *chromium) wheel(at spot, pixels float64, control bool) {
	event := object{"type": "mouseWheel", "x": at.X, "y": at.Y, "deltaX": 0, "deltaY": pixels}
	if control {
		event["modifiers"] = 2
	}
	b.call("Input.dispatchMouseEvent", event)
}

func (b *chromium) press(keys string) {
	for _, key := range keys {
		event := object{"key": string(key), "text": string(key)}
		switch key {
		case downKey:
			event = object{"key": "ArrowDown", "windowsVirtualKeyCode": 40}
		case enterKey:
			event = object{"key": "Enter", "windowsVirtualKeyCode": 13, "text": "\r"}
		}
		for _, kind := range []string{"keyDown", "keyUp"} {
			event["type"] = kind
			b.call("Input.dispatchKeyEvent", event)
		}
	}
}
