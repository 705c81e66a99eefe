package benchmarks

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"unicode"

	"github.com/kballard/go-shellquote"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/subprocess"
	"uflh/run"
)

// NewCommand enters a program under a name. The line is split into words as a POSIX shell would,
// but no shell runs it. In each word, {instance} becomes the path of a JSON instance file,
// {seed} the run's seed, and {seconds} its time limit.
//
// The program prints each better plan as one line of the open sites' numbers, counted from 1.
// The campaign notes when each line came, and recounts it. At the time limit the program is killed.
// A line that is no feasible plan, endless output or an exit code other than 0 makes a failed run.
func NewCommand(name, line string) (Method, error) {
	words, err := shellquote.Split(line)
	if err != nil {
		return Method{}, fmt.Errorf("the command cannot be split into words: %w", err)
	}
	if len(words) == 0 {
		return Method{}, errors.New("the command is empty")
	}
	if _, err := exec.LookPath(words[0]); err != nil {
		return Method{}, fmt.Errorf("the command cannot be run: %w", err)
	}
	return Method{name: name, command: line, words: words}, checkName(name)
}

// prepareCommand gives one run its own copy of the instance, so that no program can change another's.
func prepareCommand(words []string, in *instance.Instance) (_ solver, release func(), _ error) {
	file, err := os.CreateTemp("", "uflh-instance-*.json")
	if err != nil {
		return nil, nil, fmt.Errorf("cannot write the instance for a command: %w", err)
	}
	release = func() { _ = os.Remove(file.Name()) }
	if err := errors.Join(formats.Write(file, in, formats.JSON), file.Close()); err != nil {
		release()
		return nil, nil, fmt.Errorf("cannot write the instance for a command: %w", err)
	}
	return func(ctx context.Context, in *instance.Instance, s heuristics.Settings) (uflh.Result, error) {
		values := strings.NewReplacer(
			"{instance}", file.Name(), "{seed}", fmt.Sprint(s.Seed), "{seconds}", plain(s.TimeLimit.Seconds()))
		var filled []string
		for _, word := range words {
			filled = append(filled, values.Replace(word))
		}
		return followProgram(ctx, filled, in, s.Progress)
	}, release, nil
}

// followProgram runs a program, and reports each better plan with the time at which it was printed.
func followProgram(ctx context.Context, words []string, in *instance.Instance, report run.Observer,
) (uflh.Result, error) {
	result := uflh.Result{StopReason: run.Converged, LowerBound: math.Inf(-1)}
	var before subprocess.Line
	killed, err := subprocess.Run(ctx, words, func(line subprocess.Line) error {
		if line.Number > 1 && line.Text == before.Text {
			return nil
		}
		before = line
		plan, err := recountLine(in, line.Text)
		switch {
		case err != nil && strings.TrimSpace(line.Text) == "": // a plan only where no site need be open
		case err != nil:
			return fmt.Errorf("line %d of its output: %w", line.Number, err)
		case result.Plan == nil || plan.Cost < result.Plan.Cost:
			result.Plan = plan
			report(run.Progress{Elapsed: line.At, Cost: plan.Cost, Open: plan.Open})
		}
		return nil
	})
	if killed {
		result.StopReason = run.ReasonOf(ctx)
	}
	return result, err
}

func recountLine(in *instance.Instance, text string) (*eval.Plan, error) {
	var open []int
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		number, err := strconv.Atoi(word)
		if err != nil || number < 1 || number > in.Sites() {
			return nil, fmt.Errorf("%.40q is no plan, as %.20q is no site's number from 1 to %d",
				text, word, in.Sites())
		}
		open = append(open, number-1)
	}
	return eval.Recount(in, open)
}
