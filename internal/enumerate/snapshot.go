package enumerate

import (
	"cmp"
	"context"

	"binstretch/internal/checkpoint"
	"binstretch/internal/enumerate/offline"
)

// Keeper keeps the progress of a search, so that it can be resumed with the same result.
type Keeper interface {
	// Saved returns what an earlier process offered for this search, or nil.
	Saved() *checkpoint.Reader
	// Offer is called wherever the search could be resumed, and once more if it is stopped.
	Offer(stopped bool, write func(*checkpoint.Writer))
}

func (o Options) saved() *checkpoint.Reader {
	if o.Keeper == nil {
		return nil
	}
	return o.Keeper.Saved()
}

func (o Options) offer(stopped bool, write func(*checkpoint.Writer)) {
	if o.Keeper != nil {
		o.Keeper.Offer(stopped, write)
	}
}

// savedResult is the part of a result that grows during a search.
type savedResult struct {
	Tallies         []Tally           `json:"tallies"`
	Counterexamples []*Witness        `json:"counterexamples"`
	Covered         int               `json:"covered"`
	Adversary       offline.Adversary `json:"adversary"`
	States          int64             `json:"states"`
	Steps           int64             `json:"steps"`
}

func (r *Result) save(w *checkpoint.Writer) {
	checkpoint.WriteRecord(w, savedResult{r.Tallies, r.Counterexamples, r.Covered, r.Adversary, r.States, r.Steps})
}

func (r *Result) restore(in *checkpoint.Reader) {
	saved := checkpoint.ReadRecord[savedResult](in)
	copy(r.Tallies, saved.Tallies)
	copy(r.Counterexamples, saved.Counterexamples)
	r.Covered, r.Adversary, r.States, r.Steps = saved.Covered, saved.Adversary, saved.States, saved.Steps
}

// save writes the layers that have yet to be expanded. A set of packings is spelled out where it first occurs.
func (e *statesEngine) save(w *checkpoint.Writer) {
	e.result.save(w)
	checkpoint.WriteRecord(w, e.leastAt)
	w.Int(e.next)
	numbers := map[offline.Set]int{}
	for _, layer := range e.layers[e.next:] {
		w.Int(layer.count())
		for node := range layer.nodes() {
			for _, word := range node.key() {
				w.Uint(word)
			}
			w.Int(node.depth())
			number, known := numbers[node.set()]
			if w.Int(number); !known {
				numbers[node.set()] = len(numbers) + 1
				checkpoint.WriteList(w, e.sets.Packings(node.set()))
			}
		}
	}
}

func (e *statesEngine) restore(ctx context.Context, in *checkpoint.Reader) error {
	e.result.restore(in)
	e.begin(e.result.Adversary)
	e.leastAt, e.next = checkpoint.ReadRecord[[]int](in), in.Int()
	sets, worker := []offline.Set{0}, e.worker(0)
	for _, layer := range e.layers[e.next:] {
		count := in.Int()
		if err := layer.makeRoom(ctx, count); err != nil {
			return err
		}
		for range count {
			for i := range worker.next.key() {
				worker.next[i] = in.Uint()
			}
			depth, number := in.Int(), in.Int()
			if number == 0 {
				number, sets = len(sets), append(sets, e.sets.Intern(checkpoint.ReadList[uint64](in)))
			}
			worker.next.label(sets[number], depth)
			if err := cmp.Or(in.Err(), layer.add(ctx, worker.next, worker.sets.Calculator)); err != nil {
				return err
			}
		}
	}
	return in.Err()
}

type savedInstances struct {
	Length     int         `json:"length"`
	MidLevel   bool        `json:"mid_level"`
	LeastAt    []lastStep  `json:"least_at"`
	ViolatedAt []*lastStep `json:"violated_at"`
}

func (e *instancesEngine) save(w *checkpoint.Writer) {
	e.result.save(w)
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

func (e *instancesEngine) restore(ctx context.Context, in *checkpoint.Reader) error {
	e.result.restore(in)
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

func (e *sampleEngine) save(w *checkpoint.Writer) {
	e.result.save(w)
	checkpoint.WriteRecord(w, e.leastAt)
}

func (e *sampleEngine) restore(in *checkpoint.Reader) error {
	e.result.restore(in)
	e.leastAt = checkpoint.ReadRecord[[]int](in)
	return in.Err()
}
