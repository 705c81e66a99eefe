// Package vocab holds the fields that a table can have, and the words by which headings and
// cells speak of them.
package vocab

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"uflh/internal/valid"
)

// Field says what a column holds, in the words of --columns.
type Field string

// The fields.
const (
	Customer Field = "customer"
	Site     Field = "site"
	Name     Field = "name" // the site in a table of sites, the customer in one of customers

	Cost       Field = "cost"
	Profit     Field = "profit"     // in place of the cost
	Distance   Field = "distance"   // for rules and reports; it may be the cost or the preference too
	Preference Field = "preference" // lower is better
	Score      Field = "score"      // higher is better

	Demand       Field = "demand"
	UnservedCost Field = "unserved_cost" // for the whole demand
	UnservedRate Field = "unserved_rate" // for each unit of it
	OutsideScore Field = "outside_score"

	FixedCost      Field = "fixed_cost"
	UnitCost       Field = "unit_cost"
	UnitProfit     Field = "unit_profit"
	Capacity       Field = "capacity"
	MinLoad        Field = "min_load"
	Attractiveness Field = "attractiveness"
	Status         Field = "status"
	ForcedOpen     Field = "forced_open"
	ForcedClosed   Field = "forced_closed"
	Available      Field = "available"
	Needs          Field = "needs"

	Lat    Field = "lat"
	Lon    Field = "lon"
	X      Field = "x"
	Y      Field = "y"
	LatLon Field = "lat_lon" // both in one cell
	LonLat Field = "lon_lat"
	XY     Field = "x_y"

	Ignore Field = "ignore" // columns that the user sets aside
	Keep   Field = "keep"   // rows and columns of a matrix that are places, whatever they look like
)

// The fields of each kind, in the order in which they claim columns.
var (
	SiteAmounts = []Field{FixedCost, UnitProfit, UnitCost, MinLoad, Capacity, Attractiveness}
	StateFields = []Field{Status, ForcedOpen, ForcedClosed, Available}
	SiteLabels  = []Field{Status, ForcedOpen, ForcedClosed, Available, Needs}
	LinkAmounts = []Field{Cost, Profit, Score, Preference, Distance}
	AxisFields  = []Field{Lat, Lon, X, Y}
	PairFields  = []Field{LatLon, LonLat, XY}

	CustomerAmounts = []Field{UnservedRate, UnservedCost, OutsideScore, Demand}

	AllFields = slices.Concat([]Field{Customer, Site, Name}, LinkAmounts, CustomerAmounts, SiteAmounts,
		SiteLabels, AxisFields, PairFields)
)

// Words spells the field for a sentence.
func (f Field) Words() string { return strings.ReplaceAll(string(f), "_", " ") }

// In reports whether the field is one of these.
func (f Field) In(fields ...Field) bool { return slices.Contains(fields, f) }

// IsLabel reports whether the field holds words about sites.
func (f Field) IsLabel() bool { return f.In(SiteLabels...) }

// IsAxis reports whether the field holds one coordinate, or both.
func (f Field) IsAxis() bool { return f.In(AxisFields...) || f.In(PairFields...) }

// Meaning says what it means for a column to hold the field. It follows the column's name.
func (f Field) Meaning() string {
	return cmp.Or(map[Field]string{
		Preference: "is the preference (lower is better)", Score: "is the score (higher is better)",
		UnservedRate: "is the unserved cost of each unit of demand",
		UnservedCost: "is the unserved cost of the customer's whole demand",
		Status:       "is the status (existing sites stay open; 0 is a candidate, 1 required, 2 a competitor)",
		ForcedOpen:   "has a yes for the sites that must open",
		ForcedClosed: "has a yes for the sites that must stay closed",
		Available:    "has a no for the sites that must stay closed",
		LatLon:       "has latitude and longitude", LonLat: "has longitude and latitude", XY: "has plane coordinates",
		Ignore: "does not count", Keep: "is a place like them",
	}[f], "is the "+f.Words())
}

// AddsUp reports whether several columns of the field make a sum.
func (f Field) AddsUp() bool {
	return f.In(SiteAmounts...) || f.In(CustomerAmounts...) || f.In(Cost, Profit)
}

// Fault says what is wrong with a value of the field, if anything.
func (f Field) Fault(value float64) string {
	switch {
	case math.Abs(value) > valid.MaxCost:
		return "is beyond the limit of ±1e18"
	case value < 0 && f.In(FixedCost, Demand, Capacity, MinLoad):
		return "is negative"
	case value <= 0 && f == Attractiveness:
		return "is not above 0"
	case math.Abs(value) > 90 && f == Lat:
		return "is not between -90 and 90; are the columns swapped, or plane coordinates? " +
			"--columns names them as lat and lon, or x and y"
	case math.Abs(value) > 360 && f == Lon:
		return "is not between -360 and 360; --columns names plane coordinates as x and y"
	}
	return ""
}

// Parts returns the coordinates that a cell of this field holds, in order.
func (f Field) Parts() []Field {
	return map[Field][]Field{LatLon: {Lat, Lon}, LonLat: {Lon, Lat}, XY: {X, Y}}[f]
}
