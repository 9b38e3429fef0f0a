package enumerate

import "binstretch/internal/model"

// stepper plays every step from one state. Each goroutine has its own.
type stepper struct {
	search  *Search
	codec   *codec
	referee *model.Referee
	choices *model.Choices
	seated  model.State
}

func (s *Search) newStepper(codec *codec) *stepper {
	return &stepper{
		search: s, codec: codec, referee: model.NewReferee(s.Machine), choices: s.newChoices(),
		seated: model.EmptyState(s.Machine.Spec().Bins),
	}
}

func (p *stepper) seat(key []uint64) {
	p.codec.decode(key, &p.seated)
	p.referee.Seat(&p.seated)
}

// playEach visits every step for one item, with no shortcut.
func (p *stepper) playEach(item int, visit func(step *model.Step)) {
	if !p.admits(item) {
		return
	}
	for more := true; more; more = p.choices.Next() {
		visit(p.referee.Try(item, p.choices))
	}
}

// playUpTo visits the steps for all items up to largest, each with the number of steps that it stands for.
// It asks the machine once for each range of items that get the same move.
func (p *stepper) playUpTo(largest int, visit func(step *model.Step, weight int)) {
	if p.choices != nil || p.search.Admits != nil {
		for item := 1; item <= largest; item++ {
			p.playEach(item, func(step *model.Step) { visit(step, 1) })
		}
		return
	}
	for item := 1; item <= largest; {
		move := p.referee.Decide(item)
		last := min(move.Through, largest)
		if p.search.Final != nil && last > item {
			if step := p.referee.TryMove(last, move); step.Fault == model.NoFault && p.search.Final[step.To.Step] {
				visit(step, last-item+1)
				item = last + 1
			}
		}
		for ; item <= last; item++ {
			visit(p.referee.TryMove(item, move), 1)
		}
	}
}

func (p *stepper) admits(item int) bool {
	return p.search.Admits == nil || p.search.Admits(&p.seated, item)
}
