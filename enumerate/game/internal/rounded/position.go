package rounded

import "slices"

type verdict int8

const (
	open verdict = iota
	won          // by the algorithm
	lost
)

// position is one that the search has begun on. It has the adversary to move.
type position struct {
	verdict verdict
	// seen is the first reason that was not there when it was last advanced, or unseen if it never was.
	seen    cell
	waiters int // the positions that wait for it
	// It was begun in the round born, and last met in the round met. From the round widens it may wait for more.
	born, met, widens int
	waits             []wait

	levels vector
	offer
	span span

	bins    []bin
	threats []threat // by rising class
	open    []int    // the threats without a verdict
	// excluded is the least class on which the algorithm relies never to come, since there is no room for one.
	excluded int
	reason   []vector // the rooms of the verdict

	prefetched vector // keeps the compiler from dropping the reads
}

// threat is a class that can come, and has no safe bin.
type threat struct {
	class   int
	verdict verdict
	// bin is the one that answers the threat, or else the one to try next, whose outcome level is open.
	bin, level int
	after      offer
	// settled has for each bin what is known to settle its higher and its lower outcome.
	settled  [maxBins][2]cell
	lostBins uint16
}

// advance takes a position as far as the reasons allow. It changes nothing else.
func (s *solver) advance(p *position) {
	if p.seen == unseen {
		if s.begin(p); s.losesToRepeats(p) {
			return
		}
		s.prefetch(p)
	}
	below := new(threat)
	p.open = p.open[:0]
	for i := range p.threats {
		t := &p.threats[i]
		if t.verdict == open {
			t.verdict = s.answer(p, t, below)
		}
		if t.verdict == lost {
			s.settle(p, lost, s.needed(p.offer, t.class, s.roomsAfter(p, t), p.reason))
			return
		}
		if below = t; t.verdict == open {
			p.open = append(p.open, i)
		}
	}
	if p.seen = cell(len(s.reasons)); len(p.open) == 0 {
		s.settle(p, won, s.barred(p, p.reason))
	}
}

func (s *solver) settle(p *position, v verdict, rooms []vector) {
	p.verdict, p.reason = v, s.byVolume(s.merge(p.offer, rooms, v == won))
}

func (s *solver) begin(p *position) {
	p.prepare()
	p.bins, p.excluded, p.seen = s.binsOf(p.levels, p.bins), s.size, firstReason
	volume, _ := s.toCome(p.levels)
	for class := s.nextThreat(p.bins, min(s.size, volume)-1); class >= 0; class = s.nextThreat(p.bins, class-1) {
		if class > min(p.largest(), p.free) {
			p.excluded = class
		} else {
			p.threats = append(p.threats, threat{class: class})
		}
	}
	slices.Reverse(p.threats)
}

// losesToRepeats settles a position in which the adversary need only repeat one threat. The search would find that
// too, but would try every order in which the bins can take those items.
func (s *solver) losesToRepeats(p *position) bool {
	for i := range p.threats {
		if room := s.roomToRepeat(p.levels, p.threats[i].class); room != 0 && p.has(room) {
			s.settle(p, lost, append(p.reason, room))
			return true
		}
	}
	return false
}

// prefetch reads the newest reason for each outcome. No branch waits for these reads, so their cache misses overlap.
func (s *solver) prefetch(p *position) {
	if len(p.threats) == 0 {
		return
	}
	least, most, read := p.threats[0].class, p.threats[len(p.threats)-1].class, vector(0)
	for _, b := range p.bins {
		for level := b.level + least; level <= min(b.level+most+1, s.capacity); level++ {
			read += s.reasons[b.at(level)]
		}
	}
	p.prefetched = read
}

// answer looks for a bin that is known to win both outcomes of a threat.
func (s *solver) answer(p *position, t, below *threat) verdict {
	for n := range p.bins {
		// The bin of the threat below is the likeliest.
		if i := (below.bin + n) % len(p.bins); t.mayTake(p, i) && s.wins(p, t, below, i) {
			t.bin = i
			return won
		}
	}
	return s.pickBin(p, t)
}

// pickBin rules out the bins that are known to lose a threat. Of the others it prefers one that has won an outcome,
// then one whose open outcome was last won with another offer, and then the fullest.
func (s *solver) pickBin(p *position, t *threat) verdict {
	best := -1
	for i := range p.bins {
		if !t.mayTake(p, i) {
			continue
		}
		b, settled := &p.bins[i], &t.settled[i]
		low, high := b.outcomes(t.class)
		level, promise := high, 1
		if settled[0] != unseen {
			level, promise = low, 4
		} else if settled[1] != unseen {
			promise = 4
		}
		loss := s.known(s.cell(b, level), p.seen, false, p.offer, t.class)
		if loss == unseen && promise == 1 && low != high {
			loss = s.known(s.cell(b, low), p.seen, false, p.offer, t.class)
		}
		if loss != unseen {
			settled[0], t.lostBins = loss, t.lostBins|1<<i
			continue
		}
		if c := b.at(level); c >= firstReason && s.isWin(c) {
			promise++
		} else if c >= firstReason {
			promise--
		}
		if promise > best {
			t.bin, t.level, best = i, level, promise
		}
	}
	if best < 0 {
		return lost
	}
	return open
}

func (t *threat) mayTake(p *position, bin int) bool {
	return p.bins[bin].takes(t.class) && t.lostBins>>bin&1 == 0
}

// wins reports whether both outcomes of a threat in a bin are known to be won.
func (s *solver) wins(p *position, t, below *threat, bin int) bool {
	b, settled := &p.bins[bin], &t.settled[bin]
	low, high := b.outcomes(t.class)
	if settled[0] == unseen {
		settled[0] = s.known(s.cell(b, high), p.seen, true, p.offer, t.class)
	}
	switch {
	case settled[1] != unseen:
	case low == high:
		settled[1] = settled[0]
	case below.class == t.class-1 && below.settled[bin][0] != unseen && below.lostBins>>bin&1 == 0:
		// These levels are won even after a smaller class.
		settled[1] = below.settled[bin][0]
	default:
		settled[1] = s.known(s.cell(b, low), p.seen, true, p.offer, t.class)
	}
	return settled[0] != unseen && settled[1] != unseen
}

// roomsAfter returns the rooms that the adversary needs after a threat that no bin answers.
func (s *solver) roomsAfter(p *position, t *threat) (rooms []vector) {
	for i := range p.bins {
		rooms = append(rooms, s.rooms(t.settled[i][0])...)
	}
	return rooms
}
