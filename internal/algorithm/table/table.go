// Package table writes an algorithm as data: ordered rules with linear guards over the loads, a register and
// the item. One table is run on integers, drawn, and handed to a solver.
//
// Bins are positions, such as A, B and C; a renaming moves bins between positions.
package table

// Table is an algorithm. An item takes the first rule whose guard holds, among the steering rules if the step
// belongs to the opening, and then the step's own. If there is none, the algorithm has no move.
// Then the first switch of the next step whose guard holds is taken, if any. No second switch follows.
type Table struct {
	// Scale and Stretched are the offline and the online capacity in the table's units.
	// Stretched is zero if the user must give the capacity.
	Scale, Stretched int
	// BigItem is the size that an item must exceed to count for [Guard.HoldBig].
	BigItem    int
	BinNames   []string
	Steering   []Rule
	Steps      []Step // the first is the start
	Situations []Situation
}

// Step is a step of the opening, or the strategy of a good situation.
type Step struct {
	Name    string
	Opening bool
	// Register is the paper's name for the register. In a step that has none, the register is zero.
	Register string
	Rules    []Rule
	// Switches place no item. They change the strategy as soon as their guard holds.
	Switches []Rule
}

// Rule is one guarded action. It places the item, then renames, then sets the register.
type Rule struct {
	// ID is shared by the rules that are cases of one rule of the paper.
	ID, Says string
	When     Guard
	Into     int    // unused in a switch
	Rename   Naming // nil keeps the names
	Set      *Term  // the register's new value: the item or a load; nil keeps it
	Next     int
	// Choice joins rules between which the paper does not decide: where one of them is the first that applies,
	// any later one with the same Choice whose guard holds may be taken instead.
	Choice string
}

// Naming lists, for each position, the former position of the bin that takes it.
type Naming []int

// Situation is a good situation: if one of its premises holds, the strategy in Step finishes the instance.
// On entry the register is set, and the step's switches are tried.
type Situation struct {
	ID       string
	Premises []Guard
	// Arriving is what the premise asks of the next item, if anything.
	Arriving []Constraint
	Step     int
	Set      *Term
}

// Situation returns the good situation with the given id.
func (t *Table) Situation(id string) (Situation, bool) {
	for _, situation := range t.Situations {
		if situation.ID == id {
			return situation, true
		}
	}
	return Situation{}, false
}
