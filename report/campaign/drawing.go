package campaign

import (
	"fmt"
	"html"
	"strings"
	"unicode"
)

// drawing is the lines and text of an SVG image. A plotting library would set up its fonts
// at every start of the program.
type drawing struct{ strings.Builder }

type point struct{ x, y float64 }

// How a text lies to its point, and how a line is drawn, as SVG attributes.
const (
	beginning = `text-anchor="start"`
	centred   = `text-anchor="middle"`
	ending    = `text-anchor="end"`
	upwards   = centred + ` transform="rotate(-90)"` // which turns its point too
	gridPen   = `stroke="#e1e1e1" stroke-width="0.5"`
	framePen  = `stroke="#000000" stroke-width="0.5"`
)

func (d *drawing) line(pen string, through ...point) {
	if len(through) == 0 {
		return
	}
	d.WriteString(`<path d="M`)
	for _, at := range through {
		fmt.Fprintf(d, " %.2f,%.2f", at.x, at.y)
	}
	fmt.Fprintf(d, `" fill="none" %s/>`+"\n", pen)
}

func (d *drawing) text(at point, size float64, placing, text string) {
	fmt.Fprintf(d, `<text x="%.2f" y="%.2f" font-size="%g" %s>%s</text>`+"\n",
		at.x, at.y, size, placing, html.EscapeString(text))
}

// svg returns the image, on white. Its size is in points.
func (d *drawing) svg(width, height int) string {
	return fmt.Sprintf(`<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]dpt" height="%[2]dpt" viewBox="0 0 %[1]d %[2]d"
 font-family="Liberation Sans,Arial,Helvetica,sans-serif">
<path d="M0,0H%[1]dV%[2]dH0Z" fill="#ffffff"/>
%s</svg>
`, width, height, d)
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
