package testkit

import (
	"uflh/eval"
	"uflh/instance"
)

// OddNames are names that a spreadsheet, a page or a careless reader would take for something else.
var OddNames = []string{
	"=1+1", "<script>alert(1)</script>", "007", "7", "'=1+1", "-5", "@home", " +1", "a,\"b\"\nc", "Zürich",
	"'quoted", "_x0041_", "idle",
}

// OddlyNamed has a site for each of those, a customer for each but the last, and one that goes unserved.
// The plan opens all of those sites.
func OddlyNamed() (*instance.Instance, *eval.Plan) {
	var b instance.Builder
	var open []int
	for i, name := range OddNames {
		Check(b.AddSite(instance.Site{Name: name, FixedCost: 10, Location: &instance.Point{X: float64(i), Y: 50}}))
		open = append(open, i)
	}
	Check(b.AddSite(instance.Site{Name: "closed"}))
	for i, name := range OddNames[:len(OddNames)-1] {
		customer := instance.Customer{Name: name, Demand: new(2.0), Location: &instance.Point{X: float64(i), Y: 51}}
		list := []instance.Choice{{Site: len(OddNames), Cost: 1}, {Site: i, Cost: float64(i) - 1.5}}
		Check(b.AddCustomer(customer, list))
	}
	Check(b.AddCustomer(instance.Customer{Name: "far", UnservedCost: new(99.0)}, nil))
	in := Must(b.Build())
	return in, Must(eval.Recount(in, open))
}
