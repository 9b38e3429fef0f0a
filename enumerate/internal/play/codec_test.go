package play

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"binstretch/model"
)

func TestCodecKeepsAllThatAMachineMayDependOn(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		spec := model.Problem{Bins: 1 + random.IntN(30), Size: 1, Capacity: 1 + random.IntN(1<<random.IntN(40))}.NewSpec(1, 0)
		spec.RegisterBits = random.IntN(41)
		for range 1 + random.IntN(16) {
			spec.Steps = append(spec.Steps, model.StepSpec{MarkBits: random.IntN(20)})
		}
		state, decoded := model.EmptyState(spec.Bins), model.EmptyState(spec.Bins)
		state.Step, state.Register = random.IntN(len(spec.Steps)), random.IntN(1<<spec.RegisterBits)
		for i := range state.Bins {
			if bin := &state.Bins[i]; random.IntN(5) > 0 {
				bin.Load, bin.Marks = spec.MaxLoad-random.IntN(2)*random.IntN(spec.MaxLoad), random.Uint64N(1<<spec.Steps[state.Step].MarkBits)
			} else {
				bin.Closed = true
			}
		}
		codec := NewCodec(&spec)
		key := slices.Repeat([]uint64{math.MaxUint64}, codec.Words)
		codec.Encode(&state, key)
		codec.Decode(key, &decoded)
		require.Equal(t, state, decoded)
	}
}
