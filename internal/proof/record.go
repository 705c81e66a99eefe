package proof

import "slices"

// Record is a leaf of a tree, or a core, with the multipliers that bound it.
type Record struct {
	Core bool
	// Enumerated marks a leaf that has no multipliers: the checker prices each of its plans.
	Enumerated bool
	// Empty marks a leaf that has no multipliers either: the checker finds that no plan follows its path.
	Empty  bool
	Cutoff float64  // of an enumerated leaf, or of a core without implied branches
	Tree   int      // of a leaf
	Path   []Branch // of a leaf, from the root
	// Implied lets one record stand for several leaves: the plans that follow Path and go
	// against one of these. The tree goes on below them all; after a core, every tree does.
	Implied []Branch

	// ListFree marks a record whose rows have values alone, which hold for any order of the lists.
	ListFree bool

	Exponent int     // multipliers count steps of 2^Exponent
	Rho      int64   // a price of the number open, in steps; only the first release wrote it so
	Prices   []Price // by rising rule
	Rows     []Row   // by rising customer
	LoadCuts []LoadCut
}

// HasCutoff reports whether the record is a core that has values alone.
func (r *Record) HasCutoff() bool { return r.Core && len(r.Implied) == 0 }

// UsesClosure reports whether the record has probes or load cuts.
func (r *Record) UsesClosure() bool {
	return len(r.LoadCuts) > 0 || slices.ContainsFunc(r.Rows, func(row Row) bool { return row.Probe > 0 })
}

// Price is the Lagrange multiplier of a rule, for each unit of its amounts. It is positive
// for an upper limit and negative for a lower one, but positive for the demand to serve.
type Price struct {
	Rule  int
	Value float64 // written exactly
}

// Branch is a decision: twice the site's number, and 1 more if it is opened.
type Branch uint32

// NewBranch returns the decision to open or close a site.
func NewBranch(site int32, open bool) Branch {
	if open {
		return Branch(2*site + 1)
	}
	return Branch(2 * site)
}

// Site returns the site that is decided.
func (b Branch) Site() int { return int(b >> 1) }

// Open reports whether the site is opened.
func (b Branch) Open() bool { return b&1 == 1 }

// Opposite returns the other decision on the same site.
func (b Branch) Opposite() Branch { return b ^ 1 }

// Row holds a customer's multipliers. In a core with a cutoff it has a value alone.
type Row struct {
	Customer int32
	Value    int64
	Reach    int64 // 0 or more: the most that it adds to the price of an implied branch
	Credits  []Credit
	Cuts     []Cut // in which this customer is the cover

	Probe     int // so many of its options are closed in turn, to see which later ones that bars
	GroupCuts []GroupCut
}

// Credit is a negative multiplier λ = −Amount between a customer and a site.
type Credit struct {
	Site   int32
	Amount int64 // 0 or more
}

// Cut is a cut between a row's customer and a chooser.
type Cut struct {
	Chooser int32
	Mu      int64 // 0 or more
	Corners []int32
}

// GroupCut ties the head of a row's list to the sites there of a rule that lets just one open.
type GroupCut struct {
	Rule int32 // among the linear rules
	Last int32 // the site that ends the head
	Mu   int64 // 0 or more
}

// LoadCut says that a site's capacity lets at most so many of some customers go there.
type LoadCut struct {
	Site, Most int32
	Mu         int64 // 0 or more
	Customers  []int32
}
