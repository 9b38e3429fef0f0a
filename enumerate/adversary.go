package enumerate

// Adversary says how much of the offline guarantee binds the items. The total volume always does.
// An adversary that is bound by less can send all that the exact one can, so a claim that holds against it holds.
// It is far cheaper to play.
type Adversary int

// The adversaries. Checkpoints hold their numbers.
const (
	// Exact sends just the valid instances.
	Exact Adversary = iota
	// LargeItems must pack only the items above a sixth of the size.
	LargeItems
	// Quarters must pack only the items above a quarter, each shrunk to the smallest in its quarter of the size.
	Quarters
	// Fifths must pack only the items above a fifth.
	Fifths
	// Twentieths must pack only the items above a fifth, each shrunk to the smallest in its twentieth of the size.
	Twentieths
)

func (a Adversary) String() string {
	return [...]string{"exact", "large-items", "quarters", "fifths", "twentieths"}[a]
}
