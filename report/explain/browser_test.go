package explain

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"uflh/internal/testkit"
)

const (
	windowHeight      = 700
	downKey, enterKey = '\uE015', '\uE007' // as WebDriver has them
)

type object = map[string]any

// driver acts in a browser as a person would. Places are pixels of its window.
type driver interface {
	visit(address string, width int)
	evaluate(promise string) any
	point(at spot)
	drag(from, to spot)
	touch(from, to []spot) // a place for each finger
	wheel(at spot, pixels float64, control bool)
	press(keys string)
}

// newDriver starts Chromium, or the Firefox that UFLH_FIREFOX names.
func newDriver(t *testing.T) driver {
	if program := os.Getenv("UFLH_FIREFOX"); program != "" {
		return newFirefox(t, program)
	}
	return newChromium(t)
}

type browser struct {
	driver
	t *testing.T
}

// spy notes the errors of a page's scripts, and the words that the map last drew.
const spy = `<script>
var faults = [], written = [];
addEventListener("error", event => faults.push(event.message));
const {fillText, scale} = CanvasRenderingContext2D.prototype;
Object.assign(CanvasRenderingContext2D.prototype, {
  scale(...factors) { written = []; scale.apply(this, factors); },
  fillText(text, ...at) { written.push(text); fillText.call(this, text, ...at); },
});
</script>`

// open shows a page in a window of this width.
func (b browser) open(page string, width int) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "page.html")
	testkit.Check(os.WriteFile(path, []byte(strings.Replace(page, "</head>", spy+"</head>", 1)), 0o600))
	b.visit((&url.URL{Scheme: "file", Path: path}).String(), width)
	b.holds(fmt.Sprint("innerWidth === ", width))
}

// ask returns the value of an expression, once the page has drawn what was pending.
func (b browser) ask(expression string) any {
	return b.evaluate(`new Promise(requestAnimationFrame).then(() => {
		const all = selector => [...document.querySelectorAll(selector)].filter(e => e.checkVisibility());
		const box = selector => all(selector)[0].getBoundingClientRect();
		return faults.length ? faults.join() : ` + expression + "})")
}

// await gives a browser, which scrolls in its own time, a while to make an expression's value right.
func (b browser) await(expression string, right func(value any) bool, want string) {
	b.t.Helper()
	deadline := time.Now().Add(10 * time.Second)
	for value := b.ask(expression); !right(value); value = b.ask(expression) {
		if time.Now().After(deadline) {
			b.t.Errorf("%s is %#v, want %q", expression, value, want)
			return
		}
	}
}

func (b browser) holds(condition string) {
	b.t.Helper()
	b.await(condition, func(value any) bool { return value == true }, "true")
}

// want looks for a part of the words that show in the elements of a selector. With "", none may show.
func (b browser) want(selector, part string) {
	b.t.Helper()
	b.await(fmt.Sprintf("all(%q).map(e => e.innerText).join('|')", selector), func(value any) bool {
		return strings.Contains(fmt.Sprint(value), part) && (part != "" || value == "")
	}, part)
}

func (b browser) number(expression string) float64 {
	value, _ := b.ask(expression).(float64)
	return value
}

// middle scrolls an element to the top, the center or the end of the window, and returns its middle.
func (b browser) middle(selector, block string) spot {
	b.evaluate(fmt.Sprintf("document.querySelector(%q).scrollIntoView({block: %q})", selector, block))
	const ofBox = "(r => ({x: r.x + r.width / 2, y: r.y + r.height / 2}))(box(%q))"
	middle, _ := b.ask(fmt.Sprintf(ofBox, selector)).(object)
	x, _ := middle["x"].(float64)
	y, _ := middle["y"].(float64)
	return spot{x, y}
}

func (b browser) click(selector string) {
	at := b.middle(selector, "center")
	b.drag(at, at)
}

func (s spot) right(pixels float64) spot { return spot{s.X + pixels, s.Y} }
