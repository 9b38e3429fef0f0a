package enumerate

// Adversary says how much of the offline guarantee binds the items. The total volume always does.
// An adversary that is bound by less can send all that the exact one can, so a claim that holds against it holds.
// It is far cheaper to play.
type Adversary int

// The adversaries, from the weakest.
const (
	// Exact sends just the valid instances.
	Exact Adversary = iota
	// LargeItems must pack only the items above a sixth of the size. A quarter would be a little cheaper,
	// but is often too strong for three-bin, where items of a fifth matter.
	LargeItems
	// Quarters must pack only the items above a quarter, each shrunk to the smallest in its quarter of the size.
	Quarters
)

func (a Adversary) String() string { return [...]string{"exact", "large-items", "quarters"}[a] }
