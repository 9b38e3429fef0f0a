package methods

import (
	"math/bits"
	"slices"

	"github.com/irifrance/gini"
	"github.com/irifrance/gini/z"
)

// The first variable of every circuit is true, so that constants are literals like any other.
var (
	yes = z.Var(1).Pos()
	no  = yes.Not()
)

// circuit writes binary arithmetic as clauses.
type circuit struct {
	solver    *gini.Gini
	variables int
}

// number is a natural number in binary, the lowest bit first.
type number []z.Lit

func (n number) bit(i int) z.Lit {
	if i < len(n) {
		return n[i]
	}
	return no
}

// width is the number of bits that the numbers up to most need.
func width(most int) int { return bits.Len(uint(max(most, 0))) }

// newCircuit returns an empty circuit with room for about that many variables.
func newCircuit(variables int) *circuit {
	c := &circuit{solver: gini.NewVc(variables, 8*variables), variables: 1}
	c.solver.Add(yes)
	c.solver.Add(z.LitNull)
	return c
}

func (c *circuit) fresh() z.Lit {
	c.variables++
	return z.Var(c.variables).Pos()
}

// require adds the clause that one of the literals is true.
func (c *circuit) require(literals ...z.Lit) {
	if slices.Contains(literals, yes) {
		return
	}
	for _, literal := range literals {
		if literal != no {
			c.solver.Add(literal)
		}
	}
	c.solver.Add(z.LitNull)
}

// upTo returns an unknown number from 0 to most.
func (c *circuit) upTo(most int) number {
	n := make(number, width(most))
	for i := range n {
		n[i] = c.fresh()
	}
	c.atMost(n, most)
	return n
}

// atMost requires n ≤ most: no bit exceeds that of most while all its higher ones are set.
func (c *circuit) atMost(n number, most int) {
	if most < 0 {
		c.require()
		return
	}
	clause := make([]z.Lit, 0, 64)
	for i := max(len(n), width(most)) - 1; i >= 0; i-- {
		if most>>i&1 == 1 {
			clause = append(clause, n.bit(i).Not())
		} else {
			c.require(append(clause, n.bit(i).Not())...)
		}
	}
}

// atLeast requires n ≥ least: no bit falls short of that of least unless a higher one exceeds it.
func (c *circuit) atLeast(n number, least int) {
	if least <= 0 {
		return
	}
	clause := make([]z.Lit, 0, 64)
	for i := max(len(n), width(least)) - 1; i >= 0; i-- {
		if least>>i&1 == 0 {
			clause = append(clause, n.bit(i))
		} else {
			c.require(append(clause, n.bit(i))...)
		}
	}
}

// add returns a+b, and requires that to be at most most.
func (c *circuit) add(a, b number, most int) number {
	sum := make(number, max(len(a), len(b))+1)
	carry := no
	for i := range sum {
		sum[i], carry = c.addBits(a.bit(i), b.bit(i), carry)
	}
	c.atMost(sum, most)
	return sum[:min(len(sum), width(most))]
}

func (c *circuit) addBits(x, y, w z.Lit) (sum, carry z.Lit) {
	if x == no {
		x, w = w, x
	}
	if y == no {
		y, w = w, y
	}
	switch {
	case x == no:
		return y, no
	case y == no:
		return x, no
	}
	sum, carry = c.fresh(), c.fresh()
	c.halfOfAdder(x, y, w, sum, carry)
	c.halfOfAdder(x.Not(), y.Not(), w.Not(), sum.Not(), carry.Not())
	return sum, carry
}

// halfOfAdder says when the outputs are true. The same clauses on negated literals say when they are false.
func (c *circuit) halfOfAdder(x, y, w, sum, carry z.Lit) {
	c.require(x.Not(), y.Not(), carry)
	c.require(x.Not(), w.Not(), carry)
	c.require(y.Not(), w.Not(), carry)
	c.require(x.Not(), y.Not(), w.Not(), sum)
	c.require(x.Not(), carry, sum)
	c.require(y.Not(), carry, sum)
	c.require(w.Not(), carry, sum)
}

// when returns the number that is value if the literal is true, and otherwise zero.
func when(literal z.Lit, value int) number {
	n := make(number, width(value))
	for i := range n {
		n[i] = no
		if value>>i&1 == 1 {
			n[i] = literal
		}
	}
	return n
}

// notBefore requires the numbers a to be lexicographically at least the numbers b, which have the same widths.
func (c *circuit) notBefore(a, b []number) {
	tied := yes
	for k := range a {
		for i, x := range slices.Backward(a[k]) {
			y, stillTied := b[k][i], c.fresh()
			c.require(tied.Not(), x, y.Not())
			c.require(tied.Not(), x, stillTied)
			c.require(tied.Not(), y.Not(), stillTied)
			tied = stillTied
		}
	}
}

// value reads a number from the solver's model.
func (c *circuit) value(n number) int {
	value := 0
	for i, literal := range n {
		if c.solver.Value(literal) {
			value |= 1 << i
		}
	}
	return value
}
