// Package bestfit shows how to check an algorithm of your own. To see it fail, run
//
//	go test ./examples/bestfit -capacity 22
package bestfit

import (
	"flag"
	"testing"

	"binstretch"
)

var capacity = flag.Int("capacity", 24, "the online capacity")

// bestFit puts an item into the fullest bin where it fits. It needs no state besides the loads.
func bestFit(state struct{}, loads []int, item int) (struct{}, int) {
	best := -1
	for bin, load := range loads {
		if load+item <= *capacity && (best < 0 || load > loads[best]) {
			best = bin
		}
	}
	return state, best
}

var secondBinOnlyIfNeeded = binstretch.Invariant[struct{}]{
	Name:    "second bin only if needed",
	Premise: func(_ struct{}, loads []int) bool { return loads[1] > 0 },
	Holds:   func(_ struct{}, loads []int) bool { return loads[0]+loads[1] > *capacity },
}

func TestBestFit(t *testing.T) {
	binstretch.Check(t,
		binstretch.Algorithm[struct{}]{Step: bestFit, Invariants: []binstretch.Invariant[struct{}]{secondBinOnlyIfNeeded}},
		binstretch.Bounds{Bins: 3, Size: 16, Capacity: *capacity})
}
