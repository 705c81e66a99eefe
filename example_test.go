package uflh_test

import (
	"context"
	"fmt"
	"log"

	"uflh"
	"uflh/instance"
)

func ExampleSolve() {
	var b instance.Builder
	for _, site := range []instance.Site{{Name: "depot", FixedCost: 3}, {Name: "mall", FixedCost: 6}, {Name: "port", FixedCost: 7}} {
		if err := b.AddSite(site); err != nil {
			log.Fatal(err)
		}
	}
	// Each list runs from the customer's favourite site down, and may leave sites out.
	for _, list := range [][]instance.Choice{
		{{Site: 1, Cost: 8}, {Site: 0, Cost: 2}, {Site: 2, Cost: 4}},
		{{Site: 0, Cost: 9}, {Site: 2, Cost: 1}},
	} {
		if err := b.AddCustomer(instance.Customer{}, list); err != nil {
			log.Fatal(err)
		}
	}
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}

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
