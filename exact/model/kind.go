package model

// Kind names a formulation. Numbers in brackets are the paper's equations; S is
// the set of sites that customer j prefers to site i.
type Kind string

// The formulations. All but [PairOfMatrices] share (8) and (10)-(12).
const (
	Pairwise       Kind = "pairwise"   // (9):  x_ij + y_k ≤ 1 for each k in S
	Aggregated     Kind = "aggregated" // (13): Σ_S y_k ≤ |S|(1 − x_ij)
	One            Kind = "1"          // (14): y_i ≤ x_ij + Σ_S y_k
	Two            Kind = "2"          // (15): y_i ≤ x_ij + Σ_S x_kj
	Compact        Kind = "compact"    // (15), with a column for each running sum of the x
	PairOfMatrices Kind = "3"          // (19)-(22)
	Classical      Kind = "classical"  // no preference rows; only where every list is in cost order
)

// Kinds returns all the formulations.
func Kinds() []Kind {
	return []Kind{Pairwise, Aggregated, One, Two, Compact, PairOfMatrices, Classical}
}
