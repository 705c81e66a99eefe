package uflh

import (
	"bytes"
	"context"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"uflh/formats"
	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/presolve"
	"uflh/internal/testkit"
)

// street returns four sites and many customers on a line, who prefer what is near, and know three sites each.
func street(change func(*instance.Site)) *instance.Instance {
	var b instance.Builder
	for i := range 4 {
		site := instance.Site{FixedCost: 1, Location: &instance.Point{X: float64(10 * i)}}
		if i == 1 {
			change(&site)
		}
		testkit.Check(b.AddSite(site))
	}
	testkit.Check(b.SetGeometry(instance.Geometry{MaxDistance: new(21.5)}))
	for j := range 240 {
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: &instance.Point{X: 1.25 + float64(j%8*4)}}))
	}
	return testkit.Must(b.Build())
}

// everyRule returns an instance for each field that changes which plans are feasible. A new field of
// Rules or Site fails the test until it is here, or among those that are no rule.
func everyRule(t *testing.T) map[string]*instance.Instance {
	plain := street(func(*instance.Site) {})
	under := func(rules instance.Rules) *instance.Instance { return testkit.Must(plain.With(rules)) }
	examples := map[string]*instance.Instance{
		"Rules.MinOpen":      under(instance.Rules{MinOpen: new(3)}),
		"Rules.MaxOpen":      under(instance.Rules{MaxOpen: new(2)}),
		"Rules.ForceOpen":    under(instance.Rules{ForceOpen: []int{0}}),
		"Rules.ForceClosed":  under(instance.Rules{ForceClosed: []int{0}}),
		"Rules.UnservedCost": under(instance.Rules{UnservedCost: new(99.0)}),
		"Rules.Linear":       under(instance.Rules{Linear: []instance.LinearRule{{Sites: []int{0, 3}, Max: new(1.0)}}}),
		"Rules.Capacity":     under(instance.Rules{Capacity: new(130.0)}),
		"Rules.MinLoad":      under(instance.Rules{MinLoad: new(70.0)}),
		"Rules.MinServed":    under(instance.Rules{MinServed: new(0.7), MinOpen: new(0)}),
		"Rules.MaxDistance":  under(instance.Rules{MaxDistance: new(9.0)}),
		"Rules.Cover":        under(instance.Rules{Cover: new(4.0)}),
		"Site.State":         street(func(site *instance.Site) { site.State = instance.ForcedOpen }),
		"Site.Capacity":      street(func(site *instance.Site) { site.Capacity = new(100.0) }),
		"Site.MinLoad":       street(func(site *instance.Site) { site.MinLoad = 100 }),
		"Site.Competitor":    street(func(site *instance.Site) { site.Competitor = true }),
	}
	noRules := []string{"Rules.Drop", "Rules.IgnoreCapacities", "Rules.Distance", "Site.Name", "Site.FixedCost", "Site.Location"}
	for _, kind := range []reflect.Type{reflect.TypeFor[instance.Rules](), reflect.TypeFor[instance.Site]()} {
		for field := range kind.Fields() {
			switch name := kind.Name() + "." + field.Name; {
			case slices.Contains(noRules, name):
			case examples[name] == nil:
				t.Errorf("%s has no example", name)
			case plansOf(examples[name]) == plansOf(plain) || digest.Of(examples[name]) == digest.Of(plain):
				t.Errorf("%s changes no plan, or is not in the digest", name)
			}
		}
	}
	return examples
}

func plansOf(in *instance.Instance) string {
	var plans [][]int
	for _, plan := range feasiblePlans(in) {
		plans = append(plans, plan.Open)
	}
	return fmt.Sprint(plans)
}

type copier func(*instance.Instance) (*instance.Instance, error)

// everyCopy returns each way to copy an instance. A new method that returns one fails the test until it is here.
func everyCopy(t *testing.T) map[string]copier {
	ctx := context.Background()
	copies := map[string]copier{
		"With": func(in *instance.Instance) (*instance.Instance, error) { return in.With(instance.Rules{}) },
		"WithTaste": func(in *instance.Instance) (*instance.Instance, error) {
			return in.WithTaste(ctx, instance.Taste{Noise: 1e-9}, 1)
		},
		"no preferences":    func(in *instance.Instance) (*instance.Instance, error) { return in.WithTaste(ctx, instance.Taste{}, 1) },
		"WithoutFixedCosts": (*instance.Instance).WithoutFixedCosts,
		"WithFullLists":     (*instance.Instance).WithFullLists,
		"Repriced": func(in *instance.Instance) (*instance.Instance, error) {
			return testkit.Repriced(in, func(cost float64) float64 { return 2 * cost }), nil
		},
		"merge": func(in *instance.Instance) (*instance.Instance, error) {
			return presolve.Of(ctx, in, false).Instance, nil
		},
	}
	self := reflect.TypeFor[*instance.Instance]()
	for method := range self.Methods() {
		if method.Type.NumOut() > 0 && method.Type.Out(0) == self && copies[method.Name] == nil {
			t.Errorf("the copy that %s makes is not tested", method.Name)
		}
	}
	for _, format := range []formats.Format{formats.JSON, formats.Native, formats.ORLibrary, formats.UflLib, formats.Mosel} {
		copies[string(format)] = func(in *instance.Instance) (*instance.Instance, error) {
			var file bytes.Buffer
			if err := formats.Write(&file, in, format); err != nil {
				return nil, err
			}
			return testkit.Must(formats.Read(ctx, &file, "copy", formats.Options{Format: format})).Instance, nil
		}
	}
	return copies
}

func TestNoCopyDropsARule(t *testing.T) {
	mayRefuse := []string{"WithFullLists", "native", "orlib", "ufllib", "mosel"}
	copies := everyCopy(t)
	for rule, in := range everyRule(t) {
		for name, makeCopy := range copies {
			switch out, err := makeCopy(in); {
			case err != nil && !slices.Contains(mayRefuse, name):
				t.Errorf("%s refuses %s: %v", name, rule, err)
			case err == nil && plansOf(out) != plansOf(in):
				t.Errorf("%s drops %s: the plans are %s, want %s", name, rule, plansOf(out), plansOf(in))
			}
		}
	}
}

func TestEveryOptionIsForAllCallsOrIsRefusedByOne(t *testing.T) {
	forAll := []string{"Threads", "TimeLimit", "Start", "Progress", "NoConflict"}
	for field := range reflect.TypeFor[Options]().Fields() {
		var options Options
		switch value := reflect.ValueOf(&options).Elem().FieldByIndex(field.Index); value.Kind() {
		case reflect.Bool:
			value.SetBool(true)
		case reflect.String:
			value.SetString(string(VNS))
		case reflect.Pointer:
			value.Set(reflect.New(field.Type.Elem()))
		case reflect.Slice:
			value.Set(reflect.MakeSlice(field.Type, 1, 1))
		case reflect.Func:
			value.Set(reflect.MakeFunc(field.Type, nil))
		case reflect.Interface:
			value.Set(reflect.ValueOf(new(bytes.Buffer)))
		default:
			value.Set(reflect.ValueOf(1).Convert(field.Type))
		}
		refused := options.check(searchCall) != nil || options.check(mergeCall) != nil
		if refused == slices.Contains(forAll, field.Name) {
			t.Errorf("%s: refused by Search or Merge is %t", field.Name, refused)
		}
	}
}
