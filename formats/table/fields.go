package table

import "strings"

// Field says what a column holds.
type Field string

// The fields.
const (
	Customer       Field = "customer"
	Site           Field = "site"
	Name           Field = "name" // Site in a table of sites, Customer in one of customers
	Cost           Field = "cost"
	Profit         Field = "profit"     // in place of Cost
	Distance       Field = "distance"   // for Options.MaxDistance and reports; it may be the cost or the preference too
	Capacity       Field = "capacity"   // for reports alone
	Preference     Field = "preference" // lower is better
	Score          Field = "score"      // higher is better
	Demand         Field = "demand"
	FixedCost      Field = "fixed_cost"
	UnservedCost   Field = "unserved_cost"
	Attractiveness Field = "attractiveness"
	Status         Field = "status" // open, closed or free
	ForcedOpen     Field = "forced_open"
	ForcedClosed   Field = "forced_closed"
	Latitude       Field = "lat"
	Longitude      Field = "lon"
	X              Field = "x"
	Y              Field = "y"
	LatLon         Field = "lat_lon" // both in one cell
	LonLat         Field = "lon_lat"
	XY             Field = "x_y"
)

// fieldsOf returns the fields that a table can hold, in the order in which
// they claim columns, and for "" those of all tables.
func fieldsOf(role Role) []Field {
	switch role {
	case Links:
		return []Field{Customer, Site, FixedCost, UnservedCost, Cost, Profit, Score, Preference, Demand, Capacity, Distance}
	case Sites:
		return []Field{Site, Name, FixedCost, Attractiveness, Status, ForcedOpen, ForcedClosed, Latitude, Longitude, X, Y, LatLon, LonLat, XY, Capacity}
	case Customers:
		return []Field{Customer, Name, UnservedCost, Demand, Latitude, Longitude, X, Y, LatLon, LonLat, XY}
	case "":
		return []Field{
			Customer, Site, Name, Cost, Profit, Distance, Preference, Score, Demand, FixedCost, UnservedCost, Capacity,
			Attractiveness, Status, ForcedOpen, ForcedClosed, Latitude, Longitude, X, Y, LatLon, LonLat, XY,
		}
	}
	return nil
}

func (f Field) words() string { return strings.ReplaceAll(string(f), "_", " ") }

// subject returns the field that names the rows of a table of sites or customers.
func (role Role) subject() Field { return Field(strings.TrimSuffix(string(role), "s")) }

func (role Role) usualHeadings() string {
	if role == Links {
		return "customer, site and cost"
	}
	return "name, lat and lon"
}
