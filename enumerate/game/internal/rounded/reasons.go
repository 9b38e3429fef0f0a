package rounded

import (
	"errors"
	"math"
	"slices"

	"binstretch/internal/sys/hugepages"
	"binstretch/internal/sys/limits"
)

// reasons has all that the search has learnt, in the order in which it did. The algorithm wins from some levels if
// none of the rooms of a win is on offer, and loses if all the rooms of a loss are.
// Its rooms are in order of rising volume. A reason is known by the place of its first word.
type reasons []vector

// The words of a reason. Only the first ever changes.
const (
	linkWord  = iota // the next older reason for the same levels, and writtenBit
	countWord        // twice the number of rooms, and 1 for a loss
	levelsWord
	firstRoom
)

const writtenBit = 1 << 32

func (r reasons) older(c cell) cell { return cell(r[c+linkWord]) }

func (r reasons) isWin(c cell) bool { return c < firstReason || r[c+countWord]&1 == 0 }

func (r reasons) isWritten(c cell) bool {
	return c == finished || c == written || c >= firstReason && r[c+linkWord]&writtenBit != 0
}

func (r reasons) rooms(c cell) []vector {
	if c < firstReason {
		return nil
	}
	return r[c+firstRoom:][:r[c+countWord]>>1]
}

// learn adds a reason for some levels. A win takes the place of those that it makes useless.
func (s *solver) learn(levels vector, bins []bin, isWin bool, rooms []vector) error {
	if needed := len(s.reasons) + firstRoom + len(rooms); needed > math.MaxUint32 {
		return errors.New("the search's limit of 32 GiB for what it learns was reached")
	} else if needed > cap(s.reasons) {
		if err := limits.Reserve(s.ctx, uint64(needed)*8*3/2); err != nil {
			return err
		}
		grown := make(reasons, 0, needed*3/2)
		hugepages.Prefer(grown)
		s.reasons = append(grown, s.reasons...)
	}
	c, count := cell(len(s.reasons)), vector(2*len(rooms))
	if !isWin {
		count++
	}
	s.reasons = append(append(s.reasons, vector(bins[0].at(bins[0].level)), count, levels), rooms...)
	mark(bins, c)
	for old := s.older(c); isWin && old >= firstReason; old = s.older(old) {
		if s.isWin(old) && s.follows(rooms, s.rooms(old), 0) {
			s.reasons[c+linkWord] = vector(s.older(old))
		} else {
			c = old
		}
	}
	return nil
}

// known returns a win, or a loss, that settles the position with the levels of a cell and one more item than an
// offer, or else unseen. It looks at no reason before since.
func (s *solver) known(c, since cell, isWin bool, o offer, class int) cell {
	if isWin && c.alwaysWins() {
		return c
	}
	for ; c >= since; c = s.older(c) {
		if s.isWin(c) == isWin &&
			(isWin && !o.hasAnyAfter(s.rooms(c), class) || !isWin && o.hasAllAfter(s.rooms(c), class)) {
			return c
		}
	}
	return unseen
}

// A reason with more than fewRooms is merged, and each of its rooms is tried with as many before it.
const fewRooms = 8

// merge makes a long reason shorter, so that it still settles the position of an offer. Two rooms of a win give way
// to one that both cover, and two of a loss to one that covers both. Such a reason settles hardly fewer positions,
// and the reasons that build on it are shorter too.
func (s *solver) merge(o offer, rooms []vector, isWin bool) []vector {
	if len(rooms) <= fewRooms {
		return rooms
	}
	slices.Sort(rooms)
	kept := rooms[:0]
rooms:
	for _, room := range rooms {
		for i := len(kept) - 1; i >= max(0, len(kept)-fewRooms); i-- {
			merged, larger := s.placewise(kept[i], room)
			if !isWin {
				merged = larger
			}
			if o.has(merged) != isWin {
				kept[i] = merged
				continue rooms
			}
		}
		kept = append(kept, room)
	}
	return kept
}

// needed picks few rooms on offer from which a class leads to all the rooms after it.
func (s *solver) needed(o offer, class int, after, needed []vector) []vector {
	if len(after) == 0 {
		return append(needed, vector(class))
	}
	slices.Sort(after)
rooms:
	for _, room := range slices.Backward(after) {
		var pick vector
		for before := range s.before(room, class, o.largest()+1) {
			if slices.ContainsFunc(needed, func(other vector) bool { return s.covers(other, before) }) {
				continue rooms
			}
			if pick == 0 && o.has(before) {
				pick = before
			}
		}
		needed = append(needed, pick)
	}
	return needed
}

// barred returns the least rooms to bar, so that every threat has an answer that follows.
func (s *solver) barred(p *position, barred []vector) []vector {
	if p.excluded < s.size {
		barred = append(barred, vector(p.excluded))
	}
	// Small classes bar small rooms, which often let a larger class have another answer for nothing.
	var previous cell
	missing := make([]vector, 0, 64)
	for i := range p.threats {
		t := &p.threats[i]
		answer := t.settled[t.bin]
		missing = s.appendUnbarred(missing[:0], s.rooms(answer[0]), barred, t.class, p.excluded)
		// A win that follows a class follows every larger one.
		if answer[1] != previous && answer[1] != answer[0] {
			missing = s.appendUnbarred(missing, s.rooms(answer[1]), barred, t.class, p.excluded)
		}
		if len(missing) > 0 && s.hasBinThatFollows(p.bins, barred, t.class) {
			continue
		}
		for _, room := range missing {
			barred = s.bar(barred, room)
		}
		previous = answer[0]
	}
	return barred
}

// appendUnbarred adds the rooms that are not barred, and that a class can turn into one of next. It reorders barred.
func (s *solver) appendUnbarred(rooms, next, barred []vector, class, excluded int) []vector {
	for _, room := range next {
		if s.at(room, 0) >= excluded {
			continue
		}
		for before := range s.before(room, class, excluded) {
			if i := s.firstCovered(before, barred); i < 0 {
				rooms = append(rooms, before)
			} else {
				barred[i], barred[i/4] = barred[i/4], barred[i] // it may well serve again
			}
		}
	}
	return rooms
}

func (s *solver) bar(barred []vector, room vector) []vector {
	if s.firstCovered(room, barred) >= 0 {
		return barred
	}
	kept := barred[:0]
	for _, other := range barred {
		if !s.covers(other, room) {
			kept = append(kept, other)
		}
	}
	return append(kept, room)
}

func (s *solver) hasBinThatFollows(bins []bin, barred []vector, class int) bool {
	for i := range bins {
		if b := &bins[i]; b.takes(class) {
			low, high := b.outcomes(class)
			if s.follower(s.cell(b, high), barred, class) != unseen && s.follower(s.cell(b, low), barred, class) != unseen {
				return true
			}
		}
	}
	return false
}

// follower returns a win at a cell that follows some barred rooms and a class, if possible a written one, or unseen.
func (s *solver) follower(c cell, barred []vector, class int) (found cell) {
	if c.alwaysWins() {
		return c
	}
	for ; c >= firstReason && !s.isWritten(found); c = s.older(c) {
		if s.isWin(c) && (found == unseen || s.isWritten(c)) && s.follows(s.rooms(c), barred, class) {
			found = c
		}
	}
	return found
}

// follows reports whether no room of next can be on offer after a class, if no barred room is before it.
func (s *solver) follows(next, barred []vector, class int) bool {
	for _, room := range next {
		for before := range s.before(room, class, s.size) {
			if s.firstCovered(before, barred) < 0 {
				return false
			}
		}
	}
	return true
}
