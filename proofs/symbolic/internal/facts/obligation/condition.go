package obligation

import (
	"math/big"
	"slices"

	"binstretch/internal/describe/generic"
	"binstretch/internal/describe/table"
	"binstretch/internal/smt"
	"binstretch/proofs/internal/relation"
)

var one = smt.Whole(1)

// scope is what a condition is read against.
type scope struct {
	*state
	bound   []summary
	hasItem bool
}

func (s scope) with(bins ...summary) scope {
	s.bound = slices.Concat(s.bound, bins)
	return s
}

func (s scope) last() summary { return s.bound[len(s.bound)-1] }

// around returns the scope of a binder, still without its own bins.
func (s scope) around(binder generic.Binder) scope {
	outer := s.bound
	if s.bound = make([]summary, binder.First); !binder.Closed {
		copy(s.bound, outer)
	}
	return s
}

// reading is a closed expression, with all that its value depends on.
type reading struct {
	of      *generic.Binder
	at      *state
	hasItem bool
}

// once spares the work of reading a closed expression again.
func (q *Question) once(binder *generic.Binder, s scope, read func() smt.Term) smt.Term {
	key := reading{binder, s.state, s.hasItem}
	if !binder.Closed || q.read[key] == "" {
		q.read[key] = read()
	}
	return q.read[key]
}

func (q *Question) binOf(b generic.Bin, s scope) summary {
	if b.Named || b.Index >= len(s.bound) || s.bound[b.Index].load == "" {
		q.refuse("it names a bin")
		return q.emptyBin()
	}
	return s.bound[b.Index]
}

func (q *Question) holds(c generic.Condition, s scope) smt.Term {
	switch c := c.(type) {
	case generic.All:
		return smt.And(q.each(c, s)...)
	case generic.Any:
		return smt.Or(q.each(c, s)...)
	case generic.Not:
		return smt.Not(q.holds(c.Of, s))
	case generic.Comparison:
		return q.compares(c, s)
	case generic.Marked:
		return q.binOf(c.Bin, s).marks[c.Mark]
	case generic.Typed:
		return q.types(q.binOf(c.Bin, s))[c.Type]
	case generic.HasItem:
		b := q.binOf(c.Bin, s)
		return smt.And(smt.Below(smt.Zero, b.top), smt.Below(q.sum(c.Above, s), b.top))
	case generic.InStep:
		return smt.Truth(s.step == c.Step)
	case *generic.Quantified:
		some := q.once(&c.Binder, s, func() smt.Term { return q.define("some", smt.BoolSort, q.some(c, s)) })
		if c.Every {
			return smt.Not(some)
		}
		return some
	}
	return q.refuse("it has a condition of the kind %T", c)
}

func (q *Question) each(conditions []generic.Condition, s scope) []smt.Term {
	formulas := make([]smt.Term, len(conditions))
	for i, c := range conditions {
		formulas[i] = q.holds(c, s)
	}
	return formulas
}

func (q *Question) compares(c generic.Comparison, s scope) smt.Term {
	left, right := q.sum(c.Left, s), q.sum(c.Right, s)
	if grain := q.grain(slices.Concat(c.Left, c.Right)); grain != nil {
		q.apart(left, right, smt.Real(grain))
	}
	return relation.Holds(left, c.Relation, right)
}

// grain returns a number of which each term is a whole multiple, if all are multiples of counts, of m or of 1.
func (q *Question) grain(terms generic.Sum) *big.Rat {
	var multiples []*big.Rat
	for _, term := range terms {
		if !isWhole(term) {
			return nil
		}
		for exponent, multiple := range q.plan.powers(term.Coefficient) {
			if multiples = append(multiples, multiple); exponent < 0 {
				return nil
			}
		}
	}
	return new(big.Rat).SetFrac(big.NewInt(1), smt.CommonMultiplier(big.NewRat(1, 1), multiples...))
}

// isWhole reports whether the quantity of a term is 1, or a number of bins.
func isWhole(term generic.Term) bool {
	if term.Quantity != table.Counted || term.Pieces.Names == nil {
		return term.Quantity == table.One
	}
	value := term.Pieces.Of[0].Value
	return len(term.Pieces.Of) == 1 && len(value) == 1 && value[0].Quantity == table.One && value[0].Coefficient.Is(1)
}

// apart asserts that two numbers are equal, or differ by at least a grain. That is all that the solver learns of
// whole numbers.
func (q *Question) apart(a, b, grain smt.Term) {
	q.lemma(smt.Or(smt.AtMost(smt.Sum(a, grain), b), smt.Equal(a, b), smt.AtMost(smt.Sum(b, grain), a)))
}

// lemma asserts a formula, unless that has been done.
func (q *Question) lemma(formula smt.Term) {
	if key := "lemma " + string(formula); q.names[key] == "" {
		q.names[key] = formula
		q.Assert(formula)
	}
}

func (q *Question) sum(sum generic.Sum, s scope) smt.Term {
	terms := make([]smt.Term, len(sum))
	for i, term := range sum {
		terms[i] = q.times(q.factor(term), q.quantity(term, s))
	}
	return smt.Sum(terms...)
}

// factor returns what a term multiplies its quantity by. That of the capacity counts as 1.
func (q *Question) factor(term generic.Term) *generic.Coefficient {
	if term.Quantity == table.Capacity {
		return term.Coefficient.Join(generic.Times, q.plan.Capacity)
	}
	return term.Coefficient
}

func (q *Question) quantity(term generic.Term, s scope) smt.Term {
	switch term.Quantity {
	case table.Unit, table.One, table.Capacity:
		return one
	case table.Load:
		return q.binOf(term.Bin, s).load
	case table.Measured:
		switch b := q.binOf(term.Bin, s); {
		case term.Index == q.plan.Top():
			return b.top
		case term.Index != q.plan.Position():
			return b.measures[term.Index]
		case b.standIn == 0 && b.position != "":
			return b.position
		}
	case table.Variable:
		return s.variables[term.Index]
	case table.Item:
		if s.hasItem {
			return item
		}
	case table.Total:
		return q.total(q.share(term, s))
	case table.Counted, table.Summed:
		if term.Pieces.Names == nil {
			return q.pieces(term.Pieces, s)
		}
		return q.once(&term.Pieces.Binder, s, func() smt.Term { return q.total(q.share(term, s)) })
	}
	return q.refuse("it has a quantity where that has no value")
}

// pieces returns the total of the values whose conditions hold.
func (q *Question) pieces(p *generic.Pieces, s scope) smt.Term {
	values := make([]smt.Term, len(p.Of))
	for i, piece := range p.Of {
		values[i] = onlyIf(q.holds(piece.When, s), q.sum(piece.Value, s))
	}
	return smt.Sum(values...)
}

func onlyIf(condition, value smt.Term) smt.Term {
	switch {
	case condition == smt.True:
		return value
	case condition == smt.False || value == smt.Zero:
		return smt.Zero
	}
	return smt.If(condition, value, smt.Zero)
}
