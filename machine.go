package binstretch

import (
	"errors"
	"fmt"
	"reflect"
	"sync"
	"sync/atomic"

	"binstretch/enumerate"
	"binstretch/internal/algorithm"
	"binstretch/model"
	"binstretch/proofs"
)

// machine makes a user's algorithm a [model.Machine]. The register holds the number of the user's state.
type machine[State comparable] struct {
	algorithm Algorithm[State]
	spec      model.Spec
	// impure says that Step, which is asked everything twice, has given two answers. No verdict can then be trusted.
	impure atomic.Bool

	mu      sync.RWMutex
	numbers map[State]int
	states  []State
}

const stateNumberBits = 40

func newMachine[State comparable](algorithm Algorithm[State], bounds Bounds) (*machine[State], error) {
	if algorithm.Step == nil {
		return nil, errors.New("the algorithm has no Step")
	}
	if part := inexactPart(reflect.TypeFor[State]()); part != nil {
		return nil, fmt.Errorf("the state holds a %s, which == does not compare exactly by its contents; "+
			"use booleans, integers, strings, arrays and structs", part)
	}
	problem := model.Problem{Bins: bounds.Bins, Size: bounds.Size, Capacity: bounds.Capacity}
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	m := &machine[State]{algorithm: algorithm, spec: problem.NewSpec(problem.Size, 0), numbers: map[State]int{}}
	m.spec.Steps, m.spec.RegisterBits = []model.StepSpec{{Name: "Step"}}, stateNumberBits
	m.number(algorithm.Start)
	return m, nil
}

// inexactPart returns a type within t whose values can be equal and yet behave differently, or nil.
func inexactPart(t reflect.Type) reflect.Type {
	switch kind := t.Kind(); {
	case kind == reflect.Array:
		return inexactPart(t.Elem())
	case kind == reflect.Struct:
		for field := range t.Fields() {
			if part := inexactPart(field.Type); part != nil {
				return part
			}
		}
		return nil
	case kind == reflect.String, reflect.Bool <= kind && kind <= reflect.Uint64:
		return nil
	default:
		return t
	}
}

func (m *machine[State]) number(state State) int {
	m.mu.Lock()
	defer m.mu.Unlock()
	number, known := m.numbers[state]
	if !known {
		number = len(m.states)
		m.numbers[state], m.states = number, append(m.states, state)
	}
	return number
}

func (m *machine[State]) usersState(state *model.State) State {
	if state.Register == 0 {
		return m.algorithm.Start
	}
	m.mu.RLock()
	defer m.mu.RUnlock()
	return m.states[state.Register]
}

func (m *machine[State]) Spec() *model.Spec  { return &m.spec }
func (m *machine[State]) Start() model.State { return model.EmptyState(m.spec.Bins) }

func (m *machine[State]) Decide(state *model.State, item int, _ *model.Choices) model.Move {
	move := model.Move{Bin: model.None, Rule: model.None}
	// A step that panics has no move. Its failure runs it again to say why.
	_ = guarded(func() {
		from := m.usersState(state)
		next, bin := m.algorithm.Step(from, state.Loads(), item)
		if again, binAgain := m.algorithm.Step(from, state.Loads(), item); again != next || binAgain != bin {
			m.impure.Store(true)
		}
		if move.Bin, move.Note = bin, state.Register; next != from {
			move.Note = m.number(next)
		}
	})
	return move
}

func (m *machine[State]) Advance(state *model.State, _ int, move model.Move, _ *model.Choices) int {
	state.Register = move.Note
	return model.None
}

func (m *machine[State]) failure(step *model.Step) string {
	failure, bin := step.Failure(&m.spec), 0
	if err := guarded(func() { _, bin = m.algorithm.Step(m.usersState(step.From), step.From.Loads(), step.Item) }); err != nil {
		failure = "Step " + err.Error()
	} else if step.Fault == model.NoMove {
		failure = "Step has no move"
	} else if step.Fault == model.NoSuchBin {
		failure = fmt.Sprintf("Step returned bin %d, which does not exist: the indices are 0 to %d", bin, m.spec.Bins-1)
	}
	return failure + m.stateLine(step.From)
}

func (m *machine[State]) stateLine(state *model.State) string {
	if reflect.TypeFor[State]().Size() == 0 {
		return ""
	}
	return fmt.Sprintf("\nthe state is %+v", m.usersState(state))
}

// described returns the machine as an algorithm that claims to pack, and to keep its invariants.
func (m *machine[State]) described() (*algorithm.Algorithm, error) {
	moves := proofs.AboutMoves(proofs.NeverFails(algorithm.Packs))
	moves.Describe = func(move *proofs.Move) string { return m.failure(move.Step) }
	families := []proofs.AnyFamily{moves}
	a := &algorithm.Algorithm{
		Name: "own", Scale: m.spec.Size, InProgram: true, Claims: []algorithm.Claim{{Claim: algorithm.Packs}},
		Adversaries: []enumerate.Adversary{enumerate.LargeItems},
		Machine:     func(algorithm.Config) model.Machine { return m },
		Experiments: func(model.Machine, algorithm.Demand) []algorithm.Experiment {
			return []algorithm.Experiment{algorithm.WholeRuns(m, families...)}
		},
	}
	for i, invariant := range m.algorithm.Invariants {
		if invariant.Name == "" || invariant.Holds == nil {
			return nil, fmt.Errorf("invariant %d needs a Name and a Holds function", i+1)
		}
		if _, taken := a.Claim(invariant.Name); taken {
			return nil, fmt.Errorf("the name %q is taken; give each invariant one of its own", invariant.Name)
		}
		a.Claims, families = append(a.Claims, algorithm.Claim{Claim: proofs.Claim{ID: invariant.Name}}), append(families, m.adapt(invariant))
	}
	return a, nil
}

// adapt makes an invariant that panics a violated one.
func (m *machine[State]) adapt(invariant Invariant[State]) proofs.AnyFamily {
	ask := func(question func(State, []int) bool, state *model.State) (answer bool, err error) {
		err = guarded(func() { answer = question == nil || question(m.usersState(state), state.Loads()) })
		return answer, err
	}
	verdict := func(state *model.State) (bool, error) {
		if _, err := ask(invariant.Premise, state); err != nil {
			return false, err
		}
		return ask(invariant.Holds, state)
	}
	family := proofs.Invariant(proofs.Claim{ID: invariant.Name},
		func(state *model.State) bool {
			applies, err := ask(invariant.Premise, state)
			return applies || err != nil
		},
		func(state *model.State) bool {
			holds, _ := verdict(state)
			return holds
		})
	family.Describe = func(state *model.State) string {
		text := fmt.Sprintf("the loads are %v%s", state.Loads(), m.stateLine(state))
		if _, err := verdict(state); err != nil {
			text += "\nthe invariant " + err.Error()
		}
		return text
	}
	return family
}

// guarded turns a panic in the user's code into an error.
func guarded(call func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panicked: %v", cause)
		}
	}()
	call()
	return nil
}
