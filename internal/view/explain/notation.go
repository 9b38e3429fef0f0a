package explain

import (
	"math/big"
	"slices"
	"strings"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/items"
	"binstretch/model"
)

// Notation writes the guards of a table in the paper's symbols, with x for the item.
type Notation struct {
	Table    *table.Table
	Register string
	Spec     *model.Spec
	Scale    items.Scale
}

// Guard writes each condition of a guard.
func (n Notation) Guard(guard table.Guard) []string {
	var conditions []string
	for _, bin := range guard.HoldBig {
		conditions = append(conditions, n.holdsBig(bin))
	}
	for _, constraint := range guard.All {
		conditions = append(conditions, n.comparison(orient(constraint)))
	}
	return conditions
}

// Renaming writes which bins change their names. It is empty if none does.
func (n Notation) Renaming(naming table.Naming) string {
	var renamed []string
	for position, former := range naming {
		if former != position {
			renamed = append(renamed, n.Table.BinNames[former]+" becomes "+n.Table.BinNames[position])
		}
	}
	return strings.Join(renamed, ", ")
}

func (n Notation) holdsBig(bin int) string {
	return "an item above " + n.Scale.FormatRat(n.Spec.Threshold(n.Table.BigItem)) + " in " + n.Table.BinNames[bin]
}

// comparison is a constraint the way round that people write it, with the threshold on the right.
type comparison struct {
	subject, bound table.Sum
	upper, strict  bool
}

func orient(c table.Constraint) comparison {
	if slices.ContainsFunc(c.Left, isFixed) || (mentions(c.Right, table.Item) && !slices.ContainsFunc(c.Right, isFixed)) {
		return comparison{subject: c.Right, bound: c.Left, strict: c.Strict}
	}
	return comparison{subject: c.Left, bound: c.Right, upper: true, strict: c.Strict}
}

func isFixed(term table.Term) bool {
	return term.Variable == table.Unit || term.Variable == table.Capacity
}

func isConstant(sum table.Sum) bool {
	return !slices.ContainsFunc(sum, func(term table.Term) bool { return !isFixed(term) })
}

func mentions(sum table.Sum, variable table.Variable) bool {
	return slices.ContainsFunc(sum, func(term table.Term) bool { return term.Variable == variable })
}

func (n Notation) comparison(c comparison) string {
	relation := "≥"
	switch {
	case c.upper && c.strict:
		relation = "<"
	case c.upper:
		relation = "≤"
	case c.strict:
		relation = ">"
	}
	return joinTerms(c.subject, n.symbol) + " " + relation + " " + joinTerms(c.bound, n.symbol)
}

// symbol writes a term without its sign.
func (n Notation) symbol(term table.Term) string {
	factor := magnitude(term)
	name := "x"
	switch term.Variable {
	case table.Unit, table.Capacity:
		if term.Variable == table.Capacity && n.Spec.Capacity.Sign() == 0 {
			return "capacity" // First Fit's, where none is given
		}
		return n.Scale.FormatRat(factor.Mul(factor, n.fixedValue(term.Variable)))
	case table.Load:
		name = n.Table.BinNames[term.Bin]
	case table.Register:
		name = n.Register
	}
	if factor.Num().Int64() != 1 {
		name = factor.Num().String() + name
	}
	if !factor.IsInt() {
		name += "/" + factor.Denom().String()
	}
	return name
}

func (n Notation) fixedValue(variable table.Variable) *big.Rat {
	if variable == table.Capacity {
		return n.Spec.Capacity
	}
	return n.Spec.Threshold(1)
}

func magnitude(term table.Term) *big.Rat { return big.NewRat(int64(max(term.Halves, -term.Halves)), 2) }

func joinTerms(sum table.Sum, write func(table.Term) string) string {
	var text strings.Builder
	for i, term := range sum {
		switch {
		case term.Halves < 0:
			text.WriteString(" − ")
		case i > 0:
			text.WriteString(" + ")
		}
		text.WriteString(write(term))
	}
	return strings.TrimSpace(text.String())
}

// Premise writes what a good situation asks of the bins and of the arriving item.
func (n Notation) Premise(situation table.Situation) string {
	cases := make([]string, len(situation.Premises))
	for i, guard := range situation.Premises {
		cases[i] = strings.Join(n.Guard(guard.And(situation.Arriving...)), ", ")
	}
	return strings.Join(cases, "; or ")
}
