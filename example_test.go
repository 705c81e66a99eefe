package uflh_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"uflh"
	"uflh/instance"
)

// shops returns three sites and two customers.
func shops() *instance.Instance {
	var b instance.Builder
	err := errors.Join(
		b.AddSite(instance.Site{Name: "depot", FixedCost: 3}),
		b.AddSite(instance.Site{Name: "mall", FixedCost: 6}),
		b.AddSite(instance.Site{Name: "port", FixedCost: 7}),
		// Each list runs from the customer's favourite site down, and may leave sites out.
		b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 1, Cost: 8}, {Site: 0, Cost: 2}, {Site: 2, Cost: 4}}),
		b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 0, Cost: 9}, {Site: 2, Cost: 1}}),
	)
	if err != nil {
		log.Fatal(err)
	}
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	return in
}

func ExampleSolve() {
	in := shops()
	result, err := uflh.Solve(context.Background(), in, uflh.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "at", result.Plan.Cost)
	for _, i := range result.Plan.Open {
		fmt.Println("open", in.Site(i).Name)
	}
	// Output:
	// optimal at 12
	// open port
}

func ExampleSolve_rules() {
	budget := instance.LinearRule{Name: "budget", Sites: []int{0, 1, 2}, Amounts: []float64{3, 6, 7}, Max: new(6.0)}
	in, err := shops().With(instance.Rules{Linear: []instance.LinearRule{budget}, Capacity: new(1.0)})
	if err != nil {
		log.Fatal(err)
	}
	result, err := uflh.Solve(context.Background(), in, uflh.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %q\n", result.Status, result.Conflict)
	// Output: infeasible: ["budget" "capacity of depot"]
}

func ExampleNewBaseline() {
	in := shops()
	today, err := uflh.NewBaseline(in, []int{0})
	if err != nil {
		log.Fatal(err)
	}
	result, err := uflh.Solve(context.Background(), in, uflh.Options{Alternatives: 1})
	if err != nil {
		log.Fatal(err)
	}
	opened, closed, moved := today.Changes(result.Plan)
	fmt.Println("saves", today.Plan.Cost-result.Plan.Cost, "opens", opened, "closes", closed, "moves", moved)
	fmt.Println("next best:", result.Alternatives[0].Plan.Open)
	// Output:
	// saves 2 opens [2] closes [0] moves [0 1]
	// next best: [0]
}

func ExampleSearch() {
	ctx := context.Background()
	in, err := instance.PaperRecipe(12, 20, 1).Generate(ctx)
	if err != nil {
		log.Fatal(err)
	}
	result, err := uflh.Search(ctx, in, uflh.Options{Seed: 1, Threads: 2, Iterations: 500})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Plan.Open, result.Plan.Cost)
	// Output: feasible [0 4] 70340
}
