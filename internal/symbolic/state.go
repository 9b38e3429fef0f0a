package symbolic

import (
	"slices"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/smt"
)

// state is what the algorithm remembers besides its step. Bins are in the order of their present names.
type state struct {
	loads []smt.Term
	// marks says of each bin that the opening has seen a big item enter it. It is nil if no guard asks.
	marks []smt.Term
	// register is empty if no step has one.
	register smt.Term
}

// namedState returns a state of variables whose names end in suffix.
func namedState(rules *table.Table, suffix string) state {
	var s state
	marked := asksForMarks(rules)
	for _, bin := range rules.BinNames {
		s.loads = append(s.loads, smt.Term(bin+suffix))
		if marked {
			s.marks = append(s.marks, smt.Term("big"+bin+suffix))
		}
	}
	if slices.ContainsFunc(rules.Steps, func(step table.Step) bool { return step.Register != "" }) {
		s.register = smt.Term("reg" + suffix)
	}
	return s
}

func asksForMarks(rules *table.Table) bool {
	all := slices.Clone(rules.Steering)
	for _, step := range rules.Steps {
		all = slices.Concat(all, step.Rules, step.Switches)
	}
	for _, situation := range rules.Situations {
		for _, premise := range situation.Premises {
			all = append(all, table.Rule{When: premise})
		}
	}
	return slices.ContainsFunc(all, func(rule table.Rule) bool { return len(rule.When.HoldBig) > 0 })
}

func (s state) variables() []smt.Variable {
	var all []smt.Variable
	for _, load := range s.loads {
		all = append(all, smt.Variable{Name: load, Sort: smt.RealSort})
	}
	for _, mark := range s.marks {
		all = append(all, smt.Variable{Name: mark, Sort: smt.BoolSort})
	}
	if s.register != "" {
		all = append(all, smt.Variable{Name: s.register, Sort: smt.RealSort})
	}
	return all
}

func (s state) terms() []smt.Term {
	var all []smt.Term
	for _, variable := range s.variables() {
		all = append(all, variable.Name)
	}
	return all
}

func (s state) clone() state {
	return state{loads: slices.Clone(s.loads), marks: slices.Clone(s.marks), register: s.register}
}

func (s state) volume() smt.Term { return smt.Sum(s.loads...) }

func (s state) withRegister(value smt.Term) state {
	if s.register != "" {
		s.register = value
	}
	return s
}

func (s state) renamed(naming table.Naming) state {
	renamed := s.clone()
	for position, from := range naming {
		renamed.loads[position] = s.loads[from]
		if s.marks != nil {
			renamed.marks[position] = s.marks[from]
		}
	}
	return renamed
}

func (s state) equals(other state) smt.Term {
	var all []smt.Term
	others := other.terms()
	for i, term := range s.terms() {
		all = append(all, smt.Equal(term, others[i]))
	}
	return smt.And(all...)
}

// agreesOn says that one bin is the same in both states.
func (s state) agreesOn(bin int, other state) smt.Term {
	same := smt.Equal(s.loads[bin], other.loads[bin])
	if s.marks == nil {
		return same
	}
	return smt.And(same, smt.Equal(s.marks[bin], other.marks[bin]))
}

// precedes says that no bin has lost anything on the way to a later state.
func (s state) precedes(later state) smt.Term {
	var all []smt.Term
	for bin, load := range s.loads {
		all = append(all, smt.AtMost(load, later.loads[bin]))
	}
	for bin, mark := range s.marks {
		if mark != later.marks[bin] {
			all = append(all, smt.Implies(mark, later.marks[bin]))
		}
	}
	return smt.And(all...)
}
