package model

import "fmt"

// Fault is a way for an algorithm to fail.
type Fault int

// The faults.
const (
	NoFault   Fault = iota
	NoMove          // no rule applies to the item
	NoSuchBin       // the move names a bin that does not exist or is closed
	Overload        // the bin's load passes the capacity
	WrongLoad       // the algorithm's loads differ from the referee's
)

// Step is one refereed move. The step that stands for the start of a run has only To.
type Step struct {
	From, To *State
	Item     int
	Bin      int // the physical bin, from 0, or None
	Load     int // that bin's load with the item
	Rule     int // the rule that placed the item, or None
	Switch   int // the rule that then changed the phase or strategy, or None
	// After a fault the run is over, and To holds no more than the loads.
	Fault Fault
}

// StartStep returns the step that stands for the start of a run.
func StartStep(start *State) Step { return Step{To: start, Bin: None, Rule: None, Switch: None} }

// IsStart reports whether the step stands for the start of a run.
func (s *Step) IsStart() bool { return s.From == nil }

// Clone returns a copy that stays valid when the referee moves on.
func (s *Step) Clone() Step {
	clone, to := *s, s.To.Clone()
	clone.To = &to
	if s.From != nil {
		from := s.From.Clone()
		clone.From = &from
	}
	return clone
}

// Failure says in words what went wrong in a step with a fault.
func (s *Step) Failure(spec *Spec) string {
	switch s.Fault {
	case NoMove:
		return fmt.Sprintf("no rule places item %d", s.Item)
	case NoSuchBin:
		return fmt.Sprintf("item %d is sent to a bin that does not exist", s.Item)
	case Overload:
		return fmt.Sprintf("item %d loads bin %d to %d, past the capacity %s", s.Item, s.Bin+1, s.Load, Exact(spec.Capacity))
	default:
		return fmt.Sprintf("after item %d the algorithm's loads differ from the referee's", s.Item)
	}
}

// Referee plays items from one state. It keeps its own loads and checks each move against them.
// The step that it returns is valid until its next call.
type Referee struct {
	machine  Machine
	maxLoad  int
	loads    []int // by physical bin
	volume   int
	from, to State
	step     Step
}

// NewReferee returns a referee at the machine's start state.
func NewReferee(machine Machine) *Referee {
	spec, start := machine.Spec(), machine.Start()
	r := &Referee{machine: machine, maxLoad: spec.MaxLoad, loads: make([]int, spec.Bins)}
	r.Seat(&start)
	return r
}

// Seat makes a copy of state the one that items are played from.
func (r *Referee) Seat(state *State) {
	r.from.CopyFrom(state)
	r.volume = 0
	for _, bin := range state.Bins {
		r.loads[bin.ID] = bin.Load
		r.volume += bin.Load
	}
}

// State returns the state that items are played from.
func (r *Referee) State() *State { return &r.from }

// Try plays an item and stays at the same state. To move on, seat the step's To.
func (r *Referee) Try(item int, choices *Choices) *Step {
	r.to.CopyFrom(&r.from)
	return r.judge(item, r.machine.Decide(&r.to, item, choices), choices)
}

// TryMove is Try for a move that a [Planner] has decided on.
func (r *Referee) TryMove(item int, move Move) *Step {
	r.to.CopyFrom(&r.from)
	return r.judge(item, move, nil)
}

func (r *Referee) judge(item int, move Move, choices *Choices) *Step {
	step := &r.step
	step.From, step.To, step.Item, step.Rule = &r.from, &r.to, item, move.Rule
	step.Bin, step.Load, step.Switch, step.Fault = None, 0, None, NoFault
	switch {
	case move.Bin == None:
		step.Fault = NoMove
		return step
	case move.Bin < 0 || move.Bin >= len(r.to.Bins) || r.to.Bins[move.Bin].Closed:
		step.Fault = NoSuchBin
		return step
	}
	bin := &r.to.Bins[move.Bin]
	step.Bin = int(bin.ID)
	step.Load = r.loads[step.Bin] + item
	bin.Load = step.Load
	if step.Load > r.maxLoad {
		step.Fault = Overload
		return step
	}
	step.Switch = r.machine.Advance(&r.to, item, move, choices)
	if !r.agreesOnLoads(step) {
		step.Fault = WrongLoad
	}
	return step
}

func (r *Referee) agreesOnLoads(step *Step) bool {
	r.loads[step.Bin] += step.Item
	differ, volume := 0, 0
	for i := range r.to.Bins {
		bin := &r.to.Bins[i]
		differ |= bin.Load ^ r.loads[bin.ID]
		volume += bin.Load
	}
	r.loads[step.Bin] -= step.Item
	return differ == 0 && volume == r.volume+step.Item
}
