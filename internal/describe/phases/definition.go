package phases

import "binstretch/internal/describe/table"

// Definition is all that decides the algorithm's moves, in the paper's units.
type Definition struct {
	Sizes Sizes
	// Types gives a bin the type of the first line that fits its contents.
	Types []TypeRule
	// FirstPhase gives, for each class of item, the bins to try, in order.
	FirstPhase [Classes][]Option
	// Group is one E bin among some R bins. The first phase ends as soon as each E bin can have its group.
	Group []BinType
	// HugeItemBinsIf picks the second phase with huge-item bins.
	HugeItemBinsIf Presence
	// The list with regular bins goes on with the R bins that no group needs, and then with the groups.
	HugeItemList, RegularList List
}

// RegularPerEmpty returns the number of R bins in a group.
func (d *Definition) RegularPerEmpty() int { return len(d.Group) - 1 }

// List returns the list of a second phase.
func (d *Definition) List(step int) *List {
	if step == WithHugeItemBins {
		return &d.HugeItemList
	}
	return &d.RegularList
}

// TypeRule is one line of the paper's list of types.
type TypeRule struct {
	Type         BinType
	Items        Items
	Load, Weight Bound
}

// Items says how many items of each class a bin holds. Of regular items the machine only knows whether there are any,
// and beside a huge item not even that.
type Items [Classes]Count

// Count is a demand on the number of some items.
type Count int

// The counts.
const (
	None Count = iota
	One
	Some // at least one
	Any
)

// Bound is a demand on a number. Its zero value admits all.
type Bound struct {
	Relation  table.Relation
	Threshold int
}

// Unbounded is the relation of a bound that admits all.
const Unbounded table.Relation = 0

// Below admits the numbers below a threshold.
func Below(threshold int) Bound { return Bound{table.Below, threshold} }

// AtMost admits the numbers up to a threshold.
func AtMost(threshold int) Bound { return Bound{table.AtMost, threshold} }

// AtLeast admits the numbers from a threshold up.
func AtLeast(threshold int) Bound { return Bound{table.AtLeast, threshold} }

// Above admits the numbers above a threshold.
func Above(threshold int) Bound { return Bound{table.Above, threshold} }

// Option is a type of bin that an item tries in the first phase.
type Option struct {
	Type BinType
	// With bounds the bin's load with the item.
	With Bound
}

// Presence says that there is a bin of a type, or that there is none.
type Presence struct {
	Type   BinType
	Exists bool
}

// List describes the list 𝓛 of a second phase.
type List struct {
	// Leading holds the types of the bins that it begins with, in order.
	Leading []BinType
	// LastFit marks the items that go into the last bin that fits. The others go into the first.
	LastFit [Classes]bool
}

// SmallRegularLoad is the load below which an R bin is R̄, and must come first among the R bins of the list.
const SmallRegularLoad = 4
