package gltf

import (
	"encoding/base64"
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

// inline decodes a data: URI.
func inline(uri string) (data []byte, ok bool, err error) {
	if !strings.HasPrefix(uri, "data:") {
		return nil, false, nil
	}
	kind, content, _ := strings.Cut(uri, ",")
	if !strings.HasSuffix(kind, ";base64") {
		return nil, true, errors.New("its data is not in base64")
	}
	data, err = base64.RawStdEncoding.DecodeString(strings.TrimRight(content, "="))
	return data, true, err
}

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
	if data, ok, err := inline(uri); ok {
		return job.InMemory(data), err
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
	if err == nil {
		from, err = g.buffer(view.Buffer)
	}
	if err != nil {
		return from, 0, err
	}
	if view.ByteOffset < 0 || view.ByteLength < 0 || view.ByteLength > from.Size-view.ByteOffset {
		return from, 0, fmt.Errorf("bufferViews[%d]: reaches past the end of its buffer, which has %d bytes", index, from.Size)
	}
	if view.ByteStride < 0 || view.ByteStride > 252 {
		return from, 0, fmt.Errorf("bufferViews[%d].byteStride: must be from 4 to 252, not %d", index, view.ByteStride)
	}
	return from.Section(view.ByteOffset, view.ByteLength), view.ByteStride, nil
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
	image, err := item(g.Images, "images", index)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", err, fs.ErrNotExist)
	}
	switch {
	case image.isFile():
		if path, ok := g.Find(image.URI, g.Preset.Dir); ok {
			data, err = textfile.ReadBytes(path, limit.PictureBytes)
		} else {
			err = fmt.Errorf("%s: %w", job.Quote(unescaped(image.URI)), fs.ErrNotExist)
		}
	case image.URI != "":
		data, _, err = inline(image.URI)
	case image.BufferView != nil:
		var from job.Source
		if from, _, err = g.view(*image.BufferView); err == nil && from.Size > limit.PictureBytes {
			err = fmt.Errorf("is over the limit of %d MiB", limit.PictureBytes>>20)
		} else if err == nil {
			data, err = from.ReadAll()
		}
	default:
		err = fmt.Errorf("has neither a uri nor a bufferView: %w", fs.ErrNotExist)
	}
	return data, within("images", index, err)
}
