package explain

import (
	"fmt"
	"strings"

	"binstretch/internal/algorithm/twophase"
	"binstretch/internal/items"
	"binstretch/model"
)

type twoPhaseExplainer struct {
	machine *twophase.Machine
	spec    *model.Spec
	scale   items.Scale
}

// OfTwoPhase returns the explainer of the two-phase algorithm.
func OfTwoPhase(machine *twophase.Machine, scale items.Scale) Explainer {
	return &twoPhaseExplainer{machine: machine, spec: machine.Spec(), scale: scale}
}

// TypeName returns the paper's word for a type of bin.
func TypeName(binType twophase.BinType) string {
	return [...]string{
		twophase.EmptyBin: "empty", twophase.CompleteBin: "complete", twophase.HugeBin: "huge-item",
		twophase.LargeBin: "large-item", twophase.MediumBin: "medium-item", twophase.TinyBin: "tiny",
		twophase.RegularBin: "regular", twophase.UntypedBin: "untyped",
	}[binType]
}

func (e *twoPhaseExplainer) Explain(step *model.Step) Account {
	class := twophase.Classify(e.spec.Units, step.Item)
	account := Account{Class: class.String() + ", in " + e.classRange(step.Item)}
	if step.Rule != model.None {
		account.Taken = &Option{Name: e.spec.Rules[step.Rule].Says}
	}
	if step.From.Step == twophase.FirstPhase {
		e.explainFirstPhase(&account, step, class)
	} else {
		e.explainSecondPhase(&account, step, class)
	}
	if step.Fault == model.NoFault {
		account.Changes = e.Changes(step)
	}
	return account
}

// Thresholds returns the sizes at which the class of an item changes.
func (e *twoPhaseExplainer) Thresholds() []int {
	paper := model.Units{Size: twophase.Scale, Scale: twophase.Scale}
	var thresholds []int
	for size := 1; size < twophase.Scale; size++ {
		if twophase.Classify(paper, size) != twophase.Classify(paper, size+1) {
			thresholds = append(thresholds, size)
		}
	}
	return thresholds
}

func (e *twoPhaseExplainer) classRange(item int) string {
	low, high := 0, twophase.Scale
	for _, threshold := range e.Thresholds() {
		if e.spec.Above(item, threshold) > 0 {
			low = threshold
		} else {
			high = min(high, threshold)
		}
	}
	return "(" + e.threshold(low) + ", " + e.threshold(high) + "]"
}

func (e *twoPhaseExplainer) threshold(paper int) string {
	return e.scale.FormatRat(e.spec.Threshold(paper))
}

func (e *twoPhaseExplainer) sum(load, item int) string {
	return e.scale.Format(load) + " + " + e.scale.Format(item) + " = " + e.scale.Format(load+item)
}

func (e *twoPhaseExplainer) explainFirstPhase(account *Account, step *model.Step, class twophase.Class) {
	for i, option := range e.machine.Options(class) {
		if option.Rule == step.Rule {
			break
		}
		passed := e.passOverType(step, option.Type)
		passed.Name = fmt.Sprintf("option %d: a bin of type %s", i+1, option.Type)
		account.Passed = append(account.Passed, passed)
	}
	if account.Taken != nil {
		before := &step.From.Bins[positionOf(step.From, step.Bin)]
		account.Taken.Reasons = []string{fmt.Sprintf("bin %d is of type %s, and gets %s",
			step.Bin+1, twophase.TypeOf(before), e.sum(before.Load, step.Item))}
	}
}

func (e *twoPhaseExplainer) Changes(step *model.Step) []string {
	var changes []string
	typeIn := func(state *model.State) twophase.BinType {
		return twophase.TypeOf(&state.Bins[positionOf(state, step.Bin)])
	}
	if now := typeIn(step.To); now != typeIn(step.From) {
		changes = append(changes, fmt.Sprintf("Bin %d is now of type %s (%s)", step.Bin+1, now, TypeName(now)))
	}
	if step.Switch != model.None {
		changes = append(changes, counts(step.To)+", so "+e.spec.Rules[step.Switch].Says)
		changes = append(changes, list(step.To)...)
	}
	return changes
}

