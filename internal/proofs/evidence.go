package proofs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"binstretch/internal/enumerate"
	"binstretch/internal/model"
	"binstretch/internal/report"
	"binstretch/internal/sat"
)

// packingTime bounds the search for the offline packing of an instance that is known to have one.
// It has a clock of its own, as a counterexample must be shown even when the run's time is up.
const packingTime = 30 * time.Second

// instance returns the items of a replayed run, with an offline packing that has been added up.
func (f *findings) instance(witness *enumerate.Witness) (*report.Instance, error) {
	instance := &report.Instance{Bins: f.Bins, Size: f.Size, Items: witness.Items()}
	if !f.search.Unguaranteed {
		ctx, cancel := context.WithTimeout(context.Background(), packingTime)
		defer cancel()
		packing, feasible, err := f.packer.Pack(ctx, slices.Concat(f.search.Held, instance.Items))
		if err != nil {
			return nil, err
		}
		if !feasible {
			return nil, errors.New("its items do not pack offline")
		}
		instance.Offline = packing
	}
	if f.packings != nil {
		f.packings.prefix(instance, witness.Steps[0].To.Loads())
	}
	if f.search.AllChoices || f.Algorithm == ownAlgorithm {
		instance.Placed = placements(instance, witness)
	}
	if f.search.Unguaranteed {
		return instance, nil
	}
	return instance, checkOffline(f.panel.spec, instance)
}

func placements(instance *report.Instance, witness *enumerate.Witness) []int {
	var placed []int
	if instance.Start != nil {
		placed = slices.Clone(instance.Start.Bins)
	}
	for _, step := range witness.Steps {
		if step.Bin != model.None {
			placed = append(placed, step.Bin+1)
		}
	}
	return placed
}

func checkOffline(spec *model.Spec, instance *report.Instance) error {
	return sat.Packing(instance.Offline).Check(instance.Items, spec.Bins, spec.Size)
}

// explain returns a counterexample that says which cases its last step fails, and with what numbers.
func (f *findings) explain(claim watchedClaim, witness *enumerate.Witness) (*report.Counterexample, error) {
	instance, err := f.instance(witness)
	if err != nil {
		return nil, err
	}
	last := &witness.Steps[len(witness.Steps)-1]
	lines := []string{"in the start state"}
	if !last.IsStart() {
		lines[0] = fmt.Sprintf("step %d: item %d arrives at loads %s", len(instance.Items), last.Item, report.Join(last.From.Loads(), ", "))
		if steps := f.panel.spec.Steps; len(steps) > 1 {
			lines[0] += " (" + steps[last.From.Step].Name + ")"
		}
	}
	for _, finding := range newInspector(f.panel).Inspect(last) {
		if finding.Claim == claim.ID && !finding.Holds {
			lines = append(lines, finding.refutation())
		}
	}
	if numbers := claim.describe(last); numbers != "" {
		lines = append(lines, numbers)
	}
	counterexample := f.counterexample(*instance, strings.Join(lines, "\n"))
	counterexample.Shortest = witness.Shortest
	return counterexample, nil
}
