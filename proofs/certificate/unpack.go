package certificate

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/mikelolasagasti/xz"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	gzipMagic = "\x1f\x8b"
	xzMagic   = "\xfd7zXZ\x00"
	// maxDictionary is four times what xz -9 uses.
	maxDictionary = 256 << 20
	pipeChunk     = 256 << 10
)

// unpack returns the text in file, whose first bytes tell its compression and its encoding.
// It works on another core until ctx ends, and so a silent pipe cannot hold up the caller either.
func unpack(ctx context.Context, file io.Reader, limit int64) io.Reader {
	text, pipe := io.Pipe()
	context.AfterFunc(ctx, func() { pipe.CloseWithError(context.Cause(ctx)) })
	go func() { pipe.CloseWithError(decompress(pipe, bufio.NewReader(file), limit)) }()
	return transform.NewReader(bufio.NewReaderSize(text, pipeChunk), unicode.BOMOverride(transform.Nop))
}

func decompress(out io.Writer, file *bufio.Reader, limit int64) error {
	start, err := file.Peek(len(xzMagic))
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	var text io.Reader
	switch {
	case bytes.HasPrefix(start, []byte(gzipMagic)):
		text, err = gzip.NewReader(file)
	case bytes.HasPrefix(start, []byte(xzMagic)):
		text, err = xz.NewReader(file, maxDictionary)
	default:
		return copyUpTo(out, file, limit)
	}
	if err == nil {
		err = copyUpTo(out, text, limit)
	}
	switch {
	case err == nil || errors.Is(err, ErrTooLarge):
		return err
	case errors.Is(err, xz.ErrMemlimit):
		return errors.New("its xz dictionary is above the limit of 256 MiB; unpack it with xz first")
	}
	// Not wrapped: an EOF inside must never pass for the end of the text.
	return fmt.Errorf("the compressed data is damaged or truncated (%s); get the file again", err.Error())
}

func copyUpTo(out io.Writer, text io.Reader, limit int64) error {
	copied, err := io.CopyBuffer(out, io.LimitReader(text, limit+1), make([]byte, pipeChunk))
	if copied > limit {
		return ErrTooLarge
	}
	return err
}
