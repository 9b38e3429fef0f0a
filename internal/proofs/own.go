package proofs

import (
	"context"
	"fmt"

	"binstretch/internal/enumerate"
	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/report"
)

const ownAlgorithm algorithms.Name = "own"

// OwnMachine is an algorithm that a user wrote.
type OwnMachine interface {
	model.Machine
	// Failure says in the user's terms what went wrong in a step with a fault.
	Failure(step *model.Step) string
}

// OwnInvariant is a claim that a user makes about every state of an algorithm.
type OwnInvariant struct {
	Name           string
	Premise, Holds func(*model.State) bool
	// Describe gives the numbers behind a violation.
	Describe func(*model.State) string
}

// CheckOwn checks that a user's algorithm packs all valid instances, of up to maxItems items if that is not zero,
// and keeps its invariants.
func CheckOwn(ctx context.Context, machine OwnMachine, invariants []OwnInvariant, maxItems int, options enumerate.Options) (report.Run, error) {
	spec := machine.Spec()
	request := Request{Algorithm: ownAlgorithm, Capacity: spec.MaxLoad, MaxItems: maxItems}
	job := Job{Settings: request.settings(spec.Bins, spec.Size), Claims: []string{packs.ID}}
	if err := job.validateBounds(); err != nil {
		return report.Run{}, err
	}

	moves := aboutMoves(packs)
	moves.describe = func(m *move) string { return machine.Failure(m.Step) }
	families := []anyFamily{moves}
	for _, invariant := range invariants {
		if job.selects(invariant.Name) {
			return report.Run{}, fmt.Errorf("the name %q is taken; give each invariant one of its own", invariant.Name)
		}
		job.Claims, families = append(job.Claims, invariant.Name), append(families, invariant.family())
	}
	runs := job.fromTheStart(machine, enumerate.NoRun, families...)
	return newRunner(job, options).conduct(ctx, []*experiment{runs}, nil), nil
}

func (i OwnInvariant) family() family[model.State] {
	return family[model.State]{
		look: func(_ *model.Spec, step *model.Step, view *model.State) bool {
			*view = *step.To
			return step.Fault == model.NoFault
		},
		describe: i.Describe,
		statements: []statement[model.State]{{
			Claim: Claim{ID: i.Name}, premise: i.Premise, cases: []check[model.State]{{says: i.Name, holds: i.Holds}},
		}},
	}
}