// passOverType says why no bin of a type took the item: there is none, or even the emptiest is too full.
func (e *twoPhaseExplainer) passOverType(step *model.Step, wanted twophase.BinType) Option {
	var emptiest *model.Bin
	for i := range step.From.Bins {
		if bin := &step.From.Bins[i]; twophase.TypeOf(bin) == wanted && (emptiest == nil || bin.Load < emptiest.Load) {
			emptiest = bin
		}
	}
	if emptiest == nil {
		return Option{Reasons: []string{"there is no " + TypeName(wanted) + " bin"}}
	}
	limit := LevelOf(e.scale, e.spec.Threshold(twophase.RegularCap()))
	return Option{
		Reasons: []string{fmt.Sprintf("needs a load of at most %s, but the emptiest, bin %d, gets %s",
			limit.Text, emptiest.ID+1, e.sum(emptiest.Load, step.Item))},
		Cap: &Cap{Bin: int(emptiest.ID) + 1, Load: limit},
	}
}

// explainSecondPhase reads the list off the state after the step, in which open choices of its order are settled.
func (e *twoPhaseExplainer) explainSecondPhase(account *Account, step *model.Step, class twophase.Class) {
	listed := listLength(step.To)
	place := func(tried int) int {
		if step.From.Step == twophase.WithRegularBins && class == twophase.Huge {
			return listed - 1 - tried
		}
		return tried
	}
	passed := 0
	for passed < listed && int(step.To.Bins[place(passed)].ID) != step.Bin {
		passed++
	}
	capacity := LevelOf(e.scale, e.spec.Capacity)
	account.Passed = abridge(passed, func(tried int) Option {
		bin := step.To.Bins[place(tried)]
		return Option{
			Name:    fmt.Sprintf("place %d in the list, bin %d", place(tried)+1, bin.ID+1),
			Reasons: []string{"needs a load of at most " + capacity.Text + ", but " + e.sum(bin.Load, step.Item)},
			Cap:     &Cap{Bin: int(bin.ID) + 1, Load: capacity},
		}
	})
	if account.Taken != nil {
		account.Taken.Reasons = []string{fmt.Sprintf("bin %d has place %d in the list, and %s ≤ %s",
			step.Bin+1, place(passed)+1, e.sum(step.Load-step.Item, step.Item), capacity.Text)}
	} else if listed < len(step.To.Bins) {
		account.Passed = append(account.Passed, Option{Name: "not in the list", Reasons: []string{name(step.To.Bins[listed:])}})
	}
}

func listLength(state *model.State) int {
	length := 0
	for length < len(state.Bins) && !state.Bins[length].Closed {
		length++
	}
	return length
}

func list(state *model.State) []string {
	listed := listLength(state)
	lines := []string{"The list: " + name(state.Bins[:listed])}
	if listed < len(state.Bins) {
		lines = append(lines, "Left out: "+name(state.Bins[listed:]))
	}
	return lines
}

// name writes some bins with their types.
func name(bins []model.Bin) string {
	const mostNamed = 24
	if len(bins) == 0 {
		return "no bins"
	}
	var names []string
	for i := range min(len(bins), mostNamed) {
		names = append(names, fmt.Sprintf("%d (%s)", bins[i].ID+1, twophase.TypeOf(&bins[i])))
	}
	if len(bins) > mostNamed {
		names = append(names, fmt.Sprintf("and %d more", len(bins)-mostNamed))
	}
	if len(bins) == 1 {
		return "bin " + names[0]
	}
	return "bins " + strings.Join(names, ", ")
}

func counts(state *model.State) string {
	census := twophase.CensusOf(state)
	return fmt.Sprintf("r = %d and e = %d", census[twophase.RegularBin], census[twophase.EmptyBin])
}

func (e *twoPhaseExplainer) Label(state *model.State, position int) Label {
	bin := &state.Bins[position]
	label := Label{Name: twophase.TypeOf(bin).String()}
	switch {
	case bin.Closed:
		label.Note = "closed"
	case state.Step != twophase.FirstPhase:
		label.Note = fmt.Sprint("place ", position+1)
	}
	return label
}

func (e *twoPhaseExplainer) Memory(state *model.State) string {
	if state.Step != twophase.FirstPhase {
		return ""
	}
	return counts(state) + "; the phase ends at r ≥ 3e"
}
