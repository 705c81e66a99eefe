package table

import (
	"slices"
	"strings"

	"uflh/formats/internal/vocab"
)

// This file decides what headings mean in a table of each role.

// fieldsOf holds the fields of each table, in the order in which they claim columns.
var fieldsOf = map[Role][]vocab.Field{
	Links: slices.Concat([]vocab.Field{vocab.Customer, vocab.Site}, vocab.SiteAmounts, vocab.CustomerAmounts[:3],
		vocab.LinkAmounts,
		[]vocab.Field{vocab.Demand}, vocab.SiteLabels),
	Sites: slices.Concat([]vocab.Field{vocab.Site, vocab.Name}, vocab.SiteAmounts, vocab.SiteLabels,
		vocab.AxisFields, vocab.PairFields),
	Customers: slices.Concat([]vocab.Field{vocab.Customer, vocab.Name}, vocab.CustomerAmounts, vocab.AxisFields,
		vocab.PairFields),
	"": vocab.AllFields,
}

// subject returns the field that names the rows of a table of sites or customers.
func (role Role) subject() vocab.Field { return vocab.Field(strings.TrimSuffix(string(role), "s")) }

// plainness says how plainly a heading means a field. The lower is the plainer, apart from unrelated.
type plainness int

const (
	unrelated plainness = 0
	ownName   plainness = 1
	synonym   plainness = 2  // for a name, its ending adds to this
	standIn   plainness = 3  // a distance for a cost, or a site's cost for its fixed cost
	anyName   plainness = 10 // "name" or "city" for a site or a customer; its place in placeNames adds to this
)

// meaning says how plainly a heading, which has these words, means a field in a table of this role.
func (role Role) meaning(field vocab.Field, heading string, parts []string) plainness {
	whole, known := strings.Join(parts, ""), vocab.Vocabularies[field]
	switch {
	case whole == "", role == Links && !isHeadedInLinks(field):
	case whole == field.Key():
		return ownName
	case field.In(vocab.Site, vocab.Customer):
		return role.meaningAsName(known.Synonyms, whole)
	case known.Synonyms.Has(whole):
		return synonym
	case field == vocab.FixedCost && role == Sites && whole == "cost":
		return standIn
	case !known.Telltales.HasAny(parts) && !known.Telltales.Has(whole) && field != vocab.Cost:
	case vocab.AboutWords.HasAny(parts), field == vocab.Capacity && vocab.MinLoad.Hinted(heading),
		field.In(vocab.Capacity, vocab.Demand) && vocab.MoneyWords.HasAny(parts),
		field == vocab.Cost && vocab.IsTariff(heading):
	case known.Telltales.HasAny(append(parts, whole)) && vocab.FieldCalled(whole) == "":
		return synonym
	case field == vocab.Cost && vocab.StandInDistances.HasAny(parts):
		return standIn
	}
	return unrelated
}

// meanings returns the fields that a heading could mean.
func (role Role) meanings(heading string) []vocab.Field {
	parts := vocab.Words(heading)
	return only(fieldsOf[role], func(f vocab.Field) bool {
		return f != vocab.Name && role.meaning(f, heading, parts) != unrelated
	})
}

func (role Role) meansAny(fields []vocab.Field, heading string) bool {
	return slices.ContainsFunc(role.meanings(heading), func(f vocab.Field) bool { return f.In(fields...) })
}

func (c column) plainness(role Role, field vocab.Field) plainness {
	return role.meaning(field, c.heading, vocab.Words(c.heading))
}

// isHeadedInLinks reports whether a heading can give links the field. There, a "unit cost" or
// a "status" is the link's own, and not its site's.
func isHeadedInLinks(f vocab.Field) bool {
	return !f.In(vocab.UnitCost, vocab.UnitProfit, vocab.Attractiveness) && !f.IsLabel()
}

func (role Role) meaningAsName(synonyms vocab.WordList, whole string) plainness {
	for k, ending := range []string{"", "s", "name", "id", "code", "no", "number"} {
		if stem, ok := strings.CutSuffix(whole, ending); ok && synonyms.Has(stem) {
			return synonym + plainness(k)
		}
	}
	if place := slices.Index(strings.Fields(string(vocab.PlaceNames)), whole); place >= 0 && role != Links {
		return anyName + plainness(place)
	}
	return unrelated
}

// isTitle reports whether the title of a sheet, or a word, names a role.
func (role Role) isTitle(title string) bool {
	singular := strings.TrimSuffix(vocab.Key(title), "s")
	switch role {
	case Links:
		return singular == "link" || singular == "cost" || singular == "distance"
	case Sites, Customers:
		return role.subject().IsCalled(singular) || role == Sites && singular == "facilitie"
	}
	return singular+"s" == string(role)
}

// wordLeaning is 1 for a label that begins with a word for customers, as "Customer \ Site"
// does, -1 for one for sites, as "Depot 3", and otherwise 0.
func wordLeaning(label string) int {
	switch parts := vocab.Stems(label); {
	case len(parts) == 0:
	case Customers.isTitle(parts[0]):
		return 1
	case Sites.isTitle(parts[0]):
		return -1
	}
	return 0
}

// isCorner reports whether a label may stand above the names of a matrix's rows.
func isCorner(label string) bool {
	parts := vocab.Stems(label)
	return len(parts) == 0 || strings.ContainsAny(label, `\/`) || wordLeaning(label) != 0 || vocab.IsID(label) ||
		vocab.IsDistance(label) || (vocab.PlaceNames + " " + vocab.RegionWords).In(label) || vocab.IsOrigin(label) ||
		vocab.IsDestination(label) || vocab.Hint(label, vocab.Customer, vocab.Site) != "" ||
		slices.ContainsFunc(parts, func(word string) bool { return vocab.FieldCalled(word) != "" })
}
