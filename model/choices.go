package model

import "math/rand/v2"

// Choices settles what the paper leaves open during one step. A nil *Choices always takes the default.
//
// To try every way, repeat the step from the same state until Next returns false.
type Choices struct {
	taken  []choice
	asked  int
	random *rand.Rand
}

type choice struct{ option, options int }

// RandomChoices returns choices that are drawn at random. They have no next way.
func RandomChoices(random *rand.Rand) *Choices { return &Choices{random: random} }

// Pick returns one of options alternatives, of which 0 is the default.
func (c *Choices) Pick(options int) int {
	switch {
	case c == nil || options < 2:
		return 0
	case c.random != nil:
		return c.random.IntN(options)
	case c.asked == len(c.taken):
		c.taken = append(c.taken, choice{options: options})
	}
	c.asked++
	return c.taken[c.asked-1].option
}

// Next moves on to the next way to take the step. After the last it returns false, ready for a new step.
func (c *Choices) Next() bool {
	if c == nil {
		return false
	}
	c.asked = 0
	for len(c.taken) > 0 {
		last := &c.taken[len(c.taken)-1]
		if last.option++; last.option < last.options {
			return true
		}
		c.taken = c.taken[:len(c.taken)-1]
	}
	return false
}
