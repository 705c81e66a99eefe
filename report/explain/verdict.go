package explain

import (
	"fmt"
	"math"

	"uflh"
	"uflh/internal/spell"
	"uflh/run"
)

// verdict says what is proved of a result, among the plans that a phrase describes.
func (s *scene) verdict(result uflh.Result, among string) string {
	if len(s.Conditions.Rules) > 0 {
		among += " that keeps the rules"
	}
	better := among + " " + s.words.Verb + "s " + s.words.Better
	why := map[run.StopReason]string{run.TimeLimit: ": time ran out", run.Interrupted: ": the run was interrupted"}
	unproved := "Not proved optimal" + why[result.StopReason] + "."
	switch {
	case result.Status == run.Infeasible && result.Obstacle != "":
		return "No feasible plan: " + result.Obstacle + "."
	case result.Status == run.Infeasible:
		return "No feasible plan."
	case result.Plan == nil:
		return "No plan was found" + why[result.StopReason] + "."
	case s.WorstDistance && result.WorstBound < result.WorstDistance:
		bound := spell.Distance(max(result.WorstBound, 0), s.Input.DistanceUnit)
		return fmt.Sprintf("%s No plan%s has a worst trip under %s.", unproved, among, bound)
	case s.WorstDistance:
		better = among + " has a shorter worst trip, and none with this one " + s.words.Verb + "s " + s.words.Better
	}
	switch {
	case result.Status == run.Optimal:
		return "Proved optimal: no plan" + better + "."
	case math.IsInf(result.LowerBound, 0) || math.IsInf(result.Gap, 0):
		return unproved
	}
	bound := number(s.words.outcome(result.LowerBound))
	return fmt.Sprintf("%s No plan%s than %s, a gap of %s.", unproved, better, bound, share(result.Gap, 1))
}

func (s *scene) alternativeVerdict(a uflh.Alternative) string {
	switch {
	case a.Status == run.Optimal:
		return "Proved to be the next best."
	case math.IsInf(a.LowerBound, 0):
		return "Not proved to be the next best."
	}
	return fmt.Sprintf("Not proved to be the next best, which %ss no %s than %s.",
		s.words.Verb, s.words.Better, number(s.words.outcome(a.LowerBound)))
}
