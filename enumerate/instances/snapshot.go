package instances

import (
	"context"

	"binstretch/enumerate/internal/play"
	"binstretch/internal/sys/checkpoint"
)

type savedInstances struct {
	Length     int         `json:"length"`
	MidLevel   bool        `json:"mid_level"`
	LeastAt    []lastStep  `json:"least_at"`
	ViolatedAt []*lastStep `json:"violated_at"`
}

func (e *engine) save(w *checkpoint.Writer) {
	play.Save(w, e.result)
	checkpoint.WriteRecord(w, savedInstances{e.length, e.midLevel, e.leastAt, e.violatedAt})
	e.multisets.save(w)
	w.Int(len(e.graph.states))
	for _, state := range e.graph.states {
		checkpoint.WriteList(w, state.key)
		w.Int(state.volume)
		checkpoint.WriteList(w, state.ends)
		checkpoint.WriteList(w, state.successors)
	}
	checkpoint.WriteList(w, e.origins)
	for _, states := range e.reached {
		checkpoint.WriteList(w, states)
	}
}

func (e *engine) restore(ctx context.Context, in *checkpoint.Reader) error {
	play.Restore(in, e.result)
	saved := checkpoint.ReadRecord[savedInstances](in)
	if err := e.multisets.restore(ctx, in); err != nil {
		return err
	}
	e.length, e.midLevel, e.leastAt, e.violatedAt = saved.Length, saved.MidLevel, saved.LeastAt, saved.ViolatedAt
	for range in.Int() {
		state := &e.graph.states[e.graph.intern(checkpoint.ReadList[uint64](in), in.Int())]
		state.ends, state.successors = checkpoint.ReadList[int32](in), checkpoint.ReadList[stateID](in)
	}
	e.origins = checkpoint.ReadList[stateID](in)
	e.reached = make([][]stateID, len(e.multisets.levels[e.length].multisets))
	for index := range e.reached {
		e.reached[index] = checkpoint.ReadList[stateID](in)
	}
	return in.Err()
}

// save writes the oracle's answers, from which all else is quick to build again.
func (m *Multisets) save(w *checkpoint.Writer) {
	w.Int(m.calls)
	w.Int(len(m.levels) - 1)
	for _, level := range m.levels[:len(m.levels)-1] {
		for _, multiset := range level.multisets {
			w.Int(int(multiset.children))
		}
	}
}

// restore fills multisets that have not grown yet.
func (m *Multisets) restore(ctx context.Context, in *checkpoint.Reader) error {
	m.calls = in.Int()
	for length := range in.Int() {
		for index := range m.levels[length].multisets {
			m.levels[length].multisets[index].children = int32(in.Int())
		}
		if err := m.addLevel(ctx); err != nil {
			return err
		}
	}
	return in.Err()
}
