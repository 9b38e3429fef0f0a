package twophase

import (
	"cmp"

	"binstretch/model"
)

// firstPhase gives, for each class of item, the types of bin to try, in order.
var firstPhase = [...][]BinType{
	Huge:    {RegularBin, TinyBin, EmptyBin},
	Large:   {LargeBin, EmptyBin},
	Medium:  {MediumBin, EmptyBin},
	Regular: {HugeBin, RegularBin, TinyBin, EmptyBin},
}

// regularCap is the load up to which an R or T bin takes regular items.
const regularCap = 6

func (m *Machine) decideInFirstPhase(state *model.State, item int, class Class, choices *model.Choices) (bin, rule int) {
	for option, wanted := range firstPhase[class] {
		qualifies := func(bin *model.Bin) bool { return m.qualifies(bin, wanted, item, class) }
		if bin := pickBin(state.Bins, qualifies, choices); bin != model.None {
			return bin, m.firstRule[class] + option
		}
	}
	return model.None, model.None
}

func (m *Machine) qualifies(bin *model.Bin, wanted BinType, item int, class Class) bool {
	if TypeOf(bin) != wanted || bin.Closed {
		return false
	}
	capped := class == Regular && (wanted == RegularBin || wanted == TinyBin)
	return !capped || m.spec.Above(bin.Load+item, regularCap) <= 0
}

// pickBin returns one of the bins that qualify. The default is the fullest, and of those the lowest.
func pickBin(bins []model.Bin, qualifies func(*model.Bin) bool, choices *model.Choices) int {
	best, count := model.None, 0
	for i := range bins {
		if qualifies(&bins[i]) {
			if count++; best == model.None || fullestFirst(bins[i], bins[best]) < 0 {
				best = i
			}
		}
	}
	others := choices.Pick(count)
	if others == 0 {
		return best
	}
	for i := 0; ; i++ {
		if i != best && qualifies(&bins[i]) {
			if others--; others == 0 {
				return i
			}
		}
	}
}

func fullestFirst(a, b model.Bin) int {
	if a.Load != b.Load {
		return cmp.Compare(b.Load, a.Load)
	}
	return cmp.Compare(a.ID, b.ID)
}

// restoreOrder moves the bin that changed to its place. The first phase keeps its bins sorted, with the closed
// ones last, so that packings which differ only in the numbering of the bins are one state.
func restoreOrder(bins []model.Bin, changed int) {
	before := func(a, b *model.Bin) bool {
		switch {
		case a.Closed || b.Closed:
			return !a.Closed
		case a.Marks != b.Marks:
			return a.Marks > b.Marks
		default:
			return a.Load > b.Load
		}
	}
	for ; changed > 0 && before(&bins[changed], &bins[changed-1]); changed-- {
		bins[changed], bins[changed-1] = bins[changed-1], bins[changed]
	}
	for ; changed+1 < len(bins) && before(&bins[changed+1], &bins[changed]); changed++ {
		bins[changed], bins[changed+1] = bins[changed+1], bins[changed]
	}
}
