package table

import (
	"math/big"
	"slices"

	"binstretch/model"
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

func (q inequality) equals(other inequality) bool {
	return q.bound == other.bound && q.item == other.item && q.register == other.register && slices.Equal(q.loads, other.loads)
}

// sizer turns guards into integer ones at one size.
type sizer struct {
	spec   *model.Spec
	bounds map[constants]int
}

// constants is what an inequality's bound depends on: halves of the unit and of the capacity.
type constants struct {
	units, capacities int
	strict            bool
}

func (s sizer) guard(guard Guard) integerGuard {
	integer := integerGuard{holdBig: guard.HoldBig, all: make([]inequality, len(guard.All))}
	for i, constraint := range guard.All {
		integer.all[i] = s.inequality(constraint)
	}
	// Inequalities without the item go first: one that fails rules out every item at once.
	slices.SortStableFunc(integer.all, func(a, b inequality) int { return min(a.item*a.item, 1) - min(b.item*b.item, 1) })
	return integer
}

func (s sizer) inequality(constraint Constraint) inequality {
	q, right := inequality{loads: make([]weightedLoad, 0, 3)}, constants{strict: constraint.Strict}
	for _, term := range constraint.Left.Minus(constraint.Right) {
		switch term.Variable {
		case Unit:
			right.units -= term.Halves
		case Capacity:
			right.capacities -= term.Halves
		case Load:
			q.loads = append(q.loads, weightedLoad{term.Bin, term.Halves})
		case Register:
			q.register += term.Halves
		case Item:
			q.item += term.Halves
		}
	}
	slices.SortFunc(q.loads, func(a, b weightedLoad) int { return a.bin - b.bin })
	q.bound = s.bound(right)
	return q
}

// bound rounds down, which loses nothing as the other side is an integer.
func (s sizer) bound(right constants) int {
	bound, known := s.bounds[right]
	if !known {
		exact := big.NewRat(int64(right.capacities), 1)
		exact.Add(exact.Mul(exact, s.spec.Capacity), s.spec.Threshold(right.units))
		if bound = int(new(big.Int).Div(exact.Num(), exact.Denom()).Int64()); right.strict && exact.IsInt() {
			bound--
		}
		s.bounds[right] = bound
	}
	return bound
}

// implies reports whether g has all the conditions of other, and so holds only where that does.
func (g *integerGuard) implies(other *integerGuard) bool {
	for _, needed := range other.all {
		if !slices.ContainsFunc(g.all, needed.equals) {
			return false
		}
	}
	return len(other.holdBig) == 0 || slices.Equal(g.holdBig, other.holdBig)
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
