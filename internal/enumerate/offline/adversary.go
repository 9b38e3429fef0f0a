package offline

// Adversary says how much of the offline guarantee binds the items. The total volume always does.
// An adversary that is bound by less can send all that the exact one can, so a claim that holds against it holds.
// Its sets are far fewer.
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

// countsAs returns what an item adds to an offline load. It is at most the item, and grows with it.
func (a Adversary) countsAs(item, size int) int {
	quarter := (4*item - 1) / size
	switch {
	case item == 1, a == LargeItems && 6*item <= size, a == Quarters && quarter == 0:
		return 0
	case a == Quarters:
		return quarter*size/4 + 1
	default:
		return item
	}
}
