package explain

import (
	"fmt"
	"math"

	"uflh"
	"uflh/run"
)

// verdict says what is proved of a result, among the plans that a phrase describes.
func verdict(result uflh.Result, words terms, among string) string {
	better := among + words.say(" costs less", " earns more")
	why := map[run.StopReason]string{run.TimeLimit: ": time ran out", run.Interrupted: ": the run was interrupted"}[result.StopReason]
	switch {
	case result.Status == run.Optimal:
		return "Proved optimal: no plan" + better + "."
	case result.Status == run.Infeasible:
		return "No feasible plan: " + result.Obstacle + "."
	case result.Plan == nil:
		return "No plan was found" + why + "."
	case math.IsInf(result.LowerBound, 0) || math.IsInf(result.Gap, 0):
		return "Not proved optimal" + why + "."
	}
	return fmt.Sprintf("Not proved optimal%s. No plan%s than %s, a gap of %s.", why, better, number(words.outcome(result.LowerBound)), share(result.Gap, 1))
}
