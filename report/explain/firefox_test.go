package explain

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"uflh/internal/testkit"
)

// firefox is a tab of headless Firefox, driven over Marionette, which speaks WebDriver's
// commands on a port of the loopback address.
type firefox struct {
	requests io.Writer
	replies  *bufio.Reader
}

const firefoxSettings = `user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
user_pref("general.smoothScroll", false);
user_pref("toolkit.legacyUserProfileCustomizations.stylesheets", true);
`

func newFirefox(t *testing.T, program string) *firefox {
	profile := t.TempDir()
	testkit.Check(os.WriteFile(filepath.Join(profile, "user.js"), []byte(firefoxSettings), 0o600))
	testkit.Check(os.Mkdir(filepath.Join(profile, "chrome"), 0o700))
	const anyWidth = ":root { min-width: 0 !important } #navigator-toolbox { display: none !important }"
	testkit.Check(os.WriteFile(filepath.Join(profile, "chrome", "userChrome.css"), []byte(anyWidth), 0o600))
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	command := exec.CommandContext(ctx, program, "--headless", "--marionette", "--no-remote", "--profile", profile)
	testkit.Check(command.Start())
	t.Cleanup(func() {
		_ = command.Process.Signal(os.Interrupt)
		_ = command.Wait()
		cancel()
	})
	var port []byte
	for len(port) == 0 {
		testkit.Check(ctx.Err())
		time.Sleep(100 * time.Millisecond)
		port, _ = os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
	}
	connection := testkit.Must(new(net.Dialer).DialContext(ctx, "tcp", "127.0.0.1:"+strings.TrimSpace(string(port))))
	b := &firefox{connection, bufio.NewReader(connection)}
	b.read() // a greeting
	b.call("NewSession", object{})
	return b
}

// read returns a message, which comes after its length and a colon.
func (b *firefox) read() []byte {
	var length int
	testkit.Must(fmt.Fscanf(b.replies, "%d:", &length))
	message := make([]byte, length)
	testkit.Must(io.ReadFull(b.replies, message))
	return message
}

func (b *firefox) call(command string, params object) object {
	request := testkit.Must(json.Marshal([]any{0, 1, "WebDriver:" + command, params}))
	testkit.Must(fmt.Fprintf(b.requests, "%d:%s", len(request), request))
	var reply [4]any // the kind, the request's number, an error and a result
	testkit.Check(json.Unmarshal(b.read(), &reply))
	if reply[2] != nil {
		panic(fmt.Sprintf("%s %v: %v", command, params, reply[2]))
	}
	result, _ := reply[3].(object)
	return result
}

func (b *firefox) visit(address string, width int) {
	b.call("SetWindowRect", object{"width": width, "height": windowHeight})
	b.call("Navigate", object{"url": "about:blank"})
	b.call("Navigate", object{"url": address})
}

func (b *firefox) evaluate(promise string) any {
	script := object{"script": "return window.eval(arguments[0])", "args": []string{promise}}
	return b.call("ExecuteScript", script)["value"]
}

func (b *firefox) perform(sources ...object) { b.call("PerformActions", object{"actions": sources}) }

func pointer(id, kind string, actions ...object) object {
	return object{"type": "pointer", "id": id, "parameters": object{"pointerType": kind}, "actions": actions}
}

func moveTo(at spot) object { return object{"type": "pointerMove", "x": int(at.X), "y": int(at.Y)} }

func stroke(id, kind string, from, to spot) object {
	down, up := object{"type": "pointerDown", "button": 0}, object{"type": "pointerUp", "button": 0}
	return pointer(id, kind, moveTo(from), down, moveTo(to), up)
}

func (b *firefox) point(at spot) { b.perform(pointer("mouse", "mouse", moveTo(at))) }

func (b *firefox) drag(from, to spot) { b.perform(stroke("mouse", "mouse", from, to)) }

func (b *firefox) touch(from, to []spot) {
	var fingers []object
	for k := range from {
		fingers = append(fingers, stroke(fmt.Sprint("finger ", k), "touch", from[k], to[k]))
	}
	b.perform(fingers...)
}

func (b *firefox) keys(actions ...object) {
	b.perform(object{"type": "key", "id": "keys", "actions": actions})
}

func (b *firefox) wheel(at spot, pixels float64, control bool) {
	const controlKey = "\uE009"
	if control {
		b.keys(object{"type": "keyDown", "value": controlKey})
		defer b.keys(object{"type": "keyUp", "value": controlKey})
	}
	scroll := object{"type": "scroll", "x": int(at.X), "y": int(at.Y), "deltaX": 0, "deltaY": int(pixels)}
	b.perform(object{"type": "wheel", "id": "wheel", "actions": []object{scroll}})
}

func (b *firefox) press(keys string) {
	for _, key := range keys {
		b.keys(object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
}
