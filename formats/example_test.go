package formats_test

import (
	"context"
	"log"
	"os"
	"strings"

	"uflh/formats"
)

func Example() {
	const text = `
		sites 2
		customers 1
		fixed_costs 4 6
		costs       1 9
		order       2 1`
	input, err := formats.Read(context.Background(), strings.NewReader(text), "example", formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := formats.Write(os.Stdout, input.Instance, formats.JSON); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "schema": 1,
	//   "sites": [
	//     {"fixed_cost": 4},
	//     {"fixed_cost": 6}
	//   ],
	//   "customers": [
	//     {"sites": [2,1], "costs": [9,1]}
	//   ]
	// }
}
