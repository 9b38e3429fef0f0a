package instances

import (
	"context"
	"slices"

	"binstretch/enumerate"
	"binstretch/internal/sys/workers"
	"binstretch/model"
)

const tasksAtOnce = 64

// demandsPerTask keeps a task short, and its successors few, however large the states and the items are.
func (e *engine) demandsPerTask() int {
	spec := e.Machine.Spec()
	return max(1, 1<<13/(spec.Size*spec.Bins))
}

// newSteps is what one task found. Tasks are entered in order, so that the numbering never depends on the workers.
type newSteps struct {
	keys    []uint64 // the successors, end to end
	counts  []int    // how many of them each item has
	steps   int64
	tallies []enumerate.Tally
	leastAt []lastStep
}

// playNewSteps plays each demand's state with the items up to its own that the state has not had yet.
func (e *engine) playNewSteps(ctx context.Context, demands []lastStep) error {
	tasks := slices.Collect(slices.Chunk(demands, e.demandsPerTask()))
	found := make([]newSteps, len(tasks))
	err := workers.Run(ctx, e.Workers, len(tasks), func(_, task int) error {
		found[task] = e.play(ctx, tasks[task])
		return nil
	}, nil)
	if err != nil {
		return err
	}
	for task, steps := range found {
		if len(e.graph.states)+len(steps.keys) > maxIndex {
			return errTooManyToNumber
		}
		e.enter(tasks[task], steps)
	}
	return nil
}

func (e *engine) play(ctx context.Context, demands []lastStep) newSteps {
	stepper, judge := e.NewStepper(e.graph.codec), e.NewJudge()
	found := newSteps{tallies: enumerate.NewReadings(len(e.Probes)).Tallies, leastAt: make([]lastStep, len(e.Probes))}
	key := make([]uint64, e.graph.codec.Words)
	for _, demand := range demands {
		from, at := &e.graph.states[demand.State], demand
		stepper.Seat(from.key)
		for at.Item = from.played() + 1; at.Item <= demand.Item && ctx.Err() == nil; at.Item++ {
			successors := 0
			stepper.PlayEach(ctx, at.Item, func(step *model.Step) {
				found.steps++
				for probe, tally := range judge.Read(step) {
					if found.tallies[probe].Add(tally) {
						found.leastAt[probe] = at
					}
				}
				if e.Follows(step, from.volume) {
					e.graph.codec.Encode(step.To, key)
					found.keys = append(found.keys, key...)
					successors++
				}
			})
			found.counts = append(found.counts, successors)
		}
	}
	return found
}

func (e *engine) enter(demands []lastStep, found newSteps) {
	e.result.Steps += found.steps
	for probe, tally := range found.tallies {
		e.record(probe, tally, found.leastAt[probe])
	}
	words := e.graph.codec.Words
	for _, demand := range demands {
		from := e.graph.states[demand.State] // a copy, as interning moves the states
		for item := from.played() + 1; item <= demand.Item; item++ {
			first := len(from.successors)
			for range found.counts[0] {
				if to := e.graph.intern(found.keys[:words], from.volume+item); !slices.Contains(from.successors[first:], to) {
					from.successors = append(from.successors, to)
				}
				found.keys = found.keys[words:]
			}
			from.ends, found.counts = append(from.ends, int32(len(from.successors))), found.counts[1:]
		}
		e.graph.states[demand.State] = from
	}
}
