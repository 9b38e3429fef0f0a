package enumerate_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/enumerate"
	"binstretch/enumerate/instances"
	"binstretch/enumerate/internal/play"
	"binstretch/enumerate/states"
	"binstretch/model"
	"binstretch/sat"
)

// erratic is an algorithm whose moves are a hash of all that a machine may depend on. It uses every part of
// a state, so an engine that confuses two states, or skips one, soon reads something else than the plain search.
type erratic struct {
	spec model.Spec
	seed uint64
}

func newErratic(random *rand.Rand) *erratic {
	bins, size := 1+random.IntN(3), 2+random.IntN(5)
	size = min(size, 14/bins)
	m := &erratic{seed: random.Uint64()}
	m.spec = model.Problem{Bins: bins, Size: size, Capacity: size + random.IntN(size)}.NewSpec(size, 0)
	m.spec.Steps, m.spec.RegisterBits = []model.StepSpec{{MarkBits: 1}, {MarkBits: 1}}, 1
	return m
}

func (m *erratic) Spec() *model.Spec  { return &m.spec }
func (m *erratic) Start() model.State { return model.EmptyState(m.spec.Bins) }

func (m *erratic) hash(state *model.State, item int) int {
	words := []uint64{m.seed, uint64(item), uint64(state.Step), uint64(state.Register)}
	for _, bin := range state.Bins {
		if !bin.Closed {
			words = append(words, uint64(bin.ID), uint64(bin.Load), bin.Marks)
		}
	}
	return int(play.HashKey(words) >> 40)
}

func (m *erratic) Decide(state *model.State, item int, choices *model.Choices) model.Move {
	hash := m.hash(state, item)
	first := hash%7/6 + choices.Pick(1+hash%5/4)
	for offset := range state.Bins {
		if bin := (first + offset) % len(state.Bins); !state.Bins[bin].Closed && state.Bins[bin].Load+item <= m.spec.MaxLoad {
			return model.Move{Bin: bin, Note: hash}
		}
	}
	return model.Move{Bin: model.None}
}

func (m *erratic) Advance(state *model.State, _ int, move model.Move, _ *model.Choices) int {
	state.Step, state.Register, state.Bins[move.Bin].Marks = move.Note>>4&1, move.Note>>5&1, uint64(move.Note>>6&1)
	state.Bins[move.Bin].Closed = state.Bins[move.Bin].Load >= m.spec.Size && move.Note>>7&1 == 0
	return model.None
}

// The probes: the machine fails; a rare event; and a number that is never too low.
func erraticSearch(m *erratic, random *rand.Rand) *enumerate.Search {
	return &enumerate.Search{
		Machine: m, AllChoices: random.IntN(3) == 0, MaxItems: random.IntN(2) * (1 + random.IntN(5)),
		Probes: []enumerate.Probe{{Claim: 0}, {Claim: 1}, {Claim: 2, Wanted: enumerate.ShortestRun}},
		NewMonitor: func() enumerate.Monitor {
			return func(step *model.Step, readings *enumerate.Readings) {
				readings.Take(0, -int(step.Fault))
				readings.Take(1, m.hash(step.To, step.Item)%300-1)
				readings.Take(2, m.hash(step.To, step.Item))
			}
		},
	}
}

// plainSearch plays every valid sequence on its own, and merges nothing.
type plainSearch struct {
	*play.Search
	judge play.Judge
	// fewestItems has, by probe, the fewest items that give each reading.
	fewestItems [3]map[int]int
}

func searchPlainly(s *enumerate.Search) *plainSearch {
	begun := &play.Search{Search: s}
	p := &plainSearch{Search: begun, judge: begun.NewJudge(), fewestItems: [3]map[int]int{{}, {}, {}}}
	p.visit(new(model.StartStep(new(s.Machine.Start()))), nil)
	return p
}

func (p *plainSearch) visit(step *model.Step, items []int) {
	for probe, tally := range p.judge.Read(step) {
		if before, seen := p.fewestItems[probe][tally.Least]; !seen || len(items) < before {
			p.fewestItems[probe][tally.Least] = len(items)
		}
	}
	if step.Fault != model.NoFault || p.MaxItems > 0 && len(items) == p.MaxItems {
		return
	}
	spec, referee, choices := p.Machine.Spec(), model.NewReferee(p.Machine), p.NewChoices()
	referee.Seat(step.To)
	for item := 1; packs(append(items, item), make([]int, spec.Bins), spec.Size); item++ {
		for more := true; more; more = choices.Next() {
			p.visit(referee.Try(item, choices), append(items, item))
		}
	}
}

func packs(items, loads []int, size int) bool {
	if len(items) == 0 {
		return true
	}
	last := len(items) - 1
	for bin, load := range loads {
		if load+items[last] > size || slices.Contains(loads[:bin], load) {
			continue
		}
		loads[bin] += items[last]
		fits := packs(items[:last], loads, size)
		if loads[bin] = load; fits {
			return true
		}
	}
	return false
}

// summary is the fewest items that violate claims 0 and 1, the least reading of probe 2, and the items that give it.
type summary [4]int

func (p *plainSearch) summary() summary {
	found := summary{math.MaxInt, math.MaxInt, math.MaxInt}
	for probe, byReading := range p.fewestItems {
		for reading, items := range byReading {
			if probe < 2 && reading < 0 {
				found[probe] = min(found[probe], items)
			} else if probe == 2 && reading < found[2] {
				found[2], found[3] = reading, items
			}
		}
	}
	return found
}

func summarise(t *testing.T, results ...*enumerate.Result) summary {
	found := summary{math.MaxInt, math.MaxInt, math.MaxInt}
	for _, result := range results {
		require.NoError(t, result.Stopped)
		for claim, counterexample := range result.Counterexamples[:2] {
			if counterexample != nil {
				found[claim] = min(found[claim], len(counterexample.Items()))
			}
		}
		if least := []int{result.Tallies[2].Least, len(result.Witnesses[2].Items())}; slices.Compare(least, found[2:]) < 0 {
			copy(found[2:], least)
		}
	}
	return found
}

func TestEveryEngineAndShortcutAgreesWithThePlainSearch(t *testing.T) {
	random, options := rand.New(rand.NewPCG(1, 2)), enumerate.Options{Workers: 2}
	violations := 0
	for range 150 {
		machine := newErratic(random)
		search, spec := erraticSearch(machine, random), machine.Spec()
		want := searchPlainly(search).summary()
		if want[0] < math.MaxInt {
			violations++
		}
		for name, engine := range map[string]func(*enumerate.Search) *enumerate.Result{
			"states": func(s *enumerate.Search) *enumerate.Result { return states.Run(t.Context(), s, options) },
			"stronger adversaries": func(s *enumerate.Search) *enumerate.Result {
				s.Adversaries = []enumerate.Adversary{enumerate.Quarters, enumerate.LargeItems}
				return states.Run(t.Context(), s, options)
			},
			"instances": func(s *enumerate.Search) *enumerate.Result {
				return instances.Run(t.Context(), s, instances.NewMultisets(spec.Bins, spec.Size, sat.Auto, nil), options)
			},
		} {
			require.Equal(t, want, summarise(t, engine(new(*search))), "%s on %+v", name, spec)
			var shares []*enumerate.Result
			for index := range 3 {
				share := *search
				share.Share = enumerate.Share{Index: index, Count: 3}
				shares = append(shares, engine(&share))
			}
			require.Equal(t, want, summarise(t, shares...), "%s in shares on %+v", name, spec)
		}
	}
	assert.InDelta(t, 75, violations, 60, "the machines must be a mix of correct and broken ones")
}
