// Package atomicfile writes a file so that a crash or a full disk leaves the former one whole.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Write replaces the file at path with what fill writes. After an error the file is as it was.
// A symbolic link is followed, and a device or a pipe is written in place.
func Write(path string, fill func(io.Writer) error) error {
	target, former := resolve(path)
	if former != nil && !former.Mode().IsRegular() {
		return describe(path, writeInPlace(target, fill))
	}
	return describe(path, replace(target, former, fill))
}

// Probe reports whether path can be written, so that a long run can fail before it starts.
func Probe(path string) error {
	target, former := resolve(path)
	switch {
	case path == "-":
		return describe(path, errors.New("it does not stand for stdout here; give the name of a file"))
	case former != nil && former.IsDir():
		return describe(path, errors.New("it is a directory"))
	case former != nil && !former.Mode().IsRegular():
		return nil
	}
	draft, err := createDraft(target)
	if err == nil {
		err = errors.Join(draft.Close(), os.Remove(draft.Name()))
	}
	return describe(path, err)
}

// Same reports whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	if _, first := resolve(a); first != nil {
		_, second := resolve(b)
		return first.Mode().IsRegular() && os.SameFile(first, second)
	}
	_, firstDir := resolve(filepath.Dir(a))
	_, secondDir := resolve(filepath.Dir(b))
	return filepath.Base(a) == filepath.Base(b) && os.SameFile(firstDir, secondDir)
}

// resolve returns the file that path leads to, and its description if it exists.
func resolve(path string) (string, fs.FileInfo) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	former, err := os.Stat(path)
	if err != nil {
		return path, nil
	}
	return path, former
}

// RemoveDrafts deletes what a process left beside path if it was killed while writing it.
func RemoveDrafts(path string) {
	target, _ := resolve(path)
	// Drafts only take up room, so it does no harm if they cannot be listed or removed.
	entries, _ := os.ReadDir(filepath.Dir(target))
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), draftPrefix(target)) {
			_ = os.Remove(filepath.Join(filepath.Dir(target), entry.Name()))
		}
	}
}

// draftPrefix has a fixed length, as the target's own name may be as long as a name can be.
func draftPrefix(target string) string {
	hash := sha256.Sum256([]byte(filepath.Base(target)))
	return fmt.Sprintf(".draft-%x-", hash[:8])
}

func createDraft(target string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(target), draftPrefix(target)+rand.Text()[:10])
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func replace(target string, former fs.FileInfo, fill func(io.Writer) error) error {
	draft, err := createDraft(target)
	if err != nil {
		return err
	}
	defer func() {
		// Both fail harmlessly once the draft has become the file.
		_ = draft.Close()
		_ = os.Remove(draft.Name())
	}()
	if former != nil {
		if err := draft.Chmod(former.Mode().Perm()); err != nil {
			return err
		}
	}
	if err := writeBuffered(draft, fill); err != nil {
		return err
	}
	if err := errors.Join(draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), target)
}

func writeInPlace(target string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(writeBuffered(file, fill), file.Close())
}

func writeBuffered(file *os.File, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 1<<16)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// describe names the user's path in place of the draft's.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
