package methods

// knapsack finds the heaviest way to fill one bin, exactly, by dynamic programming over the room.
type knapsack struct {
	kinds   []kind
	bundles []bundle
	best    []int // the most weight that fits each room
}

// bundle is some items of one kind, taken together or not at all. Bundles of 1, 2, 4, ... make up any count.
type bundle struct {
	kind, count int
	taken       []bool // whether it improved on the earlier bundles, for each room
}

func newKnapsack(kinds []kind, size int) *knapsack {
	s := &knapsack{kinds: kinds, best: make([]int, size+1)}
	for k, kind := range kinds {
		for count, left := 1, kind.mostPerBin(size); left > 0; count, left = 2*count, left-count {
			s.bundles = append(s.bundles, bundle{kind: k, count: min(count, left), taken: make([]bool, size+1)})
		}
	}
	return s
}

// work is the number of steps that heaviest takes.
func (s *knapsack) work() int { return (1 + len(s.bundles)) * len(s.best) }

// heaviest returns how many items of each kind the heaviest bin holds, and its weight.
func (s *knapsack) heaviest(weights []int) (pattern []int, weight int) {
	size := len(s.best) - 1
	clear(s.best)
	for _, b := range s.bundles {
		clear(b.taken)
		volume, gain := b.count*s.kinds[b.kind].size, b.count*weights[b.kind]
		for room := size; room >= volume; room-- {
			if with := s.best[room-volume] + gain; with > s.best[room] {
				s.best[room], b.taken[room] = with, true
			}
		}
	}
	pattern = make([]int, len(s.kinds))
	for i, room := len(s.bundles)-1, size; i >= 0; i-- {
		if b := s.bundles[i]; b.taken[room] {
			pattern[b.kind] += b.count
			room -= b.count * s.kinds[b.kind].size
		}
	}
	return pattern, s.best[size]
}
