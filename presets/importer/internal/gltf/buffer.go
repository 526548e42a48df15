package gltf

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"path/filepath"
	"strings"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
)

func unescaped(uri string) string {
	if name, err := url.PathUnescape(uri); err == nil {
		return name
	}
	return uri
}

func (g *file) buffer(index int) (from job.Source, err error) {
	if known, ok := g.buffers[index]; ok {
		return known, nil
	}
	buffer, err := item(g.Buffers, "buffers", index)
	if err != nil {
		return from, err
	}
	if from, err = g.openBuffer(buffer.URI); err != nil {
		return from, fmt.Errorf("buffers[%d]: %w", index, err)
	}
	g.buffers[index] = from
	return from, nil
}

func (g *file) openBuffer(uri string) (job.Source, error) {
	if strings.HasPrefix(uri, "data:") {
		return g.inline(uri)
	}
	if uri == "" {
		if g.chunk == nil {
			return job.Source{}, errors.New("has no uri, and the file no binary chunk")
		}
		return *g.chunk, nil
	}
	path, ok := g.Find(uri, g.Preset.Dir)
	if !ok {
		return job.Source{}, fmt.Errorf("%s is missing; put it in the model's folder", job.Quote(unescaped(uri)))
	}
	if found := g.Preset.Source(path); job.Fold(found) != job.Fold(filepath.ToSlash(filepath.Clean(unescaped(uri)))) {
		g.Warn("%s is missing, and %s is used instead", job.Quote(unescaped(uri)), job.Quote(found)) // it may be another model's
	}
	file, size, err := textfile.Open(path, limit.ModelBytes)
	if err == nil {
		g.opened = append(g.opened, file)
	}
	return job.Source{ReaderAt: file, Size: size}, err
}

// view gives a buffer view's bytes, and its stride.
func (g *file) view(index int) (from job.Source, stride int64, err error) {
	view, err := item(g.BufferViews, "bufferViews", index)
	if err != nil {
		return from, 0, err
	}
	if view.ByteStride < 0 || view.ByteStride > 252 {
		return from, 0, fmt.Errorf("bufferViews[%d].byteStride: must be from 4 to 252, not %d", index, view.ByteStride)
	}
	if err = g.expandMeshopt(view); err != nil || view.decoded != nil {
		return or(view.decoded, from), view.ByteStride, within("bufferViews", index, err)
	}
	from, err = g.section(view.Buffer, view.ByteOffset, view.ByteLength)
	return from, view.ByteStride, within("bufferViews", index, err)
}

func (g *file) section(buffer int, offset, length int64) (job.Source, error) {
	from, err := g.buffer(buffer)
	if err == nil && (offset < 0 || length < 0 || length > from.Size-offset) {
		err = fmt.Errorf("reaches past the end of its buffer, which has %d bytes", from.Size)
	}
	return from.Section(offset, length), err
}

// Picture gives the file of one of a model's images.
func Picture(j *job.Job, from job.Source, index int) ([]byte, error) {
	g, err := open(j, from)
	if err != nil {
		return nil, err
	}
	defer g.close()
	data, err := g.imageData(index)
	return data, j.Wrap(err)
}

func (i imageInfo) isFile() bool { return i.URI != "" && !strings.HasPrefix(i.URI, "data:") }

func (g *file) imageData(index int) (data []byte, err error) {
	info, err := item(g.Images, "images", index)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", err, fs.ErrNotExist)
	}
	var from job.Source
	switch {
	case info.isFile():
		if path, ok := g.FindPicture(info.URI, g.Preset.Dir); ok {
			data, err = textfile.ReadBytes(path, limit.PictureBytes)
			return data, within("images", index, err)
		}
		err = fmt.Errorf("%s: %w", job.Quote(unescaped(info.URI)), fs.ErrNotExist)
	case info.URI != "":
		from, err = g.inline(info.URI)
	case info.BufferView != nil:
		from, _, err = g.view(*info.BufferView)
	default:
		err = fmt.Errorf("has neither a uri nor a bufferView: %w", fs.ErrNotExist)
	}
	if err == nil && from.Size > limit.PictureBytes {
		err = fmt.Errorf("is over the limit of %d MiB", limit.PictureBytes>>20)
	}
	if err == nil {
		data, err = from.ReadAll()
	}
	return data, within("images", index, err)
}
