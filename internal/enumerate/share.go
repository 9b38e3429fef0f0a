package enumerate

import "binstretch/internal/model"

// Share is one of several parts of a search that together hold all its runs. Its zero value is the whole.
//
// Every run takes at most one step across a fixed volume, and belongs to the share of the state that it lands in.
// Each share plays everything below that volume. Above it, runs of different shares can meet, so work is repeated
// there too; nothing is ever left out.
type Share struct {
	Index int // from 0
	Count int
}

// splitAtPercent of the volume leaves little work below it, and late enough that the shares seldom meet.
const splitAtPercent = 47

// owns reports whether the runs through a state belong to this share. It looks at what changes least as a run goes
// on: the step, the register, the volume in closed bins, and the bins that come later in the algorithm's order.
func (s Share) owns(state *model.State, volume int) bool {
	hash := hashKey([]uint64{uint64(state.Step), uint64(state.Register)})
	for position, bin := range state.Bins {
		if bin.Closed {
			continue
		}
		if volume -= bin.Load; position >= len(state.Bins)/2 {
			hash = hashKey([]uint64{hash, uint64(bin.Load)})
		}
	}
	return int(hashKey([]uint64{hash, uint64(volume)})>>33)%s.Count == s.Index
}

// follows reports whether the search goes on after a step from a volume.
func (s *Search) follows(step *model.Step, volume int) bool {
	return s.continues(step) && (s.Share.Count < 2 || s.staysInShare(step, volume))
}

func (s *Search) staysInShare(step *model.Step, volume int) bool {
	// Where there are many origins, those are shared out instead.
	split := max(1, s.maxVolume()*splitAtPercent/100)
	return s.Origins != nil || volume >= split || volume+step.Item < split || s.Share.owns(step.To, volume+step.Item)
}
