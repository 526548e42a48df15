package job

import (
	"bytes"
	"errors"
	"io"
)

// Source is a file's bytes, which are not all in memory.
type Source struct {
	io.ReaderAt
	Size int64
}

func InMemory(data []byte) Source {
	return Source{ReaderAt: bytes.NewReader(data), Size: int64(len(data))}
}

func (s Source) Section(from, size int64) Source {
	return Source{ReaderAt: io.NewSectionReader(s, from, size), Size: size}
}

// ReadFull reads exactly len(into) bytes.
func (s Source) ReadFull(into []byte, from int64) error {
	n, err := s.ReadAt(into, from)
	switch {
	case n == len(into):
		return nil
	case errors.Is(err, io.EOF):
		return ErrTruncated
	}
	return err
}

func (s Source) ReadAll() ([]byte, error) {
	data := make([]byte, s.Size)
	return data, s.ReadFull(data, 0)
}

// Peek gives up to so many of the first bytes, for telling formats apart. A read that fails will fail again later.
func (s Source) Peek(most int) []byte {
	data := make([]byte, min(int64(most), s.Size))
	n, _ := s.ReadAt(data, 0)
	return data[:n]
}
