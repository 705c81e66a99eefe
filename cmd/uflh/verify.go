package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/formats/result"
	"uflh/internal/await"
	"uflh/internal/digest"
	"uflh/internal/proof"
	"uflh/run"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check a proof, without trusting the engine",
		ArgsUsage: "FILE",
		Description: `It recounts the proof's plan and works out its bound in exact integers, under the ties
and rules that the proof records. It exits 1, naming the place and the cause, where
they do not bear out the result.

Examples:
  uflh solve instance.uflp --proof instance.proof
  uflh verify instance.uflp --proof instance.proof
  uflh solve big.uflp --proof - --output best.json | uflh verify big.uflp --proof -`,
		Flags: append([]cli.Flag{
			textFlag("proof", "the `PROOF` that solve wrote; - is standard input"),
			jsonFlag(),
		}, inputFlags()...),
		Action: runVerify,
	}
}

func runVerify(c *cli.Context) error {
	if !c.IsSet("proof") {
		return errors.New("verify needs --proof PROOF, which 'uflh solve --proof PROOF' writes")
	}
	ctx, cancel := outlastWriter(c)
	defer cancel()
	check := func(from io.Reader, name string) (screen.Verification, error) { return verify(ctx, c, from, name) }
	doc, err := await.Until(ctx, func() (screen.Verification, error) { return readResultFile(c, "proof", check) })
	if err == nil && !doc.Verified {
		err = c.Err() // a check that was cut short is no refusal
	}
	if err != nil {
		return err
	}
	if c.Bool("json") {
		err = screen.JSON(c.App.Writer, doc)
	} else {
		_, err = io.WriteString(c.App.Writer, doc.Summary())
	}
	if err == nil && !doc.Verified {
		return cli.Exit(doc.Reason, exitFailed)
	}
	return err
}

// outlastWriter returns the context of a check. A signal that reaches both ends of a pipe
// makes the solve finish its proof, so a check of a pipe goes on for a while after one.
func outlastWriter(c *cli.Context) (context.Context, context.CancelFunc) {
	const grace = 10 * time.Second
	source, err := os.Stat(c.String("proof"))
	if c.String("proof") == "-" {
		source, err = os.Stdin.Stat()
	}
	if err != nil || source.Mode()&(os.ModeNamedPipe|os.ModeSocket) == 0 {
		return context.WithCancel(c.Context)
	}
	ctx, cancel := context.WithCancel(context.WithoutCancel(c.Context))
	context.AfterFunc(c.Context, func() { time.AfterFunc(grace, cancel) })
	return ctx, cancel
}

// verify reads the instance under the proof's rules, and checks the proof. Its error
// is one of usage or of the instance.
func verify(ctx context.Context, c *cli.Context, from io.Reader, name string) (screen.Verification, error) {
	doc := screen.Verification{Schema: result.Schema, Status: run.Unknown}
	doc.Open, doc.Notes, doc.Warnings = result.Texts{}, result.Texts{}, result.Texts{}
	refuse := func(cause error) (screen.Verification, error) {
		doc.Reason = fmt.Sprintf("%s is refused: %v", name, withoutPath(cause))
		return doc, nil
	}
	var header bytes.Buffer
	reader, err := proof.NewReader(io.TeeReader(from, &header))
	if err != nil {
		return refuse(err)
	}
	var rules result.Rules
	errJSON := json.Unmarshal(reader.Header.Rules, &rules)
	notes, err := adoptRules(c, rules)
	if err := cmp.Or(errJSON, err); err != nil {
		return refuse(fmt.Errorf("the rules in its header: %w", err))
	}
	printNotes(c, notes)
	input, err := readInput(ctx, c)
	if err != nil {
		return doc, err
	}
	in := input.Instance
	doc.Rules, doc.Sites = input.Rules, in.Sites()
	doc.Notes = append(append(doc.Notes, notes...), input.Notes...)
	doc.Warnings = append(doc.Warnings, input.Warnings...)
	if doc.Rules.Capacities == "ignore" {
		doc.Warnings = append(doc.Warnings, "the proof ignores the sites' capacities, so its plan may overload a site")
	}
	verdict, err := uflh.Verify(ctx, in, io.MultiReader(&header, from))
	if errors.Is(err, proof.ErrUnchecked) {
		return doc, err
	}
	if errors.Is(err, digest.ErrOther) {
		err = fmt.Errorf("%w; flags for reading the input, such as --rate or --rounding, must be given again", err)
	}
	if err != nil {
		return refuse(err)
	}
	doc.Verified, doc.Status, doc.Open = true, verdict.Status, job.SiteNames(in, verdict.Open)
	doc.Cost, doc.LowerBound = job.Finite(verdict.Cost), job.Finite(verdict.LowerBound)
	doc.Tolerance, doc.Leaves = &verdict.Tolerance, verdict.Leaves
	return doc, nil
}
