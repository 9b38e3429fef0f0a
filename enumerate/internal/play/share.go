package play

import "binstretch/model"

// splitAtPercent of the volume leaves little work below it, and late enough that the shares seldom meet.
const splitAtPercent = 47

// owns reports whether the runs through a state belong to this share. It looks at what changes least as a run goes
// on: the step, the register, the volume in closed bins, and the bins that come later in the algorithm's order.
func (s *Search) owns(state *model.State, volume int) bool {
	hash := HashKey([]uint64{uint64(state.Step), uint64(state.Register)})
	for position, bin := range state.Bins {
		if bin.Closed {
			continue
		}
		if volume -= bin.Load; position >= len(state.Bins)/2 {
			hash = HashKey([]uint64{hash, uint64(bin.Load)})
		}
	}
	return int(HashKey([]uint64{hash, uint64(volume)})>>33)%s.Share.Count == s.Share.Index
}

// Follows reports whether the search goes on after a step from a volume.
func (s *Search) Follows(step *model.Step, volume int) bool {
	return s.Continues(step) && (s.Share.Count < 2 || s.staysInShare(step, volume))
}

func (s *Search) staysInShare(step *model.Step, volume int) bool {
	split := s.OwnFrom()
	return volume >= split || volume+step.Item < split || s.owns(step.To, volume+step.Item)
}

// OwnFrom returns the volume from which every run stays in this share.
func (s *Search) OwnFrom() int {
	if s.Share.Count < 2 || s.Origins != nil { // where there are many origins, those are shared out instead
		return 0
	}
	return max(1, s.MaxVolume()*splitAtPercent/100)
}
