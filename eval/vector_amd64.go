//go:build !purego

package eval

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		findStandings, drawStrokes, addSteps = findStandingsAVX2, drawStrokesAVX2, addStepsAVX2
	}
}

func findStandingsAVX2(found []standings, ranks []uint16, open []int, ends, a, b int)

func drawStrokesAVX2(strokes []stroke, rows []Step, cells []cell, tiles int)

func addStepsAVX2(to, from []Step, times Step)
