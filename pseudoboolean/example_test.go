package pseudoboolean_test

import (
	"fmt"
	"log"

	"uflh/eval"
	"uflh/pseudoboolean"
)

// P = 3 + 2x − 4xy costs 5 where x is 1 and y is 0: the plan that opens y alone.
func Example() {
	p := pseudoboolean.Polynomial{
		Names: []string{"x", "y"},
		Terms: []pseudoboolean.Term{
			{Coefficient: 3},
			{Coefficient: 2, Variables: []int32{0}},
			{Coefficient: -4, Variables: []int32{0, 1}},
		},
	}
	in, err := p.Instance()
	if err != nil {
		log.Fatal(err)
	}
	plan, err := eval.Recount(in, []int{1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Value([]bool{true, false}), plan.Cost)
	// Output: 5 5
}
