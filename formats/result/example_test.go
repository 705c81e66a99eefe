package result_test

import (
	"fmt"
	"log"
	"strings"

	"uflh/formats/result"
	"uflh/instance"
)

func ExampleDocument_Check() {
	var b instance.Builder
	_ = b.AddSite(instance.Site{Name: "North", FixedCost: 4})
	_ = b.AddSite(instance.Site{Name: "South", FixedCost: 6})
	_ = b.AddCustomer(instance.Customer{Name: "Mill"}, []instance.Choice{{Site: 1, Cost: 9}, {Site: 0, Cost: 1}})
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}

	claim := `{"open": ["North", "South"], "cost": 11, "assignment": {"Mill": "North"}}`
	doc, err := result.Read(strings.NewReader(claim), "claim.json")
	if err != nil {
		log.Fatal(err)
	}
	_, mismatches := doc.Check(in)
	fmt.Println(strings.Join(mismatches, "\n"))
	// Output:
	// cost: it says 11, but the recount gives 19
	// assignment: it sends customer "Mill" to site "North", but the customer goes to site "South"
}
