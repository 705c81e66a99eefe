package table

import (
	"math"
	"slices"
	"strings"

	"uflh/internal/valid"
)

// fieldID says what a column holds, in the words of --columns.
type fieldID string

const (
	customerField fieldID = "customer"
	siteField     fieldID = "site"
	nameField     fieldID = "name" // the site in a table of sites, the customer in one of customers

	costField       fieldID = "cost"
	profitField     fieldID = "profit"     // in place of the cost
	distanceField   fieldID = "distance"   // for rules and reports; it may be the cost or the preference too
	preferenceField fieldID = "preference" // lower is better
	scoreField      fieldID = "score"      // higher is better

	demandField       fieldID = "demand"
	unservedCostField fieldID = "unserved_cost" // for the whole demand
	unservedRateField fieldID = "unserved_rate" // for each unit of it
	outsideField      fieldID = "outside_score"

	fixedCostField    fieldID = "fixed_cost"
	unitCostField     fieldID = "unit_cost"
	unitProfitField   fieldID = "unit_profit"
	capacityField     fieldID = "capacity"
	minLoadField      fieldID = "min_load"
	appealField       fieldID = "attractiveness"
	statusField       fieldID = "status"
	forcedOpenField   fieldID = "forced_open"
	forcedClosedField fieldID = "forced_closed"
	availableField    fieldID = "available"
	needsField        fieldID = "needs"

	latField    fieldID = "lat"
	lonField    fieldID = "lon"
	xField      fieldID = "x"
	yField      fieldID = "y"
	latLonField fieldID = "lat_lon" // both in one cell
	lonLatField fieldID = "lon_lat"
	xyField     fieldID = "x_y"

	ignoreField fieldID = "ignore" // columns that the user sets aside
	keepField   fieldID = "keep"   // rows and columns of a matrix that are places, whatever they look like
)

// The fields of each kind, in the order in which they claim columns.
var (
	siteAmounts = []fieldID{fixedCostField, unitProfitField, unitCostField, minLoadField, capacityField, appealField}
	siteLabels  = []fieldID{statusField, forcedOpenField, forcedClosedField, availableField, needsField}
	linkAmounts = []fieldID{costField, profitField, scoreField, preferenceField, distanceField}
	axisFields  = []fieldID{latField, lonField, xField, yField}
	pairFields  = []fieldID{latLonField, lonLatField, xyField}

	customerAmounts = []fieldID{unservedRateField, unservedCostField, outsideField, demandField}

	fieldsOf = map[Role][]fieldID{
		Links: slices.Concat([]fieldID{customerField, siteField}, siteAmounts, customerAmounts[:3], linkAmounts,
			[]fieldID{demandField}, siteLabels),
		Sites:     slices.Concat([]fieldID{siteField, nameField}, siteAmounts, siteLabels, axisFields, pairFields),
		Customers: slices.Concat([]fieldID{customerField, nameField}, customerAmounts, axisFields, pairFields),
		"": slices.Concat([]fieldID{customerField, siteField, nameField}, linkAmounts, customerAmounts, siteAmounts,
			siteLabels, axisFields, pairFields),
	}
)

func (f fieldID) words() string { return strings.ReplaceAll(string(f), "_", " ") }

func (f fieldID) in(fields ...fieldID) bool { return slices.Contains(fields, f) }

// addsUp reports whether several columns of the field make a sum.
func (f fieldID) addsUp() bool {
	return f.in(siteAmounts...) || f.in(customerAmounts...) || f.in(costField, profitField)
}

// fault says what is wrong with a value of the field, if anything.
func (f fieldID) fault(value float64) string {
	switch {
	case math.Abs(value) > valid.MaxCost:
		return "is beyond the limit of ±1e18"
	case value < 0 && f.in(fixedCostField, demandField, capacityField, minLoadField):
		return "is negative"
	case value <= 0 && f == appealField:
		return "is not above 0"
	case math.Abs(value) > 90 && f == latField:
		return "is not between -90 and 90; are the columns swapped, or plane coordinates? " +
			"--columns names them as lat and lon, or x and y"
	case math.Abs(value) > 360 && f == lonField:
		return "is not between -360 and 360; --columns names plane coordinates as x and y"
	}
	return ""
}

// subject returns the field that names the rows of a table of sites or customers.
func (role Role) subject() fieldID { return fieldID(strings.TrimSuffix(string(role), "s")) }
