package vocab

import (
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

// FieldCalled returns the field that a word means, or "".
func FieldCalled(word string) Field {
	whole, all := Key(word), AllFields
	at := slices.IndexFunc(all, func(f Field) bool { return f.Key() == whole })
	if at < 0 {
		at = slices.IndexFunc(all, func(f Field) bool { return Vocabularies[f].Synonyms.Has(whole) })
	}
	if at < 0 {
		return ""
	}
	return all[at]
}

// IsID reports whether a heading speaks of names or numbers that tell things apart, and not of a "number of" things.
func IsID(heading string) bool {
	parts := Stems(heading)
	counts := len(parts) > 1 && countWords.Has(parts[0])
	return IdWords.HasAny(parts) && !counts
}

// IsMoney reports whether a heading speaks of a sum of money.
func IsMoney(heading string) bool {
	return MoneyWords.HasAny(Stems(heading)) || strings.ContainsFunc(heading, func(r rune) bool {
		return unicode.Is(unicode.Sc, r)
	})
}

// isEnd reports whether a heading names the origins or the destinations of trips, as "from_id" does.
func isEnd(heading string, end WordList) bool {
	parts := slices.DeleteFunc(Stems(heading), func(word string) bool {
		return IdWords.Has(word) || PlaceNames.Has(word) || endFillers.Has(word)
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

// IsPrice reports whether a heading speaks of what a sale brings in, before its costs.
func IsPrice(heading string) bool { return priceWords.HasAny(Stems(heading)) }

// IsRemark reports whether a heading announces remarks.
func IsRemark(heading string) bool { return remarkWords.HasAny(Words(heading)) }

// IsRatio reports whether a heading is about an amount, as its share or its class, and does not hold it.
func IsRatio(heading string) bool {
	return AboutWords.HasAny(Words(heading)) || strings.Contains(heading, "%")
}

// IsMeasure reports whether a heading speaks of a size or a count that is neither money nor a limit.
func IsMeasure(heading string) bool { return measureWords.HasAny(Stems(heading)) }

// IsBareNumber reports whether a heading says only "number", which may number things or count them.
func IsBareNumber(heading string) bool { return countWords.Has(Key(heading)) }

// EndsIn reports whether a heading's last word, which says what it holds, is in a list. In "orders
// per year" that word says something else.
func EndsIn(heading string, list WordList) bool {
	parts := Stems(heading)
	return len(parts) > 0 && list.Has(parts[len(parts)-1]) && !slices.Contains(parts, "per") &&
		!slices.Contains(parts, "by")
}

// IsDescriptive reports whether a heading announces names, places, remarks or traits.
func IsDescriptive(heading string) bool {
	lists := []WordList{IdWords, PlaceNames, RegionWords, remarkWords, AboutWords, OtherWords, traitWords}
	return slices.ContainsFunc(lists, func(list WordList) bool { return list.HasAny(Stems(heading)) })
}
