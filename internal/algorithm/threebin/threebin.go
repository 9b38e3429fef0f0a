// Package threebin defines the paper's algorithm for three bins, which stretches 16 to 22, as a rule table.
package threebin

import (
	"fmt"
	"slices"

	"binstretch/internal/algorithm/table"
)

// The offline and the online capacity in the paper's units.
const (
	Scale     = 16
	Stretched = 22
)

// The variants besides the corrected one.
const (
	Printed = "printed" // the paper to the letter
	Naive   = "naive"   // a repair that looks right and is not
)

const (
	binA = iota
	binB
	binC
)

var binNames = []string{"A", "B", "C"}

// The steps in which the algorithm can wait for an item. The added ones come last, as some variants lack them.
const (
	first1 = iota
	first4
	second1
	second2
	second5
	second8
	gs1
	gs2
	gs3
	gs4
	gs5
	gs5FirstFit
	gs6
	gs7
	first5
	first6
)

// The paper's symbols: the loads, the arriving item, and the register under its two names.
var (
	a, b, c     = table.LoadOf(binA), table.LoadOf(binB), table.LoadOf(binC)
	x           = table.Of(table.Item)
	j, cOnEntry = table.Of(table.Register), table.Of(table.Register)
	capacity    = table.Of(table.Capacity)
	units, when = table.Units, table.When
)

// bigItem is the size that j, and the item that GS5 asks for, must exceed.
const bigItem = 6

// Table returns the algorithm. Its opening does not steer into the good situations named in without.
func Table(variant string, without []string) *table.Table {
	t := &table.Table{
		Scale: Scale, Stretched: Stretched, BigItem: bigItem, BinNames: binNames,
		Steering: steering(without), Situations: Situations(),
	}
	steps := strategies()
	addFirstPhase(steps, variant)
	addSecondPhase(steps)
	for index := range len(steps) {
		t.Steps = append(t.Steps, steps[index])
	}
	return t
}

// Situations returns the good situations, in order.
func Situations() []table.Situation { return slices.Clone(situations) }

// listed is an entry X|k in the list of a First Fit. Without a cap of its own, a bin has the online capacity.
type listed struct {
	bin     int
	cap     table.Sum
	capName string
}

func upTo4(bin int) listed { return listed{bin, units(4), "4"} }

func upToFull(bin int) listed { return listed{bin: bin, capName: fmt.Sprint(Stretched)} }

// firstFit returns the rules that put an item into the first listed bin that can take it, and go to step next.
// A step that runs out hands its item to the next step, so it is written as its own rules followed by that step's.
func firstFit(id, title string, next int, list ...listed) []table.Rule {
	rules := make([]table.Rule, len(list))
	for i, entry := range list {
		guard := when(table.Fits(entry.bin))
		if entry.cap != nil {
			guard = when(table.LoadOf(entry.bin).Plus(x).AtMost(entry.cap), table.Fits(entry.bin))
		}
		name := binNames[entry.bin]
		rules[i] = table.Rule{
			ID: id + "." + name, Says: fmt.Sprintf("%s: into %s|%s", title, name, entry.capName),
			When: guard, Into: entry.bin, Next: next,
		}
	}
	return rules
}
