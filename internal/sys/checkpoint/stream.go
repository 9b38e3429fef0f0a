package checkpoint

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
)

// Writer writes the body of a checkpoint: unsigned varints, and JSON records that are preceded by their length.
// Its first error ends the writing, and fails the save.
type Writer struct {
	out *bufio.Writer
	err error
}

// Uint writes a number.
func (w *Writer) Uint(n uint64) {
	if w.err == nil {
		_, w.err = w.out.Write(binary.AppendUvarint(w.out.AvailableBuffer(), n))
	}
}

// Int writes a number that is not negative.
func (w *Writer) Int(n int) { w.Uint(uint64(n)) }

// WriteRecord writes a value as JSON.
func WriteRecord[Record any](w *Writer, record Record) {
	data, err := json.Marshal(record)
	w.err = errors.Join(w.err, err)
	if w.Int(len(data)); w.err == nil {
		_, w.err = w.out.Write(data)
	}
}

// WriteList writes a length and that many numbers, none of them negative.
func WriteList[Number ~int32 | ~uint64](w *Writer, numbers []Number) {
	w.Int(len(numbers))
	for _, n := range numbers {
		w.Uint(uint64(n))
	}
}

// Reader reads what a [Writer] wrote. After an error it returns zeros.
type Reader struct {
	// Version is that of the file's format.
	Version int
	in      *bufio.Reader
	err     error
}

// Err returns the first error.
func (r *Reader) Err() error { return r.err }

// Uint reads a number.
func (r *Reader) Uint() (n uint64) {
	if r.err == nil {
		n, r.err = binary.ReadUvarint(r.in)
	}
	return n
}

// Int reads a number.
func (r *Reader) Int() int { return int(r.Uint()) }

// ReadRecord reads a value.
func ReadRecord[Record any](r *Reader) (record Record) {
	if length := r.Int(); r.err == nil {
		var data []byte
		if data, r.err = io.ReadAll(io.LimitReader(r.in, int64(length))); r.err == nil {
			r.err = json.Unmarshal(data, &record)
		}
	}
	return record
}

// ReadList reads a list of numbers.
func ReadList[Number ~int32 | ~uint64](r *Reader) []Number {
	length := r.Int()
	numbers := make([]Number, 0, min(max(length, 0), 1<<16))
	for len(numbers) < length && r.err == nil {
		numbers = append(numbers, Number(r.Uint()))
	}
	return numbers
}
