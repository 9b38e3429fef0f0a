package table

import "slices"

// Guard is a conjunction. The empty guard always holds.
type Guard struct {
	All []Constraint
	// HoldBig lists bins that must hold an item above [Table.BigItem]. Only the opening keeps track of that.
	HoldBig []int
}

// Constraint says Left ≤ Right, or Left < Right if it is strict.
type Constraint struct {
	Left, Right Sum
	Strict      bool
}

// Sum is a linear expression.
type Sum []Term

// Term is a multiple of a variable. The paper needs no finer coefficients than halves.
type Term struct {
	Halves   int
	Variable Variable
	Bin      int // for Load
}

// Variable is what a term multiplies.
type Variable int

// The variables.
const (
	Unit     Variable = iota // 1 in the table's units
	Capacity                 // the online capacity
	Load                     // a bin's load
	Register
	Item
)

// Units returns a constant in the table's units.
func Units(n int) Sum { return Sum{{Halves: 2 * n, Variable: Unit}} }

// Of returns a variable other than a load.
func Of(variable Variable) Sum { return Sum{{Halves: 2, Variable: variable}} }

// LoadOf returns the load of a bin.
func LoadOf(bin int) Sum { return Sum{{Halves: 2, Variable: Load, Bin: bin}} }

// Plus returns s + other.
func (s Sum) Plus(other Sum) Sum { return slices.Concat(s, other) }

// Minus returns s − other.
func (s Sum) Minus(other Sum) Sum { return s.Plus(other.scaled(-1, 1)) }

// Half returns s/2, for a sum with whole coefficients.
func (s Sum) Half() Sum { return s.scaled(1, 2) }

func (s Sum) scaled(numerator, denominator int) Sum {
	scaled := slices.Clone(s)
	for i := range scaled {
		scaled[i].Halves = scaled[i].Halves * numerator / denominator
	}
	return scaled
}

// AtMost returns s ≤ other.
func (s Sum) AtMost(other Sum) Constraint { return Constraint{Left: s, Right: other} }

// Below returns s < other.
func (s Sum) Below(other Sum) Constraint { return Constraint{Left: s, Right: other, Strict: true} }

// AtLeast returns s ≥ other.
func (s Sum) AtLeast(other Sum) Constraint { return other.AtMost(s) }

// Above returns s > other.
func (s Sum) Above(other Sum) Constraint { return other.Below(s) }

// Fits says that the item fits into a bin within the online capacity.
func Fits(bin int) Constraint { return LoadOf(bin).Plus(Of(Item)).AtMost(Of(Capacity)) }

// When returns the guard that all the constraints hold.
func When(all ...Constraint) Guard { return Guard{All: all} }

// And returns g with more constraints.
func (g Guard) And(more ...Constraint) Guard {
	return Guard{All: slices.Concat(g.All, more), HoldBig: g.HoldBig}
}

// Under returns the guard that g would hold after a renaming.
func (g Guard) Under(naming Naming) Guard {
	renamed := g.withLoads(func(load Term) Sum {
		load.Bin = naming[load.Bin]
		return Sum{load}
	})
	for _, bin := range g.HoldBig {
		renamed.HoldBig = append(renamed.HoldBig, naming[bin])
	}
	return renamed
}

// AfterPlacing returns guards of which one holds just if g would hold with the item in a bin.
func (g Guard) AfterPlacing(bin, bigItem int) []Guard {
	placed := g.withLoads(func(load Term) Sum {
		if load.Bin != bin {
			return Sum{load}
		}
		return Sum{load, {Halves: load.Halves, Variable: Item}}
	})
	placed.HoldBig = g.HoldBig
	if !slices.Contains(g.HoldBig, bin) {
		return []Guard{placed}
	}
	itemIsBig := placed.And(Of(Item).Above(Units(bigItem)))
	itemIsBig.HoldBig = slices.DeleteFunc(slices.Clone(g.HoldBig), func(other int) bool { return other == bin })
	return []Guard{placed, itemIsBig}
}

// withLoads returns the constraints of g with every load term replaced.
func (g Guard) withLoads(replace func(load Term) Sum) Guard {
	substitute := func(sum Sum) Sum {
		replaced := make(Sum, 0, len(sum)+1)
		for _, term := range sum {
			if term.Variable == Load {
				replaced = append(replaced, replace(term)...)
			} else {
				replaced = append(replaced, term)
			}
		}
		return replaced
	}
	all := make([]Constraint, len(g.All))
	for i, c := range g.All {
		all[i] = Constraint{Left: substitute(c.Left), Right: substitute(c.Right), Strict: c.Strict}
	}
	return Guard{All: all}
}
