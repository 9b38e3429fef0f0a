package symbolic

import (
	"fmt"
	"math/big"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/smt"
	"binstretch/model"
)

// detail says how closely a question describes the runs of a path.
type detail struct {
	// named is how many of the last plain moves into each bin have variables, in each stay in a step.
	named int
	// packed asks that the named items pack offline. The volume is bounded in any case.
	packed bool
	// exact allows no items but the named ones, so that every solution is a run.
	exact bool
}

// question is a script about the runs of one path.
type question struct {
	smt.Script
	*Subject
	detail
	// before and after are the parameters of predicates.
	before, after state

	// now is the state so far.
	now   state
	items []namedItem
	// admits is what a situation asks of an item that arrives at a volume.
	admits func(item, volume smt.Term) smt.Term
}

// namedItem is an item with a variable of its own. Zero stands for no item.
type namedItem struct {
	size smt.Term
	// volume is the total load when the item arrives, which orders the items.
	volume smt.Term
	// startBin is the bin of an item in a situation's packing, and model.None for one that is played.
	startBin int
	// offline says of each offline bin that it takes the item, in a packed question.
	offline []smt.Term
}

func newQuestion(problem *Subject, level detail) *question {
	q := &question{
		Subject: problem, detail: level, admits: func(_, _ smt.Term) smt.Term { return smt.True },
		before: namedState(problem.Table, ""), after: namedState(problem.Table, ".next"),
	}
	q.Constant(size, smt.Whole(q.Table.Scale))
	q.Constant(capacity, smt.Real(new(big.Rat).Mul(problem.ratio(), big.NewRat(int64(q.Table.Scale), 1))))
	return q
}

// reachQuestion asks whether a valid instance can take all the turns of a path.
func reachQuestion(problem *Subject, p path, level detail) *question {
	q := newQuestion(problem, level)
	q.follow(p)
	q.assertValid(q.now.volume())
	return q
}

// failureQuestion asks whether a valid instance can take all the turns of a path, and fail before another.
func failureQuestion(problem *Subject, p path, level detail) *question {
	q := newQuestion(problem, level)
	q.follow(p)
	q.stay(p.step(), len(p.turns))
	q.Say("The algorithm fails on the next item.")
	last := q.arrive("last")
	q.Assert(q.fails(p.step(), q.now, last))
	q.assertValid(smt.Sum(q.now.volume(), last))
	return q
}

func (q *question) follow(p path) {
	if p.situation == nil {
		q.startEmpty()
	} else {
		q.startFrom(p.situation)
	}
	for i, next := range p.turns {
		if step := (path{p.situation, p.turns[:i]}).step(); step != model.None {
			q.stay(step, i)
			q.Say(fmt.Sprintf("An item leads from %s to %s.", q.Table.Steps[step].Name, q.Table.Steps[next.to].Name))
			item, to := q.arrive(fmt.Sprint("turn", i+1)), q.declareState(fmt.Sprint(".", i+1))
			q.Assert(q.leads(step, next.to, next.switchTo != model.None, q.now, item, to))
			q.now = to
		}
		q.trySwitches(next, i+1)
	}
}

func (q *question) trySwitches(next turn, number int) {
	switch {
	case next.switchTo != model.None:
		q.Say(fmt.Sprintf("It switches to %s.", q.Table.Steps[next.switchTo].Name))
		to := q.declareState(fmt.Sprint(".", number, ".switched"))
		q.Assert(q.switches(next.to, next.switchTo, q.now, to))
		q.now = to
	case len(q.Table.Steps[next.to].Switches) > 0:
		q.Say("No switch applies.")
		q.Assert(q.keeps(next.to, q.now))
	}
}

func (q *question) startEmpty() {
	q.now = q.before.clone().withRegister(smt.Zero)
	for bin := range q.now.loads {
		q.now.loads[bin] = smt.Zero
	}
	for bin := range q.now.marks {
		q.now.marks[bin] = smt.False
	}
}

// startFrom starts from any packing that meets the premise of a situation.
func (q *question) startFrom(situation *table.Situation) {
	q.Say(fmt.Sprintf("The bins hold any packing that meets the premise of %s.", situation.ID))
	packing := q.anyPacking()
	q.Assert(q.meets(situation, packing))
	for bin := range packing.loads {
		q.nameContents(packing, bin)
	}
	packing = packing.withRegister(smt.Zero)
	if len(situation.Arriving) > 0 {
		q.admits = func(item, volume smt.Term) smt.Term {
			isFirst := smt.And(smt.Below(smt.Zero, item), smt.Equal(volume, packing.volume()))
			return smt.Implies(isFirst, q.holds(table.When(situation.Arriving...), packing, item))
		}
	}
	q.now = q.entered(situation, packing)
}

// anyPacking declares a state with no bin past the capacity.
func (q *question) anyPacking() state {
	packing := q.declareState(".0")
	for _, load := range packing.loads {
		q.Assert(smt.AtMost(smt.Zero, load), smt.AtMost(load, capacity))
	}
	return packing
}

// nameContents names the largest item of a marked bin in a situation's packing, or all items in an exact question.
func (q *question) nameContents(packing state, bin int) {
	count := min(len(packing.marks), 1)
	if q.exact {
		count = q.named + 1 // a bin may hold more than any one item
	}
	contents, larger := make([]smt.Term, count), size
	for i := range contents {
		item := q.declareItem(fmt.Sprintf("start.%s%d", q.Table.BinNames[bin], i+1), smt.Zero, bin)
		q.Assert(smt.AtMost(smt.Zero, item), smt.AtMost(item, larger))
		contents[i], larger = item, item
	}
	compare, entails := smt.AtMost, smt.Implies // a strategy that is handed a run may find a big item unmarked
	if q.exact {
		compare, entails = smt.Equal, smt.Equal
	}
	q.Assert(compare(smt.Sum(contents...), packing.loads[bin]))
	if packing.marks != nil {
		q.Assert(entails(packing.marks[bin], q.isBig(contents[0])))
	}
}

// arrive declares the next item.
func (q *question) arrive(name string) smt.Term {
	item := q.declareItem(name, q.now.volume(), model.None)
	q.Assert(smt.Below(smt.Zero, item), smt.AtMost(item, size), q.admits(item, q.now.volume()))
	return item
}

func (q *question) declareItem(name string, volume smt.Term, startBin int) smt.Term {
	item := q.Declare(smt.Variable{Name: smt.Term("x." + name), Sort: smt.RealSort})
	q.items = append(q.items, namedItem{size: item, volume: volume, startBin: startBin})
	return item
}

func (q *question) declareState(suffix string) state {
	declared := namedState(q.Table, suffix)
	for _, variable := range declared.variables() {
		q.Declare(variable)
	}
	return declared
}
