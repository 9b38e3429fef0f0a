package play

import (
	"math/bits"

	"binstretch/model"
)

// Codec packs a state into a key of fixed length, and back. Two states have the same key only if they agree in
// all that [model.Machine] may depend on.
type Codec struct {
	Words            int
	stepBits         uint
	headBits         uint // the step and the register
	loadBits         uint
	markBits         []uint // by step
	closed, loadMask uint64
}

// NewCodec returns the codec for a machine.
func NewCodec(spec *model.Spec) *Codec {
	// A closed bin is written as a load that no open bin has.
	c := &Codec{stepBits: uint(bits.Len(uint(len(spec.Steps) - 1))), closed: uint64(spec.MaxLoad + 1)}
	c.headBits = c.stepBits + uint(spec.RegisterBits)
	c.loadBits = uint(bits.Len64(c.closed))
	c.loadMask = 1<<c.loadBits - 1
	for _, step := range spec.Steps {
		c.markBits = append(c.markBits, uint(step.MarkBits))
		words, used, width := 1, c.headBits, c.loadBits+uint(step.MarkBits)
		for range spec.Bins {
			if used += width; used > 64 {
				words, used = words+1, width
			}
		}
		c.Words = max(c.Words, words)
	}
	return c
}

// Encode writes a state into a key of Words words.
func (c *Codec) Encode(state *model.State, key []uint64) {
	word := uint64(state.Step) | uint64(state.Register)<<(c.stepBits&63)
	if word>>(c.headBits&63) != 0 {
		panic("enumerate: the register is wider than the machine's spec says")
	}
	markBits := c.markBits[state.Step]
	at, used, width, markMask := 0, c.headBits, c.loadBits+markBits, uint64(1)<<(markBits&63)-1
	for i := range state.Bins {
		bin := &state.Bins[i]
		field := uint64(bin.Load) | bin.Marks&markMask<<(c.loadBits&63)
		if bin.Closed {
			field = c.closed
		}
		if used+width > 64 {
			key[at] = word
			at, word, used = at+1, 0, 0
		}
		word |= field << (used & 63)
		used += width
	}
	for ; at < c.Words; at++ {
		key[at], word = word, 0
	}
}

// Decode fills a state that already has the right number of bins. They are numbered in their order.
func (c *Codec) Decode(key []uint64, state *model.State) {
	head := key[0] & (1<<c.headBits - 1)
	state.Step, state.Register = int(head&(1<<c.stepBits-1)), int(head>>c.stepBits)
	at, used, width := 0, c.headBits, c.loadBits+c.markBits[state.Step]
	for i := range state.Bins {
		if used+width > 64 {
			at, used = at+1, 0
		}
		field := key[at] >> (used & 63) & (1<<(width&63) - 1)
		used += width
		if field == c.closed {
			state.Bins[i] = model.Bin{ID: int32(i), Closed: true}
		} else {
			state.Bins[i] = model.Bin{ID: int32(i), Load: int(field & c.loadMask), Marks: field >> (c.loadBits & 63)}
		}
	}
}

// HashKey mixes the words of a key. Stored shards depend on it.
func HashKey(key []uint64) uint64 {
	var hash uint64
	for _, word := range key {
		high, low := bits.Mul64(hash^word^0x2545f4914f6cdd1d, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	return hash * 0xd6e8feb86659fd93
}
