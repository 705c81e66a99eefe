package table_test

import (
	"context"
	"fmt"
	"strings"

	"uflh/formats/table"
	"uflh/instance"
)

func ExampleRead() {
	const saved = `Client;Depot;Cost (€);Rank
Bakery;North;1.250,50;1
Bakery;South;980;2
`
	in, notes, err := table.Read(context.Background(), strings.NewReader(saved), "links.csv", table.Options{}, instance.Optimistic)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(notes[0])
	fmt.Println(in.List(0))
	// Output:
	// links.csv: 2 links, read as customer="Client", site="Depot", cost="Cost (€)", preference="Rank"
	// [0 1] [1250.5 980]
}
