package instance_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"uflh/instance"
)

func ExampleBuilder() {
	b := instance.Builder{Ties: instance.Pessimistic}
	err := errors.Join(
		b.AddSite(instance.Site{Name: "North", FixedCost: 4}),
		b.AddSite(instance.Site{Name: "South", FixedCost: 6}),
		b.AddRankedCustomer(instance.Customer{Name: "Mill"}, []instance.Link{
			{Site: 0, Cost: 1, Preference: 1},
			{Site: 1, Cost: 9, Preference: 1},
		}),
	)
	if err != nil {
		log.Fatal(err)
	}
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.List(0))
	// Output: [1 0] [9 1]
}

func ExampleRecipe() {
	in, err := instance.PaperRecipe(3, 2, 1).Generate(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Site(0).FixedCost)
	fmt.Println(in.List(0))
	// Output:
	// 1414
	// [1 2 0] [7085 5719 8291]
}
