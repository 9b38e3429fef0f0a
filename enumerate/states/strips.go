package states

import (
	"context"
	"iter"
	"math/bits"

	"binstretch/enumerate/internal/play"
	"binstretch/internal/sys/workers"
)

// Items that are alike lead to evenly spaced keys, one in each of some consecutive layers. To add those to their tables
// one by one would miss the cache for each. So they are merged in strips first, where they lie side by side, and
// a layer takes its nodes out of the strips when its turn comes.

// A band is stripWidth consecutive layers. Fewer than fewestForStrip items go straight to the tables.
const stripWidth, fewestForStrip = 32, 3

// strip is a line, followed by a node's label or zero for each layer of a band. The line is the key in the first of
// those layers, and then what the key gains with each further one.
type strip []uint64

func (s strip) labels() []uint64 { return s[len(s)-stripWidth:] }

// stripTable holds some of the strips of a band.
type stripTable struct {
	// lines has the number of each strip, from 1, in place of a label.
	lines nodeTable
	pages [][]uint64
}

const stripsPerPage = 64

func (t *stripTable) at(number int) strip {
	length := t.lines.stride - 1 + stripWidth
	return t.pages[number/stripsPerPage][number%stripsPerPage*length:][:length]
}

// stripOf returns the strip of a line, which it adds if there is none.
func (t *stripTable) stripOf(ctx context.Context, line []uint64) (strip, error) {
	if t.lines.isFull() {
		if err := t.lines.grow(ctx); err != nil {
			return nil, err
		}
	}
	held := t.lines.at(t.lines.slotOf(line))
	if held.vacant() {
		if t.lines.count%stripsPerPage == 0 {
			page, err := t.lines.spare.take(ctx, stripsPerPage*(len(line)+stripWidth))
			if err != nil {
				return nil, err
			}
			t.pages = append(t.pages, page)
		}
		copy(t.at(t.lines.count), line)
		t.lines.count++
		held[copy(held, line)] = uint64(t.lines.count)
	}
	return t.at(int(held[len(line)]) - 1), nil
}

// column yields the nodes that a page has for a layer of its band. Each is valid until the next.
func (t *stripTable) column(page, place int, into node) iter.Seq[node] {
	return func(yield func(node) bool) {
		key := into.key()
		for number := page * stripsPerPage; number < min((page+1)*stripsPerPage, t.lines.count); number++ {
			s := t.at(number)
			if into[len(key)] = s.labels()[place]; into.vacant() {
				continue
			}
			for i := range key {
				key[i] = s[i] + uint64(place)*s[len(key)+i]
			}
			if !yield(into) {
				return
			}
		}
	}
}

// band is the tables of strips for some layers. There are several, so that workers seldom wait for each other.
type band []stripTable

// stripParts returns the number of tables in a band.
func (w *traversal) stripParts() int {
	return min(1<<bits.Len(uint(8*(w.Workers-1)*stripWidth/w.Machine.Spec().Size)), 128)
}

// Strips pay only where many items are alike and the tables outgrow the cache. With many origins, they do so sooner.
const leastSizeForStrips, leastSizeWithOrigins = 80, stripWidth

func (w *traversal) useStrips() {
	least := leastSizeForStrips
	if w.Origins != nil {
		least = leastSizeWithOrigins
	}
	if w.Machine.Spec().Size < least || !w.LargestIsWorst || w.Interchangeable {
		return
	}
	w.bands = make([]band, w.topVolume/stripWidth+1)
	for i := range w.bands {
		w.bands[i] = make(band, w.stripParts())
		for part := range w.bands[i] {
			w.bands[i][part].lines.shape(2*(w.stride-1), &w.spare)
		}
	}
}

