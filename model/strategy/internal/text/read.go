// Package text reads the format of strategies.
package text

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"binstretch/internal/describe/entries"
	"binstretch/internal/sys/hugepages"
	"binstretch/internal/sys/limits"
)

const (
	name    = "binstretch strategy"
	version = "1"
)

// Read reads the plain text of a strategy, and does not check it. An error names the line at fault.
func Read(ctx context.Context, text io.Reader) (*entries.Strategy, error) {
	r := &reader{lines: bufio.NewScanner(text)}
	r.lines.Buffer(make([]byte, 64<<10), entries.MaxLine)
	r.lines.Split(entries.Lines)
	s, err := r.strategy(ctx)
	// A failed read cuts the last line short, so it goes before what that line seems to say.
	switch failed := r.lines.Err(); {
	case errors.Is(failed, bufio.ErrTooLong):
		return nil, fmt.Errorf("line %d: it is longer than the limit of 1 MiB", r.number+1)
	case failed != nil:
		return nil, fmt.Errorf("line %d: %w", max(r.number, 1), failed)
	case err != nil:
		return nil, fmt.Errorf("line %d: %w", max(r.number, 1), err)
	}
	if err := limits.Reserve(ctx, uint64(len(s))*indexBytes); err != nil {
		return nil, err
	}
	return entries.New(r.Game, s), nil
}

type reader struct {
	lines  *bufio.Scanner
	number int // of the line that was read last
	entries.Game
}

// next returns the next line that has content, or nil.
func (r *reader) next() []byte {
	for r.lines.Scan() {
		r.number++
		if line := entries.Content(r.lines.Bytes()); len(line) > 0 {
			return line
		}
	}
	return nil
}

func (r *reader) strategy(ctx context.Context) ([]*entries.Entry, error) {
	if err := r.header(); err != nil {
		return nil, err
	}
	var s []*entries.Entry
	var block []entries.Entry // is never copied, which would take twice the memory
	for line := r.next(); line != nil; line = r.next() {
		entry, err := r.entry(line)
		if err != nil {
			return nil, err
		}
		if len(block) == 0 {
			length := len(s)/4 + 16
			if err := limits.Reserve(ctx, uint64(length)*entryBytes+uint64(len(s))*indexBytes); err != nil {
				return nil, err
			}
			block, s = make([]entries.Entry, length), slices.Grow(s, length)
			hugepages.Prefer(block)
		}
		entry.Index, entry.Line = len(s), r.number
		block[0] = entry
		s, block = append(s, &block[0]), block[1:]
	}
	return s, nil
}

// The memory of an entry without its rooms, and at most that of its share of a list of pointers.
const entryBytes, indexBytes = 80, 16

func (r *reader) header() error {
	words := strings.Fields(string(r.next()))
	switch {
	case len(words) != 3 || words[0]+" "+words[1] != name:
		return fmt.Errorf("a strategy begins with the line %q", name+" "+version)
	case words[2] != version:
		return fmt.Errorf("it has format version %.20q, and this release reads version %s", words[2], version)
	}
	words = strings.Fields(string(r.next()))
	if len(words) != 6 || words[0] != "bins" || words[2] != "size" || words[4] != "capacity" {
		return errors.New(`the game is missing or damaged; it reads like "bins 3 size 10 capacity 14"`)
	}
	for i, field := range []struct {
		value *int
		most  int
	}{{&r.Bins, entries.MaxBins}, {&r.Size, entries.MaxNumber}, {&r.Capacity, entries.MaxNumber}} {
		value, err := strconv.Atoi(words[2*i+1])
		if err != nil || value < 1 || value > field.most {
			return fmt.Errorf("%s must be a whole number from 1 to the limit of %d, not %.20q",
				words[2*i], field.most, words[2*i+1])
		}
		*field.value = value
	}
	return nil
}

func (r *reader) entry(line []byte) (entries.Entry, error) {
	before, rooms, whole := bytes.Cut(line, []byte(":"))
	if !whole {
		return entries.Entry{}, errors.New("an entry has a colon after its levels; the file may be cut short or damaged")
	}
	levels, err := r.vector(before)
	var barred []entries.Vector
	if len(rooms) > 0 {
		barred = make([]entries.Vector, bytes.Count(rooms, []byte(","))+1)
	}
	for i := 0; i < len(barred) && err == nil; i++ {
		var room []byte
		room, rooms, _ = bytes.Cut(rooms, []byte(","))
		barred[i], err = r.vector(room)
	}
	return entries.NewEntry(levels, barred), err
}

func (r *reader) vector(text []byte) (v entries.Vector, err error) {
	places := 0
	for word := range bytes.FieldsSeq(text) {
		number, err := strconv.Atoi(string(word))
		switch {
		case err != nil || number < 0 || number > entries.MaxNumber:
			return v, fmt.Errorf("%.20q is not a whole number from 0 to the limit of %d", word, entries.MaxNumber)
		case places >= r.Bins:
		case places > 0 && number > int(v[places-1]):
			return v, fmt.Errorf("the numbers %.60q are not in decreasing order", bytes.TrimSpace(text))
		default:
			v[places] = int16(number)
		}
		places++
	}
	if places != r.Bins {
		return v, fmt.Errorf("%.60q does not have one number for each of the %d bins; the file may be cut short or damaged",
			bytes.TrimSpace(text), r.Bins)
	}
	return v, nil
}
