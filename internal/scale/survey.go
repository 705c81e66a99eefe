package scale

import (
	"math"

	"uflh/instance"
	"uflh/internal/exactsum"
)

// Survey is what the costs of an instance show. Lists from coordinates are not
// walked: for them each size is a safe overestimate, and a decimal or unit is
// found only where the distances are rounded.
type Survey struct {
	Largest float64 // in absolute value
	// Decimal is the least power of ten that makes every cost a whole number of at
	// most 15 digits, or 0. A cost counts as the decimal that reads as its float64.
	Decimal float64
	Unit    float64 // every cost is a whole multiple of it; 0 where none is known
	Profits float64 // no plan earns more, where costs are rounded decimals; else 0
	Ceiling float64 // above every plan's cost
}

// wholeLimit is the size up to which float64 tells all decimals of a length apart.
const wholeLimit = 1e15

// Of surveys the costs of an instance.
func Of(in *instance.Instance) Survey {
	s := surveyor{Survey: Survey{Decimal: 1}}
	var dearest exactsum.Pair
	for i := range in.Sites() {
		s.add(in.Site(i).FixedCost)
		dearest.Add(in.Site(i).FixedCost)
	}
	for j := range in.Customers() {
		least, most := s.addCustomer(in, j)
		s.Largest, s.Profits = max(s.Largest, -least, most), s.Profits-least
		dearest.Add(most)
	}
	s.Ceiling = 1
	if dearest.Magnitude() > 0 {
		s.Ceiling = dearest.Float() + max(dearest.Magnitude()/1024, math.SmallestNonzeroFloat64)
	}
	if s.Largest*s.Decimal > wholeLimit {
		s.Decimal = 0
	}
	if s.Decimal > 0 {
		s.Unit = float64(max(s.divisor, 1)) / s.Decimal
	}
	if s.Decimal <= 1 {
		s.Profits = 0
	}
	return s.Survey
}

type surveyor struct {
	Survey
	divisor int64 // of the costs so far, times Decimal
}

// addCustomer returns a cost of 0 or less that none of the customer's is below, and
// one that none is above.
func (s *surveyor) addCustomer(in *instance.Instance, j int) (least, most float64) {
	if unserved := in.UnservedCost(j); !math.IsInf(unserved, 1) {
		s.add(unserved)
		least, most = min(unserved, 0), unserved
	}
	if lowest, highest, step, located := in.Outline(j); located {
		if step > 0 {
			s.add(step)
		} else if lowest < 0 || highest > 0 {
			s.Decimal = 0
		}
		return min(least, lowest), max(most, highest)
	}
	_, costs := in.List(j)
	for _, cost := range costs {
		if math.IsInf(cost, 1) { // a site that is too far, which no plan pays for
			continue
		}
		if cost < least {
			least = cost
		}
		if cost > most {
			most = cost
		}
		if changesNothing := s.Decimal == 0 || s.divisor == 1 && cost == math.Trunc(cost); !changesNothing {
			s.add(cost)
		}
	}
	return least, most
}

func (s *surveyor) add(cost float64) {
	size := math.Abs(cost)
	s.Largest = max(s.Largest, size)
	for s.Decimal != 0 && math.RoundToEven(size*s.Decimal)/s.Decimal != size {
		s.Decimal, s.divisor = s.Decimal*10, s.divisor*10
		if s.Decimal > wholeLimit {
			s.Decimal = 0
		}
	}
	if s.divisor != 1 && s.Decimal != 0 && s.Largest*s.Decimal <= wholeLimit { // else there will be no unit
		for other := int64(math.RoundToEven(size * s.Decimal)); other != 0; {
			s.divisor, other = other, s.divisor%other
		}
	}
}
