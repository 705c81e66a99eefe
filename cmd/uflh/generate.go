package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh/instance"
)

func generateCommand() *cli.Command {
	return &cli.Command{
		Name:      "generate",
		Usage:     "make an instance, or draw preferences for one",
		UsageText: "uflh generate euclid|region|preferences|gap [flags]",
		Description: `The same flags give the same instance.

Examples:
  uflh generate euclid --sites 30 --customers 30 --seed 1 --output paper.uflp
  uflh generate region --sites 500 --customers 10000 --output region
  uflh generate preferences capa.txt --triangular --output capa.uflp
  uflh generate gap --k 10`,
		Subcommands: []*cli.Command{euclidCommand(), regionCommand(), preferencesCommand(), gapCommand()},
	}
}

// sizeFlags are the flags of the commands that draw places, with the usual numbers of those.
func sizeFlags(sites, customers int) []cli.Flag {
	return []cli.Flag{
		intFlag("sites", 1, unlimited, "`M` sites").or(sites),
		intFlag("customers", 1, unlimited, "`N` customers").or(customers),
		amountFlag("fixed-cost-scale", "multiply the fixed costs by `X`").or(1),
	}
}

func euclidCommand() *cli.Command {
	paper := instance.PaperRecipe(30, 30, 1)
	return &cli.Command{
		Name:      "euclid",
		Usage:     "the paper's family: random points in a square, with perturbed preferences",
		UsageText: "uflh generate euclid [--sites M] [--customers N] [flags]",
		Description: `In the unit square, a service cost c is the distance, every fixed cost is √N / 10,
and a preference is c + noise × U(0,1). Costs are multiplied by 10,000 and rounded.

Examples:
  uflh generate euclid --sites 50 --customers 50 | uflh solve -
  uflh generate euclid --sites 200 --customers 200 --noise 0.3 --fixed-cost-scale 0.25 -o mild.uflp
  uflh generate euclid --sites 75 --customers 100 --triangular -o triangular.uflp
  uflh generate euclid --sites 5000 --customers 200000 --nearest 50 -o sparse.json`,
		Flags: slices.Concat(sizeFlags(paper.Sites, paper.Customers), []cli.Flag{
			intFlag("nearest", 0, unlimited, "each customer lists only its `K` nearest sites"),
			amountFlag("noise", "perturb preferences by up to `X` sides of the square; 0 for the classical problem").
				or(paper.Taste.Noise),
		}, preferenceFlags(), instanceOutputFlags()),
		Action: generating(func(c *cli.Context) (*instance.Instance, error) {
			return instance.Recipe{
				Sites: c.Int("sites"), Customers: c.Int("customers"), FixedCostScale: c.Float64("fixed-cost-scale"),
				Nearest: c.Int("nearest"), Taste: preferenceRecipe(c), Seed: c.Uint64("seed"),
			}.Generate(c.Context)
		}),
	}
}

func gapCommand() *cli.Command {
	return &cli.Command{
		Name:      "gap",
		Usage:     "the family of Theorem 4.1: every plan costs 1, and Model 2's bound is 1/K",
		UsageText: "uflh generate gap [--k K] [flags]",
		Description: `Examples:
  uflh generate gap --k 10 | uflh bound - --model 2`,
		Flags:  append(instanceOutputFlags(), intFlag("k", 1, unlimited, "make `K`+1 sites").or(10)),
		Action: generating(func(c *cli.Context) (*instance.Instance, error) { return instance.DualityGap(c.Int("k")) }),
	}
}

func refuseArguments(c *cli.Context) error {
	if c.Args().Present() {
		return fmt.Errorf("unexpected %q: sizes are given by flags and the file by --output; see '%s --help'",
			c.Args().First(), c.Command.HelpName)
	}
	return nil
}

// generating returns the action that draws an instance and writes it.
func generating(draw func(*cli.Context) (*instance.Instance, error)) cli.ActionFunc {
	return func(c *cli.Context) error {
		format, err := checkInstanceOutput(c)
		if err := cmp.Or(refuseArguments(c), err); err != nil {
			return err
		}
		in, err := draw(c)
		if err != nil {
			return err
		}
		return writeInstance(c, in, format)
	}
}

func preferencesCommand() *cli.Command {
	return &cli.Command{
		Name:      "preferences",
		Usage:     "draw new preferences for any instance that uflh reads",
		UsageText: "uflh generate preferences FILE --triangular|--noise X [flags]",
		Description: `Costs, rules and the sites on each list stay as they are; only the order changes.

Examples:
  uflh generate preferences capa.txt --triangular --seed 3 --output capa.uflp
  uflh generate preferences links.csv --noise 0.5 --output noisy.json`,
		Flags: slices.Concat([]cli.Flag{
			amountFlag("noise", "perturb preferences by up to `X` times a customer's range of costs; 0 for none"),
		}, preferenceFlags(), instanceOutputFlags(), inputFlags()),
		Action: runPreferences,
	}
}

func runPreferences(c *cli.Context) error {
	if !c.IsSet("noise") && !c.Bool("triangular") {
		return errors.New("say how preferences are drawn: --triangular or --noise X")
	}
	input, format, err := readToRewrite(c)
	if err != nil {
		return err
	}
	in, err := input.Instance.WithTaste(c.Context, preferenceRecipe(c), c.Uint64("seed"))
	if err != nil {
		return err
	}
	return writeInstance(c, in, format)
}

func preferenceFlags() []cli.Flag {
	return []cli.Flag{
		boolFlag("triangular", "draw each preference between the customer's least and greatest cost, "+
			"most likely near the true one"),
		seedFlag(1, "seed `N` of the random numbers"),
	}
}

func preferenceRecipe(c *cli.Context) instance.Taste {
	if c.Bool("triangular") && !c.IsSet("noise") {
		return instance.Taste{Triangular: true}
	}
	return instance.Taste{Noise: c.Float64("noise"), Triangular: c.Bool("triangular")}
}
