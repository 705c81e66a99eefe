package sample

import (
	"reflect"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func TestPlainKeepsEveryRowAndNothingElse(t *testing.T) {
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6, Rules: true})
		sites, rules := Plain(in)
		var b instance.Builder
		for _, site := range sites {
			testkit.Check(b.AddSite(site))
		}
		testkit.Check(b.AddCustomer(instance.Customer{UnservedCost: new(1.0)}, nil))
		got, want := testkit.Must(testkit.Must(b.Build()).With(rules)).RuleSet(), in.RuleSet()
		if !reflect.DeepEqual(got.Rows(), want.Rows()) || !reflect.DeepEqual(got.States(), want.States()) {
			t.Fatalf("seed %d: the rows are %v, want %v", seed, got.Rows(), want.Rows())
		}
		if got.Loads() != nil {
			t.Fatalf("seed %d: a rule on loads is left", seed)
		}
	}
}
