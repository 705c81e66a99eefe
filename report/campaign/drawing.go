package campaign

import (
	"fmt"
	"html"
	"strings"
	"unicode"
)

// drawing is an SVG image of lines and text, on white. A plotting library would set
// up its fonts at every start of the program.
type drawing struct{ svg []byte }

type point struct{ x, y float64 }

type pen struct {
	colour string
	width  float64
	dashes string
}

// placing says how a text lies to its point, as SVG attributes.
type placing string

const (
	beginning placing = `text-anchor="start"`
	centred   placing = `text-anchor="middle"`
	ending    placing = `text-anchor="end"`
	upwards   placing = centred + ` transform="rotate(-90)"`
)

func newDrawing(width, height int) *drawing {
	return &drawing{fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]dpt" height="%[2]dpt" viewBox="0 0 %[1]d %[2]d"
 font-family="Liberation Sans,Arial,Helvetica,sans-serif">
<path d="M0,0H%[1]dV%[2]dH0Z" fill="#ffffff"/>
`, width, height)}
}

func (d *drawing) line(p pen, through ...point) {
	if len(through) == 0 {
		return
	}
	d.svg = append(d.svg, `<path d="M`...)
	for _, at := range through {
		d.svg = fmt.Appendf(d.svg, " %.2f,%.2f", at.x, at.y)
	}
	d.svg = fmt.Appendf(d.svg, `" fill="none" stroke="%s" stroke-width="%g" stroke-dasharray="%s"/>`+"\n",
		p.colour, p.width, p.dashes)
}

func (d *drawing) text(at point, size float64, place placing, text string) {
	if text == "" {
		return
	}
	if place == upwards {
		at = point{-at.y, at.x}
	}
	d.svg = fmt.Appendf(d.svg, `<text x="%.2f" y="%.2f" font-size="%g" %s>%s</text>`+"\n",
		at.x, at.y, size, place, html.EscapeString(text))
}

// textWidth estimates, on the wide side, how much room a text takes.
func textWidth(text string, size float64) (width float64) {
	for _, r := range text {
		switch {
		case r > unicode.MaxLatin1 || strings.ContainsRune("mwMW%@", r):
			width += size
		case unicode.IsUpper(r):
			width += 0.75 * size
		default:
			width += 0.56 * size
		}
	}
	return width
}
