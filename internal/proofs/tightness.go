package proofs

import (
	"fmt"
	"slices"

	"binstretch/internal/model"
	"binstretch/internal/model/twophase"
	"binstretch/internal/report"
)

var tightness = Claim{
	"tightness", "On m ≥ 2 bins, the instance 6, 6 and m − 1 items of 12 is valid and loads a bin to exactly 18.",
	"Section 2, Lower bound",
}

// checkTightness plays the one instance that the claim is about.
func checkTightness(job Job, machine model.Machine) report.Claim {
	spec, result := machine.Spec(), report.Claim{ID: tightness.ID, Status: report.Vacuous}
	switch {
	case spec.Bins < 2 || spec.Size%2 != 0:
		result.Note = "It needs two or more bins and an even size."
	case job.MaxItems > 0 && job.MaxItems <= spec.Bins:
		result.Note = fmt.Sprintf("Its instance has %d items.", spec.Bins+1)
	case spec.Above(spec.MaxLoad, twophase.Stretched) < 0:
		result.Note = "It needs at least the paper's capacity."
	}
	if result.Note != "" {
		return result
	}

	halves, wholes := []int{spec.Size / 2, spec.Size / 2}, slices.Repeat([]int{spec.Size}, spec.Bins-1)
	instance := report.Instance{
		Bins: spec.Bins, Size: spec.Size, Items: slices.Concat(halves, wholes),
		Offline: append(slices.Collect(slices.Chunk(wholes, 1)), halves),
	}
	result.PremiseMet, result.Status = 1, report.Holds
	if failure := missesTheBound(machine, instance); failure != "" {
		result.Status = report.Violated
		result.Counterexample = job.counterexample(instance, failure)
	}
	return result
}

func missesTheBound(machine model.Machine, instance report.Instance) (failure string) {
	spec := machine.Spec()
	if err := checkOffline(spec, &instance); err != nil {
		return err.Error()
	}
	referee, highest := model.NewReferee(machine), 0
	for _, item := range instance.Items {
		step := referee.Try(item, nil)
		if step.Fault != model.NoFault {
			return step.Failure(spec)
		}
		highest = max(highest, step.Load)
		referee.Seat(step.To)
	}
	if spec.Above(highest, twophase.Stretched) != 0 {
		return fmt.Sprintf("the highest load is %d, not %s", highest, model.Exact(spec.Threshold(twophase.Stretched)))
	}
	return ""
}