// sendToStrips is sendEach for many items. A batch has, for each strip, its line, the label of the node that the items
// arrive at, and the first and last of them.
func (w *traversal) sendToStrips(
	ctx context.Context, worker *traversalWorker, volume int, from node, first, last int,
) error {
	key, growth, parts := worker.next.key(), worker.growth.key(), len(w.bands[0])
	if worker.forStrips == nil {
		worker.forStrips = make([][]uint64, (w.Machine.Spec().Size/stripWidth+2)*parts)
	}
	for start := first - (volume+first)%stripWidth; start <= last; start += stripWidth {
		line := worker.line[:0]
		for i, word := range key {
			line = append(line, word+uint64(start-first)*growth[i])
		}
		batch := ((volume+start)/stripWidth-volume/stripWidth)*parts + int(play.HashKey(line)>>8)&(parts-1)
		pending := worker.forStrips[batch]
		for _, words := range [...][]uint64{line, growth} {
			for _, word := range words { //nolint:staticcheck // for a word or two, a loop is quicker than a call to copy
				pending = append(pending, word)
			}
		}
		items := uint64(max(first, start))<<32 | uint64(min(last, start+stripWidth-1))
		if worker.forStrips[batch] = append(pending, from[len(from)-1], items); len(pending) >= batchWords {
			if err := w.flushToStrips(ctx, worker, volume, batch, len(pending) >= mostBatches*batchWords); err != nil {
				return err
			}
		}
	}
	return nil
}

// flushToStrips merges a batch into its strips. If another worker has their table, it waits only if it must.
func (w *traversal) flushToStrips(ctx context.Context, worker *traversalWorker, volume, batch int, wait bool) error {
	parts, lineWords := len(w.bands[0]), 2*(w.stride-1)
	table, pending := &w.bands[volume/stripWidth+batch/parts][batch%parts], worker.forStrips[batch]
	if !table.lines.lock(wait) {
		return nil
	}
	defer table.lines.mu.Unlock()
	worker.forStrips[batch] = pending[:0]

	// Each pass reads what the next one needs, so that the cache misses overlap.
	table.lines.prefetch(pending, lineWords+2)
	found := worker.found[:0]
	for at := 0; at < len(pending); at += lineWords + 2 {
		s, err := table.stripOf(ctx, pending[at:at+lineWords])
		if err != nil {
			return err
		}
		first, last := int(pending[at+lineWords+1]>>32), int(uint32(pending[at+lineWords+1]))
		found = append(found, s.labels()[(volume+first)%stripWidth:][:last-first+1])
	}
	worker.found = found
	var read uint64
	for _, labels := range found {
		read += labels[0] + labels[len(labels)/3] + labels[2*len(labels)/3] + labels[len(labels)-1]
	}
	table.lines.prefetched = read
	for i, labels := range found {
		sent := pending[i*(lineWords+2)+lineWords:]
		worker.sets.mergeAfter(labels, node(sent[:1]), volume, int(sent[1]>>32))
	}
	return nil
}

// pour adds to a layer its nodes in the strips. To do so twice adds nothing new.
func (w *traversal) pour(ctx context.Context, volume int) error {
	if w.bands == nil {
		return nil
	}
	tables, pages := w.bands[volume/stripWidth], 0
	for i := range tables {
		pages = max(pages, len(tables[i].pages))
	}
	const pagesPerTask = 16
	tasks := (pages + pagesPerTask - 1) / pagesPerTask * len(tables)
	err := workers.Run(ctx, w.Workers, tasks, func(index, task int) error {
		worker, first := w.worker(index), task/len(tables)*pagesPerTask
		for page := first; page < first+pagesPerTask; page++ {
			for range tables[task%len(tables)].column(page, volume%stripWidth, worker.next) {
				if err := w.send(ctx, worker, volume, 0); err != nil {
					return err
				}
			}
		}
		return nil
	}, func(index int) error { return w.flushAll(ctx, index, volume) })
	if err == nil && volume%stripWidth == stripWidth-1 {
		for i := range tables {
			for _, page := range tables[i].pages {
				w.spare.put(page)
			}
			tables[i].lines.release()
			tables[i].pages = nil
		}
	}
	return err
}

// inStrips yields the nodes that the strips have for a layer, some of them with the same key.
func (w *traversal) inStrips(volume int) iter.Seq[node] {
	return func(yield func(node) bool) {
		if w.bands == nil || volume > w.topVolume {
			return
		}
		tables, scratch := w.bands[volume/stripWidth], make(node, w.stride)
		for i := range tables {
			for page := range tables[i].pages {
				for held := range tables[i].column(page, volume%stripWidth, scratch) {
					if !yield(held) {
						return
					}
				}
			}
		}
	}
}
