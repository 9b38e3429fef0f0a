package sat

import (
	"errors"
	"fmt"
	"slices"

	"binstretch/sat/internal/methods"
)

// Packing lists the items of each offline bin. The oracle's packings leave out empty bins,
// and put larger items first within a bin and lexicographically larger bins first.
type Packing [][]int

// Check returns an error unless the packing holds exactly these items in at most that many bins of that size.
func (p Packing) Check(items []int, bins, size int) error {
	if len(p) > bins {
		return fmt.Errorf("the packing uses %d bins of %d", len(p), bins)
	}
	var packedBuffer, wantedBuffer [methods.FewItems]int
	packed := packedBuffer[:0]
	for i, bin := range p {
		room := size
		for _, item := range bin {
			if item < 1 {
				return fmt.Errorf("offline bin %d holds %d, which is not an item", i+1, item)
			}
			if item > room {
				return fmt.Errorf("offline bin %d holds more than %d", i+1, size)
			}
			room -= item
		}
		packed = append(packed, bin...)
	}
	if !slices.Equal(methods.SortDescending(packed), methods.SortDescending(append(wantedBuffer[:0], items...))) {
		return errors.New("the packing does not hold exactly the given items")
	}
	return nil
}

// canonical brings the packing into the oracle's order, in place.
func (p Packing) canonical() Packing {
	p = slices.DeleteFunc(p, func(bin []int) bool { return len(bin) == 0 })
	for _, bin := range p {
		methods.SortDescending(bin)
	}
	slices.SortFunc(p, func(a, b []int) int { return slices.Compare(b, a) })
	return p
}

func (p Packing) clone() Packing {
	clone := slices.Clone(p)
	for i, bin := range p {
		clone[i] = slices.Clone(bin)
	}
	return clone
}
