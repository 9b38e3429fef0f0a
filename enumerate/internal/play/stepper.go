package play

import (
	"context"

	"binstretch/model"
)

// Stepper plays every step from one state. Each goroutine has its own.
type Stepper struct {
	search  *Search
	codec   *Codec
	referee *model.Referee
	choices *model.Choices
	seated  model.State
	planner model.Planner // nil where items must be decided one by one
	plan    []model.Span
	span    model.Span // the one that is being visited
}

// NewStepper returns a stepper for states in the form of a codec.
func (s *Search) NewStepper(codec *Codec) *Stepper {
	p := &Stepper{
		search: s, codec: codec, referee: model.NewReferee(s.Machine), choices: s.NewChoices(),
		seated: codec.NewState(),
	}
	if !s.AllChoices && s.Admits == nil {
		p.planner, _ = s.Machine.(model.Planner)
	}
	return p
}

// Seat makes a state the one that steps are played from.
func (p *Stepper) Seat(key []uint64) {
	p.codec.Decode(key, &p.seated)
	p.referee.Seat(&p.seated)
}

// PlayEach visits every step for one item, with no shortcut.
func (p *Stepper) PlayEach(ctx context.Context, item int, visit func(step *model.Step)) {
	for more := p.admits(item); more; more = p.nextWay(ctx) {
		visit(p.referee.Try(item, p.choices))
	}
}

// State returns the state that steps are played from.
func (p *Stepper) State() *model.State { return &p.seated }

// PlayUpTo visits the steps for all items up to largest. A step stands for the items from first up to its own:
// several if they all end the run, or if they are alike and even is set.
func (p *Stepper) PlayUpTo(ctx context.Context, largest int, even bool, visit func(step *model.Step, first int)) {
	if p.planner == nil {
		for item := 1; item <= largest; item++ {
			for more := p.admits(item); more; more = p.nextWay(ctx) {
				visit(p.referee.Try(item, p.choices), item)
			}
		}
		return
	}
	p.plan = p.planner.Plan(&p.seated, largest, p.plan)
	for _, span := range p.plan {
		p.span = span
		if p.search.Final != nil && span.Last > span.First {
			if step := p.PlayAlike(span.Last); step.Fault == model.NoFault && p.search.Final[step.To.Step] {
				visit(step, span.First)
				continue
			}
		}
		for span.First <= span.Last {
			last := span.First
			if even && span.Last > span.First+1 {
				last = p.planner.EvenUpTo(&p.seated, span)
			}
			visit(p.PlayAlike(last), span.First)
			span.First = last + 1
		}
	}
}

// Span returns the span that is being visited. Without a planner, it is empty.
func (p *Stepper) Span() *model.Span { return &p.span }

// PlayAlike plays another item of the span that is being visited. The visited step is then spent.
func (p *Stepper) PlayAlike(item int) *model.Step { return p.referee.TryMove(item, p.span.Move) }

// nextWay moves on to the next way to take a step. There can be very many, so it gives up when the context ends.
func (p *Stepper) nextWay(ctx context.Context) bool {
	if p.choices != nil && ctx.Err() != nil {
		p.choices = new(model.Choices)
		return false
	}
	return p.choices.Next()
}

func (p *Stepper) admits(item int) bool {
	return p.search.Admits == nil || p.search.Admits(&p.seated, item)
}
