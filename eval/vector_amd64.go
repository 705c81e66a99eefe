//go:build !purego

package eval

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		findStandings, addSteps, brushes = findStandingsAVX2, addStepsAVX2, []brush{drawStrokesAVX2}
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW {
		brushes = append(brushes, drawStrokesAVX512)
	}
}

func findStandingsAVX2(found []standings, ranks []uint16, open []int, ends, a, b int)

func drawStrokesAVX2(strokes []stroke, rows []Step, s *sheet)

func drawStrokesAVX512(strokes []stroke, rows []Step, s *sheet)

func addStepsAVX2(to, from []Step, times Step)
