package twophase

import "binstretch/model"

// BinType is the type of a bin. It follows from the contents in the first phase, and is frozen after it.
type BinType int

// The bin types.
const (
	EmptyBin BinType = iota
	CompleteBin
	HugeBin
	LargeBin
	MediumBin
	TinyBin
	RegularBin
	UntypedBin // what Lemma 2(i) rules out
)

// String returns the paper's letter for the type.
func (t BinType) String() string { return "EGHLMTR?"[t : t+1] }

// field is a counter among a bin's marks.
type field struct{ shift, width uint }

// The marks, in the order in which they stop mattering: the second phase needs only the first.
// The counts are wide enough for any bin below twice the offline capacity.
var (
	unordered    = field{0, 1} // its place in the list is a choice not yet taken
	binType      = field{1, 3}
	regularItems = field{4, 1} // whether there are any, in a bin without a huge item
	hugeItems    = field{5, 2}
	largeItems   = field{7, 2}
	mediumItems  = field{9, 3}
	newItems     = field{12, 2} // counted up to 2
	oldLoad      = field{14, 50}
)

func (f field) of(bin *model.Bin) int { return int(bin.Marks >> f.shift & (1<<f.width - 1)) }

func (f field) set(bin *model.Bin, value int) {
	bin.Marks = bin.Marks&^((1<<f.width-1)<<f.shift) | uint64(value)<<f.shift
}

// count adds one, and stops at the highest value.
func (f field) count(bin *model.Bin) { f.set(bin, min(f.of(bin)+1, 1<<f.width-1)) }

// TypeOf returns the type of a bin.
func TypeOf(bin *model.Bin) BinType { return BinType(binType.of(bin)) }

// HoldsHugeItem reports whether a bin holds a huge item.
func HoldsHugeItem(bin *model.Bin) bool { return hugeItems.of(bin) > 0 }

// OldLoad returns the load that a bin of the list had when the first phase ended.
func OldLoad(bin *model.Bin) int { return oldLoad.of(bin) }

// NewItems returns how many items a bin got in the second phase, counted up to 2.
func NewItems(bin *model.Bin) int { return newItems.of(bin) }

// TotalOf returns the measures of one bin.
func TotalOf(bin *model.Bin) Total {
	huge, large, medium := hugeItems.of(bin), largeItems.of(bin), mediumItems.of(bin)
	return Total{
		Bins: 1, Load: bin.Load, BigItems: huge + large,
		ItemValue: huge*Huge.Value() + large*Large.Value() + medium*Medium.Value(),
	}
}

func noteItem(bin *model.Bin, class Class) {
	switch class {
	case Huge:
		hugeItems.count(bin)
	case Large:
		largeItems.count(bin)
	case Medium:
		mediumItems.count(bin)
	case Regular:
		regularItems.count(bin)
	}
	// Beside a huge item they decide nothing, and bins that differ only in them should be one state.
	if HoldsHugeItem(bin) {
		regularItems.set(bin, 0)
	}
}

// typeByContents is the paper's list of types: the first line that fits decides.
func typeByContents(units model.Units, bin *model.Bin) BinType {
	regular, medium, large, huge := regularItems.of(bin), mediumItems.of(bin), largeItems.of(bin), hugeItems.of(bin)
	switch {
	case bin.Load == 0:
		return EmptyBin
	case units.Above(bin.Load, 12) >= 0 && TotalOf(bin).WeightAbove(units, 0) >= 0:
		return CompleteBin
	case huge > 0 && units.Above(bin.Load, 12) < 0:
		return HugeBin
	case large == 1 && regular+medium+huge == 0:
		return LargeBin
	case regular+large+huge == 0 && units.Above(bin.Load, 13) <= 0:
		return MediumBin
	case medium+large+huge == 0 && units.Above(bin.Load, 3) <= 0:
		return TinyBin
	case medium+large+huge == 0 && units.Above(bin.Load, 6) <= 0:
		return RegularBin
	default:
		return UntypedBin
	}
}

// Census counts the bins of each type.
type Census [UntypedBin + 1]int

// CensusOf counts the bins of a state. A closed bin that an engine has forgotten has no type left, and is skipped.
func CensusOf(state *model.State) Census {
	var census Census
	for i := range state.Bins {
		if bin := &state.Bins[i]; !bin.Closed || bin.Load > 0 {
			census[TypeOf(bin)]++
		}
	}
	return census
}
