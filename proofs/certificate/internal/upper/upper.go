// Package upper checks the certificate of an upper bound: a way for the algorithm to win the rounded game, which
// makes it an algorithm for all real item sizes. It shares no code with the search that finds such strategies.
//
// A strategy is valid if it has a start, and no entry leaves a class unanswered. Then every play keeps to entries none
// of whose barred rooms is on offer: the start bars none, and an entry that follows bars only rooms which would have
// put a barred one on offer an item earlier. So each item that comes has a reply within the capacity, until the levels
// are finished. An item that leaves its bin's level as it is has class 0, and changes nothing.
package upper

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"binstretch/internal/describe/entries"
	"binstretch/internal/sys/workers"
)

// Flaw is the reason why a strategy is not valid.
type Flaw struct {
	Entry       string
	Line, Class int
	Reason      string
}

// entriesPerTask is the number of entries that a worker takes at a time.
const entriesPerTask = 256

var errFlawed = errors.New("flawed")

// Check returns the first flaw in the file, or nil if the strategy is valid. An error is the cause that ended ctx.
func Check(ctx context.Context, s *entries.Strategy, cores int, progress func(done, all int)) (*Flaw, error) {
	if s.Start() == nil {
		return &Flaw{Reason: "it lacks the start, an entry with all levels 0 and no barred room"}, nil
	}
	s, release := s.Until(ctx)
	defer release()
	var mu sync.Mutex
	var earliest *Flaw
	// A flaw ends the handing out of tasks. The earlier ones are all under way by then, and run to their end.
	err := workers.InChunks(ctx, cores, len(s.Entries), entriesPerTask, func(_, first, end int) error {
		for _, entry := range s.Entries[first:end] {
			if class := unanswered(s, entry); class >= 0 {
				mu.Lock()
				defer mu.Unlock()
				if earliest == nil || entry.Line < earliest.Line {
					earliest = &Flaw{s.FormatEntry(entry), entry.Line, class, whyNoReply(s, entry, class)}
				}
				return errFlawed
			}
		}
		if progress != nil {
			progress(end, len(s.Entries))
		}
		return nil
	})
	if err != nil && earliest == nil || ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return earliest, nil
}

// unanswered returns the least class that can come and has no reply, or −1.
func unanswered(s *entries.Strategy, entry *entries.Entry) int {
	if s.Finished(&entry.Levels) {
		return -1
	}
	for class, classes := 0, s.Classes(entry); class < classes; {
		reply, ok := s.Reply(entry, class)
		if !ok {
			return class
		}
		// In the same bin, the lower outcome of the next class is the higher one of this. An entry that follows a
		// class also follows every larger one, so only the new higher outcome needs a look.
		for class++; class < classes; class++ {
			_, high := entries.Outcomes(int(entry.Levels[reply.Place]), class)
			if _, ok := s.Next(entry, class, reply.Place, high); !ok {
				break
			}
		}
	}
	return -1
}

// whyNoReply says what keeps each bin from answering a class.
func whyNoReply(s *entries.Strategy, entry *entries.Entry, class int) string {
	var reasons []string
	for place, level := range entry.Levels[:s.Bins] {
		if place == 0 || level != entry.Levels[place-1] {
			reasons = append(reasons, fmt.Sprintf("on level %d %s", level, s.WhyNot(entry, class, place, s.Format)))
		}
	}
	return strings.Join(reasons, "; ")
}
