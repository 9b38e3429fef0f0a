// Package proofs states the paper's claims, and checks them with the engines.
package proofs

import (
	"binstretch/internal/enumerate"
	"binstretch/internal/model"
)

// Claim is an entry of the catalogue.
type Claim struct {
	ID    string `json:"id"`
	Says  string `json:"statement"`
	Place string `json:"place"` // in the paper
}

// statement is a claim about what a view V shows of a step.
type statement[V any] struct {
	Claim
	premise func(*V) bool // nil: always
	// counted, if set, narrows the steps that count as meeting the premise.
	counted func(*V) bool
	cases   []check[V]
}

// check is one case of a statement. It has either holds or slack.
type check[V any] struct {
	says    string
	premise func(*V) bool // nil: always
	holds   func(*V) bool
	// slack is the distance of an inequality from its bound, in the paper's units, times the size.
	slack func(*V) int
	// times, if set, gives another factor than the size.
	times  func(*model.Spec) int
	strict bool
}

// read returns a value that is below the floor just if the check fails.
func (c *check[V]) read(view *V) int {
	switch {
	case c.slack != nil:
		return c.slack(view)
	case c.holds(view):
		return 0
	default:
		return -1
	}
}

// denominator returns the reading that stands for a slack of 1, or zero if the check is no inequality.
func (c *check[V]) denominator(spec *model.Spec) int {
	switch {
	case c.slack == nil:
		return 0
	case c.times != nil:
		return c.times(spec)
	default:
		return spec.Size
	}
}

func (c *check[V]) floor() int {
	if c.strict {
		return 1
	}
	return 0
}

// family is some statements that share a view, so that it is worked out once for each step.
type family[V any] struct {
	// look fills the view, or returns false if none of the statements speaks of the step.
	look func(spec *model.Spec, step *model.Step, view *V) bool
	// describe gives the numbers behind a violation.
	describe   func(view *V) string
	statements []statement[V]
}

// anyFamily hides a family's view.
type anyFamily interface {
	claims() []Claim
	// mount adds the probes of the selected statements to a panel.
	mount(p *panel, selected func(id string) bool)
}

func (f family[V]) claims() []Claim {
	claims := make([]Claim, len(f.statements))
	for i, s := range f.statements {
		claims[i] = s.Claim
	}
	return claims
}

func (f family[V]) mount(p *panel, selected func(id string) bool) {
	var statements []statement[V]
	first := len(p.probes)
	for _, s := range f.statements {
		if !selected(s.ID) {
			continue
		}
		statements = append(statements, s)
		p.addClaim(s.Claim, func(step *model.Step) string {
			var view V
			f.look(p.spec, step, &view)
			return f.describe(&view)
		})
		for _, c := range s.cases {
			p.addCase(c.says, c.denominator(p.spec), c.floor())
		}
	}
	if len(statements) > 0 {
		p.monitors = append(p.monitors, func() enumerate.Monitor { return f.monitor(p.spec, statements, first) })
	}
}

// monitor reads the statements into consecutive probes: one for each premise, and then one for each of its cases.
func (f family[V]) monitor(spec *model.Spec, statements []statement[V], first int) enumerate.Monitor {
	own := new(struct {
		view V
		_    [64]byte // keeps the views of two workers off one cache line
	})
	return func(step *model.Step, readings *enumerate.Readings) {
		view := &own.view
		if !f.look(spec, step, view) {
			return
		}
		probe := first
		for i := range statements {
			s := &statements[i]
			if s.premise == nil || s.premise(view) {
				if s.counted == nil || s.counted(view) {
					readings.Take(probe, 0)
				}
				for j := range s.cases {
					if c := &s.cases[j]; c.premise == nil || c.premise(view) {
						readings.Take(probe+1+j, c.read(view))
					}
				}
			}
			probe += 1 + len(s.cases)
		}
	}
}
