package importer

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"sync"
	"time"

	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
)

var pictureInModel = regexp.MustCompile(`(?s)^(.*)#(\d{1,9}(?:` + job.OpaqueSuffix + `)?|[\pL\pN_]*-[a-z]+(?: \(\d+\))?)$`)

// Embedded gives the file of a picture inside a model: "model.glb#3" is its image 3, and "model.glb#3-opaque" the
// same without alpha. "model.glb#Oak-specular" is a map that was converted from the maps of the material Oak.
// For any other kind of path, ok is false.
func Embedded(path string) (data []byte, ok bool, err error) {
	parts := pictureInModel.FindStringSubmatch(path)
	if parts == nil || !Reads(parts[1]) {
		return nil, false, nil
	}
	model, fragment := parts[1], parts[2]
	j := job.New(context.Background(), model, job.Options{})
	j.Embedded = func(index int) ([]byte, error) { return readEmbedded(model, index) }
	var pixels *image.NRGBA
	switch index, opaque, embedded := job.ParseEmbedded(fragment); {
	case embedded && !opaque:
		data, err = j.Embedded(index)
		return data, true, err
	case embedded:
		pixels, err = j.LoadPicture(filepath.Base(model) + "#" + fragment)
	default:
		pixels, err = generate(j, fragment)
	}
	if err != nil {
		return nil, true, err
	}
	var file bytes.Buffer
	err = (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, pixels)
	return file.Bytes(), true, err
}

func readEmbedded(model string, index int) ([]byte, error) {
	f := formatOf(model)
	if f.picture == nil {
		return nil, fmt.Errorf("%s: this format holds no pictures: %w", model, fs.ErrNotExist)
	}
	file, size, err := textfile.Open(model, f.maxBytes)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return f.picture(job.New(context.Background(), model, job.Options{}), job.Source{ReaderAt: file, Size: size}, index)
}

// fileState tells one version of a file from another.
type fileState struct {
	path           string
	size, modified int64
}

func stateOf(path string) fileState {
	state := fileState{path: path}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		state.path, _ = filepath.Abs(resolved)
	}
	if info, err := os.Stat(path); err == nil {
		state.size, state.modified = info.Size(), info.ModTime().UnixNano()
	}
	return state
}

// A scene loads its model and then its pictures, and a material's three converted maps come from the same two pictures.
// These caches keep that from reading the model, and decoding the pictures, once for every map.
var (
	recipes = cache[fileState, map[string]job.Recipe]{size: 8, lifetime: time.Minute}
	inputs  = cache[inputKey, *image.NRGBA]{size: 3, lifetime: 3 * time.Second}
)

type inputKey struct{ model, picture fileState }

func generate(j *job.Job, name string) (*image.NRGBA, error) {
	state := stateOf(j.Path)
	made, known := recipes.get(state)
	if !known {
		var err error
		if _, made, err = read(j.Ctx, j.Path, Options{}); err != nil {
			return nil, err
		}
	}
	if made[name] == nil {
		return nil, fmt.Errorf("%s: no longer gives the map %q: %w", j.Path, name, fs.ErrNotExist)
	}
	return made[name](func(source string) (pixels *image.NRGBA, err error) {
		key := inputKey{model: state, picture: stateOf(j.Preset.Path(source))}
		if pixels, known = inputs.get(key); !known {
			if pixels, err = j.LoadPicture(source); err == nil {
				inputs.put(key, pixels)
			}
		}
		return pixels, err
	})
}

// cache holds the latest few values, and lets go of them all once it has not been used for a while.
type cache[K comparable, V any] struct {
	size     int
	lifetime time.Duration

	mutex  sync.Mutex
	keys   []K
	values map[K]V
	expiry *time.Timer
}

func (c *cache[K, V]) get(key K) (V, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	value, ok := c.values[key]
	if ok {
		c.expiry.Reset(c.lifetime)
	}
	return value, ok
}

func (c *cache[K, V]) put(key K, value V) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.values == nil {
		c.values, c.expiry = map[K]V{}, time.AfterFunc(c.lifetime, c.clear)
	}
	if _, known := c.values[key]; !known {
		c.keys = append(c.keys, key)
	}
	if c.values[key] = value; len(c.keys) > c.size {
		delete(c.values, c.keys[0])
		c.keys = c.keys[1:]
	}
	c.expiry.Reset(c.lifetime)
}

func (c *cache[K, V]) clear() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	clear(c.values)
	c.keys = nil
}
