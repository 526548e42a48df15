package fbx

import (
	"bufio"
	"errors"
	"io"

	"phonglab/presets/importer/internal/job"
)

// cursor reads a file in order, and can jump over what is not needed yet.
type cursor struct {
	from   job.Source
	buffer *bufio.Reader
	offset int64
}

const bufferSize = 1 << 16

func newCursor(from job.Source) *cursor {
	return &cursor{from: from, buffer: bufio.NewReaderSize(io.NewSectionReader(from, 0, from.Size), bufferSize)}
}

// take gives the next bytes, which are valid until the next call.
func (c *cursor) take(count int) ([]byte, error) {
	bytes, err := c.buffer.Peek(count)
	if err != nil {
		return nil, truncated(err)
	}
	return bytes, c.skip(int64(count))
}

func (c *cursor) skip(count int64) error {
	if count < 0 || count > c.from.Size-c.offset {
		return job.ErrTruncated
	}
	if c.offset += count; count > int64(c.buffer.Buffered()) {
		c.buffer.Reset(io.NewSectionReader(c.from, c.offset, c.from.Size-c.offset))
		return nil
	}
	_, err := c.buffer.Discard(int(count))
	return err
}

func truncated(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return job.ErrTruncated
	}
	return err
}
