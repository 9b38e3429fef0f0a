package states

import (
	"binstretch/enumerate/internal/offline"
	"binstretch/enumerate/internal/play"
)

// packings applies a search's guarantee to sets of offline loads. Each goroutine has its own.
type packings struct {
	*offline.Calculator
	store        *offline.Store
	held         []int
	maxVolume    int
	unguaranteed bool
}

func newPackings(s *play.Search, store *offline.Store) packings {
	return packings{store.NewCalculator(), store, s.Held, s.MaxVolume(), s.Unguaranteed}
}

func (p *packings) atOrigin() offline.Set {
	set := offline.NoItems
	for _, item := range p.held {
		set = p.Add(set, item)
	}
	return set
}

// largestItem returns the largest item that the adversary may send at a volume.
func (p *packings) largestItem(set offline.Set, volume int) int {
	return min(p.store.Room(set), p.maxVolume-volume)
}

// after returns the set after an item that arrives at a volume.
func (p *packings) after(set offline.Set, volume, item int) offline.Set {
	if p.unguaranteed {
		return set
	}
	return p.After(set, item, p.maxVolume-volume-item)
}
