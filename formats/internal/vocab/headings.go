package vocab

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// This file decides what a heading means, by the words in words.go.

// Key returns the [Key] of the field's name.
func (f Field) Key() string { return strings.ReplaceAll(string(f), "_", "") }

// Means reports whether a heading is the field's name, or a synonym.
func (f Field) Means(heading string) bool { return f.IsCalled(Key(heading)) }

// IsCalled is [Field.Means] for a heading that is a [Key] already.
func (f Field) IsCalled(whole string) bool {
	return whole == f.Key() || Vocabularies[f].Synonyms.Has(whole)
}

// Hinted reports whether a heading has a word that suggests the field.
func (f Field) Hinted(heading string) bool {
	parts := Stems(heading)
	return Vocabularies[f].Hints.HasAny(parts) || Vocabularies[f].Telltales.HasAny(parts) || f.Means(heading)
}

// IsNamed reports whether a heading says nothing but whose name it is, as "cust_id" does.
func (f Field) IsNamed(heading string) bool {
	rest := slices.DeleteFunc(Stems(heading), IDWords.Has)
	return len(rest) > 0 && !slices.ContainsFunc(rest, func(word string) bool { return !f.Hinted(word) })
}

// Hint returns the first of some fields that a heading suggests, or "".
func Hint(heading string, fields ...Field) Field {
	return firstOf(fields, func(f Field) bool { return f.Hinted(heading) })
}

func firstOf(fields []Field, ok func(Field) bool) Field {
	if at := slices.IndexFunc(fields, ok); at >= 0 {
		return fields[at]
	}
	return ""
}

// LineCalled returns the field that a row or column of a matrix is called, or "". Places have all
// kinds of names, so only the whole name counts. A "penalty" would not say whether it is for each unit.
func LineCalled(name string) Field {
	whole := Key(name)
	if name < "A" || strings.ContainsAny(whole, "0123456789") {
		return ""
	}
	return firstOf(slices.Concat(SiteAmounts, CustomerAmounts), func(f Field) bool {
		return (f.IsCalled(whole) || f.Key()+"s" == whole || f == Demand && Vocabularies[f].Hints.Has(whole)) &&
			(f != UnservedCost || strings.HasPrefix(whole, "unserved"))
	})
}

// FieldCalled returns the field that a word means, or "".
func FieldCalled(word string) Field {
	whole := Key(word)
	return cmp.Or(firstOf(AllFields, func(f Field) bool { return f.Key() == whole }),
		firstOf(AllFields, func(f Field) bool { return f.IsCalled(whole) }))
}

// IsID reports whether a heading speaks of names or numbers that tell things apart, and not of a "number of" things.
func IsID(heading string) bool {
	parts := Stems(heading)
	counts := len(parts) > 1 && CountWords.Has(parts[0])
	return IDWords.HasAny(parts) && !counts
}

// IsMoney reports whether a heading speaks of a sum of money.
func IsMoney(heading string) bool {
	return MoneyWords.In(heading) ||
		strings.ContainsFunc(heading, func(r rune) bool { return unicode.Is(unicode.Sc, r) })
}

// isEnd reports whether a heading names the origins or the destinations of trips, as "from_id" does.
func isEnd(heading string, end WordList) bool {
	parts := slices.DeleteFunc(Stems(heading), func(word string) bool {
		return IDWords.Has(word) || PlaceNames.Has(word) || endFillers.Has(word)
	})
	return len(parts) == 1 && end.Has(strings.TrimSuffix(strings.TrimSuffix(parts[0], "id"), "name"))
}

// IsOrigin reports whether a heading names where trips begin.
func IsOrigin(heading string) bool { return isEnd(heading, originWords) }

// IsDestination reports whether a heading names where trips end.
func IsDestination(heading string) bool { return isEnd(heading, DestinationWords) }

// IsDistance reports whether a heading speaks of a distance or a travel time.
func IsDistance(heading string) bool {
	parts := Stems(heading)
	return !notDistances.HasAny(parts) && (speaksOfDistance(parts) || DistanceUnit(heading) != "")
}

func speaksOfDistance(parts []string) bool {
	return StandInDistances.HasAny(parts) || otherDistances.HasAny(parts)
}

var unitNames = [][]string{
	{"km", "kilometers", "kilometres"}, {"mi", "mile", "miles"}, {"min", "mins", "minutes"},
	{"m", "meters", "metres"}, {"h", "hours", "hrs"}, {"s", "sec", "secs", "seconds"},
}

// DistanceUnit returns the unit that a heading names, or "".
func DistanceUnit(heading string) string {
	parts := Stems(heading)
	for _, names := range unitNames {
		for _, word := range parts {
			if slices.Contains(names, word) && (len(word) > 1 || speaksOfDistance(parts)) {
				return names[0]
			}
		}
	}
	return ""
}

// IsTariff reports whether a heading speaks of a price for each unit of distance, as "cost per km" does.
func IsTariff(heading string) bool {
	parts := Words(heading)
	return slices.Contains(parts, "per") && DistanceUnit(strings.Join(parts, " ")) != ""
}

// IsProfit reports whether a heading speaks of what a sale earns.
func IsProfit(heading string) bool { return Profit.Hinted(heading) && !IsRatio(heading) }

// IsIncome reports whether a heading speaks of a profit or a price.
func IsIncome(heading string) bool { return Profit.Hinted(heading) || PriceWords.In(heading) }

// IsTravelCost reports whether a heading suggests a cost or a distance.
func IsTravelCost(heading string) bool { return Cost.Hinted(heading) || IsDistance(heading) }

// IsTotal reports whether a label announces a total.
func IsTotal(label string) bool {
	return slices.ContainsFunc([]string{"total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "totale"},
		func(word string) bool { return strings.EqualFold(word, strings.TrimRight(label, ": ")) })
}

// IsRatio reports whether a heading is about an amount, as its share or its class, and does not hold it.
func IsRatio(heading string) bool {
	return AboutWords.InTitle(heading) || strings.Contains(heading, "%")
}

// IsDescriptive reports whether a heading announces names, places, remarks or traits.
func IsDescriptive(heading string) bool {
	lists := []WordList{IDWords, PlaceNames, RegionWords, RemarkWords, AboutWords, OtherWords, MeasureWords,
		traitWords}
	return slices.ContainsFunc(lists, func(list WordList) bool { return list.InTitle(heading) })
}
