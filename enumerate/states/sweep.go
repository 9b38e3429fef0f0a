package states

import (
	"context"
	"math/bits"
	"unsafe"

	"binstretch/enumerate"
	"binstretch/enumerate/internal/offline"
	"binstretch/enumerate/internal/play"
	"binstretch/internal/sys/workers"
	"binstretch/model"
)

// sweep expands the nodes of a search layer by layer. Volume only grows, so a layer is whole when its turn comes.
type sweep struct {
	*play.Search
	// Nodes past these bounds are left out.
	topVolume, topDepth int

	codec   *play.Codec
	stride  int
	parts   int
	sets    *offline.Store
	layers  []layer // by volume
	workers []*sweepWorker
}

// sweepWorker is one worker of a sweep.
type sweepWorker struct {
	*play.Stepper
	monitor  enumerate.Monitor
	readings *enumerate.Readings
	judge    play.Judge
	sets     packings
	next     node
	// pending holds successors by item and part, so that a table is locked once for many.
	pending [][]uint64
	steps   int64
	_       [64]byte // keeps the counters of two workers off one cache line
}

func partsPerLayer(s *play.Search) int {
	return 1 << bits.Len(uint(4*(s.Workers-1)/s.Machine.Spec().Size))
}

// reserveLayers asks the memory guard for the empty layers of a sweep, of which there can be a million.
func reserveLayers(ctx context.Context, s *play.Search, topVolume int) error {
	return play.Reserve(ctx, topVolume*int(unsafe.Sizeof(layer{})+uintptr(partsPerLayer(s))*unsafe.Sizeof(nodeTable{})))
}

func newSweep(s *play.Search, adversary enumerate.Adversary, topVolume, topDepth int) *sweep {
	spec := s.Machine.Spec()
	w := &sweep{
		Search: s, topVolume: topVolume, topDepth: topDepth,
		codec: play.NewCodec(spec, s.Interchangeable), sets: offline.NewStore(spec.Bins, spec.Size, adversary),
		parts: partsPerLayer(s), layers: make([]layer, topVolume+1),
		workers: make([]*sweepWorker, s.Workers),
	}
	w.stride = w.codec.Words + 1
	if s.MaxItems > 0 {
		// The number of items then decides what may follow, so it is part of the key.
		w.stride++
		w.topDepth = min(topDepth, s.MaxItems-1)
	}
	for volume := range w.layers {
		w.layers[volume] = make(layer, w.parts)
		for part := range w.parts {
			w.layers[volume][part].stride = w.stride
		}
	}
	return w
}

func (w *sweep) worker(index int) *sweepWorker {
	if w.workers[index] == nil {
		w.workers[index] = &sweepWorker{
			judge: w.NewJudge(), Stepper: w.NewStepper(w.codec), monitor: w.NewMonitor(), readings: enumerate.NewReadings(len(w.Probes)),
			sets: newPackings(w.Search, w.sets), next: make(node, w.stride, w.stride+8),
			pending: make([][]uint64, (w.Machine.Spec().Size+1)*w.parts),
		}
	}
	return w.workers[index]
}

// keyOf returns a scratch node with the key of a state that depth items lead to.
func (w *sweep) keyOf(worker *sweepWorker, state *model.State, depth int) node {
	w.codec.Encode(state, worker.next)
	if w.MaxItems > 0 {
		worker.next[w.codec.Words] = uint64(depth)
	}
	return worker.next
}

// seed adds the origins of a volume to its layer, and takes their readings.
func (w *sweep) seed(ctx context.Context, volume int) error {
	worker, set, layer := w.worker(0), w.worker(0).sets.atOrigin(), w.layers[volume]
	for origin := range w.OriginsAt(ctx, volume) {
		start := model.StartStep(origin)
		worker.readings.Weight = 1
		worker.monitor(&start, worker.readings)
		next := w.keyOf(worker, origin, 0)
		next.label(set, 0)
		if err := layer.add(ctx, next, worker.sets.Calculator); err != nil {
			return err
		}
		if ctx.Err() != nil {
			break
		}
	}
	return context.Cause(ctx)
}

// eachNode visits the nodes of a layer in parallel, and then passes on the successors that are still pending.
func (w *sweep) eachNode(ctx context.Context, volume int, visit func(worker *sweepWorker, part, slot int) error) error {
	layer, spec := w.layers[volume], w.Machine.Spec()
	spans := layer.spans(max(1, 1<<15/(spec.Size*spec.Bins)))
	return workers.Run(ctx, w.Workers, len(spans), func(index, task int) error {
		worker, span, nodes := w.worker(index), spans[task], 0
		for slot := span.first; slot < span.end; slot++ {
			if layer[span.part].at(slot).vacant() {
				continue
			}
			nodes++
			if err := visit(worker, span.part, slot); err != nil {
				return err
			}
		}
		w.Meter.Add(nodes)
		return nil
	}, func(index int) error { return w.flushAll(ctx, index, volume) })
}

// expand plays every step from a layer, takes the readings, and adds the successors to the later layers.
// Doing so twice adds nothing new, so a layer that was interrupted can be expanded again.
func (w *sweep) expand(ctx context.Context, volume int) error {
	if err := w.seed(ctx, volume); err != nil || w.layers[volume].count() == 0 {
		return err
	}
	return w.eachNode(ctx, volume, func(worker *sweepWorker, part, slot int) error {
		return w.expandNode(ctx, worker, volume, w.layers[volume][part].at(slot))
	})
}

// batchWords is how much a worker collects for one table before it tries the lock. With mostBatches times that, it waits.
const batchWords, mostBatches = 512, 64

func (w *sweep) expandNode(ctx context.Context, worker *sweepWorker, volume int, from node) (err error) {
	set, depth := from.set(), from.depth()+1
	largestKept := w.topVolume - volume
	if depth > w.topDepth {
		largestKept = 0
	}
	worker.Seat(from)
	worker.PlayUpTo(ctx, worker.sets.largestItem(set, volume), func(step *model.Step, weight int) {
		worker.steps += int64(weight)
		worker.readings.Weight = int64(weight)
		worker.monitor(step, worker.readings)
		if step.Item > largestKept || !w.Follows(step, volume) || err != nil {
			return
		}
		next := w.keyOf(worker, step.To, depth)
		next.label(worker.sets.after(set, volume, step.Item), depth)
		batch := step.Item*w.parts + w.layers[volume].partOf(next.key())
		pending := worker.pending[batch]
		for _, word := range next {
			pending = append(pending, word)
		}
		worker.pending[batch] = pending
		if len(pending) >= batchWords {
			err = w.flush(ctx, worker, volume, batch, len(pending) >= mostBatches*batchWords)
		}
	})
	return err
}

// flush merges a batch into its table. If another worker has the table, it waits only if it must.
func (w *sweep) flush(ctx context.Context, worker *sweepWorker, volume, batch int, wait bool) error {
	table, nodes := &w.layers[volume+batch/w.parts][batch%w.parts], worker.pending[batch]
	if wait {
		table.mu.Lock()
	} else if !table.mu.TryLock() {
		return nil
	}
	defer table.mu.Unlock()
	worker.pending[batch] = nodes[:0]
	return table.merge(ctx, nodes, worker.sets.Calculator)
}

func (w *sweep) flushAll(ctx context.Context, index, volume int) error {
	worker := w.worker(index)
	for _, wait := range [...]bool{false, true} {
		for batch, nodes := range worker.pending {
			if len(nodes) == 0 {
				continue
			}
			if err := w.flush(ctx, worker, volume, batch, wait); err != nil {
				return err
			}
		}
	}
	return nil
}
