package states

import (
	"cmp"
	"context"

	"binstretch/enumerate/internal/offline"
	"binstretch/enumerate/internal/play"
	"binstretch/internal/sys/checkpoint"
)

// save writes the layers that have yet to be expanded. A set of packings is spelled out where it first occurs.
func (e *engine) save(w *checkpoint.Writer) {
	play.Save(w, e.result)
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

func (e *engine) restore(ctx context.Context, in *checkpoint.Reader) error {
	play.Restore(in, e.result)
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
