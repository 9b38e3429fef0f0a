package symbolic

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/algorithm/threebin"
	"binstretch/internal/report"
	"binstretch/internal/smt"
	"binstretch/model"
)

// concreteRun is a random valid instance as the table's machine plays it, with its path.
type concreteRun struct {
	problem Subject
	machine *table.Machine
	random  *rand.Rand
	choices *model.Choices
	room    []int // in each offline bin

	state  model.State
	path   path
	failed bool
	// items holds the size of each item that may be named, but for plain moves.
	items map[smt.Term]int
	// plain holds the items of the plain moves, by the number of turns before them and their bin.
	plain map[string][]int
}

func newConcreteRun(problem Subject, random *rand.Rand) *concreteRun {
	bins := len(problem.Table.BinNames)
	r := &concreteRun{
		problem: problem, random: random, room: slices.Repeat([]int{problem.Size}, bins),
		machine: table.NewMachine(problem.Table, model.Problem{Bins: bins, Size: problem.Size, Capacity: problem.Capacity}),
		items:   map[smt.Term]int{}, plain: map[string][]int{},
	}
	if r.state = r.machine.Start(); problem.AllChoices {
		r.choices = model.RandomChoices(random)
	}
	return r
}

// draw returns an item that fits into an offline bin, or zero. Small ones are likelier.
func (r *concreteRun) draw() (item, offline int) {
	offline = r.random.IntN(len(r.room))
	most := min(r.room[offline], r.problem.Size>>r.random.IntN(4))
	return min(most, 1+r.random.IntN(most+1)), offline
}

// enter starts from a random packing that meets a situation's premise, and reports whether it hit one.
func (r *concreteRun) enter(situation *table.Situation) bool {
	for range r.random.IntN(6) {
		item, offline := r.draw()
		r.room[offline] -= item
		r.machine.Place(&r.state, item, r.random.IntN(len(r.room)))
	}
	premise := r.machine.Premise(*situation)
	if !premise.MetBy(&r.state) || slices.Max(r.state.Loads()) > r.machine.Spec().MaxLoad {
		return false
	}
	packing, entry := r.state.Clone(), turn{to: situation.Step, switchTo: model.None}
	if premise.Enter(&r.state, r.choices) != model.None {
		entry.switchTo = r.state.Step
	}
	r.path = path{situation: situation, turns: []turn{entry}}
	item, offline := r.draw()
	return item > 0 && premise.Admits(&packing, item) && r.play(item, offline, true)
}

// play makes one move, unless it would end the opening and is not forced.
func (r *concreteRun) play(item, offline int, forced bool) bool {
	rules, after := r.problem.Table, r.state.Clone()
	move := r.machine.Decide(&after, item, r.choices)
	if move.Bin == model.None || after.Bins[move.Bin].Load+item > r.machine.Spec().MaxLoad {
		r.items["x.last"], r.failed = item, true
		return true
	}
	rule := rulesOf(rules, after.Step)[move.Note]
	if !forced && rules.Steps[after.Step].Opening && !rules.Steps[rule.Next].Opening {
		return false
	}
	after.Bins[move.Bin].Load += item
	taken := turn{to: rule.Next, switchTo: model.None}
	if r.machine.Advance(&after, item, move, r.choices) != model.None {
		taken.switchTo = after.Step
	}
	if taken.switchTo == model.None && isPlain(rules, r.state.Step, rule) {
		stay := fmt.Sprint(len(r.path.turns), ".", rules.BinNames[move.Bin])
		r.plain[stay] = append(r.plain[stay], item)
	} else {
		r.path = r.path.then(taken)
		r.items[smt.Term(fmt.Sprint("x.turn", len(r.path.turns)))] = item
	}
	r.state = after
	r.room[offline] -= item
	return true
}

func (r *concreteRun) playOut() {
	lingering := r.random.IntN(200)
	for tries := 0; tries < 220 && !r.failed; tries++ {
		if item, offline := r.draw(); item > 0 {
			r.play(item, offline, tries >= lingering)
		}
	}
}

// question returns what the prover would ask about the run's path, with the run's own items and last state put in.
func (r *concreteRun) question(level detail) *question {
	var q *question
	if r.failed {
		q = failureQuestion(&r.problem, r.path, level)
	} else {
		q = newQuestion(&r.problem, level)
		q.follow(r.path)
		q.stay(r.path.step(), len(r.path.turns))
		q.assertValid(q.now.volume())
	}
	is := func(term smt.Term, size int) {
		q.Assert(smt.Equal(term, smt.Real(big.NewRat(int64(size*q.Table.Scale), int64(q.Size)))))
	}
	for stay, items := range r.plain {
		for i, item := range items {
			r.items[smt.Term(fmt.Sprint("x.", stay, "-", len(items)-i))] = item
		}
	}
	for _, item := range q.items {
		if item.startBin == model.None {
			is(item.size, r.items[item.size])
		}
	}
	for position, bin := range r.state.Bins {
		if is(q.now.loads[position], bin.Load); q.now.marks != nil {
			q.Assert(smt.Equal(q.now.marks[position], smt.Term(fmt.Sprint(table.HoldsBigItem(&bin)))))
		}
	}
	if q.now.register != "" {
		is(q.now.register, r.state.Register)
	}
	return q
}

func randomRun(random *rand.Rand) *concreteRun {
	problem := threeBin([]string{report.DefaultVariant, threebin.Printed, threebin.Naive}[random.IntN(3)])
	problem.Size, problem.AllChoices = []int{16, 32, 61, 1000}[random.IntN(4)], random.IntN(3) == 0
	switch random.IntN(8) {
	case 0:
		problem = firstFit(3, 24, 28)
	case 1, 2:
		problem.Capacity = problem.Size * 9 / 8
	}
	run := newConcreteRun(problem, random)
	if situations := problem.Table.Situations; len(situations) > 0 && random.IntN(3) == 0 {
		situation, blank := &situations[random.IntN(len(situations))], *run
		for !run.enter(situation) {
			*run = blank
			run.state, run.room = run.machine.Start(), slices.Repeat([]int{problem.Size}, len(run.room))
		}
	}
	run.playOut()
	return run
}

// A run that satisfies the question about its path satisfies those about every beginning of the path,
// so neither pruning nor a summary can lose it.
func TestRandomRunsAreCoveredByTheirPaths(t *testing.T) {
	solver, random := testOptions(t).Solver, rand.New(rand.NewPCG(5, 5))
	wanted := 20
	if thorough {
		wanted = 500
	}
	seen, failures := map[string]int{}, 0
	for asked := 0; asked < wanted; {
		run := randomRun(random)
		described := fmt.Sprint(run.path.describe(run.problem.Table), run.failed)
		if seen[described]++; seen[described] > 1+wanted/100 {
			continue // the time is better spent on rare paths
		}
		for i, taken := range run.path.turns {
			require.Contains(t, path{run.path.situation, run.path.turns[:i]}.nextTurns(run.problem.Table), taken, described)
		}
		answer, err := solver.Check(t.Context(), run.question(detail{named: 1 + random.IntN(2), packed: true}).String())
		require.NoError(t, err)
		require.Equal(t, smt.Sat, answer, "%s with %v", described, run.items)
		if asked++; run.failed {
			failures++
		}
	}
	t.Logf("%d runs on %d paths, of which %d fail", wanted, len(seen), failures)
	assert.Positive(t, failures)
}
