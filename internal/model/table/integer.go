package table

import (
	"math/big"
	"slices"

	"binstretch/internal/model"
)

// holdsBig is the one mark of a bin.
const holdsBig = 1

// integerGuard is a guard at one size.
type integerGuard struct {
	all     []inequality
	holdBig []int
}

// inequality says that Σ loads + register·Register + item·Item ≤ bound.
type inequality struct {
	loads                 []weightedLoad
	register, item, bound int
}

type weightedLoad struct{ bin, weight int }

func newIntegerGuard(guard Guard, spec *model.Spec) integerGuard {
	integer := integerGuard{holdBig: guard.HoldBig}
	for _, constraint := range guard.All {
		integer.all = append(integer.all, newInequality(constraint, spec))
	}
	// Inequalities without the item go first: one that fails rules out every item at once.
	slices.SortStableFunc(integer.all, func(a, b inequality) int { return min(a.item*a.item, 1) - min(b.item*b.item, 1) })
	return integer
}

// newInequality rounds only the bound, which loses nothing as the other side is an integer.
func newInequality(constraint Constraint, spec *model.Spec) inequality {
	var q inequality
	bound := new(big.Rat)
	subtract := func(halves int, value *big.Rat) {
		bound.Sub(bound, new(big.Rat).Mul(big.NewRat(int64(halves), 1), value))
	}
	for _, term := range constraint.Left.Minus(constraint.Right) {
		switch term.Variable {
		case Unit:
			subtract(term.Halves, spec.Threshold(1))
		case Capacity:
			subtract(term.Halves, spec.Capacity)
		case Load:
			q.loads = append(q.loads, weightedLoad{term.Bin, term.Halves})
		case Register:
			q.register += term.Halves
		case Item:
			q.item += term.Halves
		}
	}
	q.bound = int(new(big.Int).Div(bound.Num(), bound.Denom()).Int64())
	if constraint.Strict && bound.IsInt() {
		q.bound--
	}
	return q
}

// items narrows first..last to the items for which the guard holds. The result is empty if first > last.
func (g *integerGuard) items(state *model.State, first, last int) (int, int) {
	for _, bin := range g.holdBig {
		if state.Bins[bin].Marks&holdsBig == 0 {
			return 1, 0
		}
	}
	for i := range g.all {
		q := &g.all[i]
		room := q.bound - q.register*state.Register
		for _, load := range q.loads {
			room -= load.weight * state.Bins[load.bin].Load
		}
		atFirst, atLast := q.item*first <= room, q.item*last <= room
		switch {
		case atFirst && atLast:
		case atFirst:
			last = room / q.item
		case atLast:
			first = (room + q.item + 1) / q.item
		default:
			return 1, 0
		}
	}
	return first, last
}

func (g *integerGuard) holds(state *model.State, item int) bool {
	first, last := g.items(state, item, item)
	return first <= last
}
