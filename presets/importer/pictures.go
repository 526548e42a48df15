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
	"strings"
	"time"

	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
)

var pictureInModel = regexp.MustCompile(`(?s)^(.*)#([\pL\pN_]+|[\pL\pN_]*-[a-z]+(?: \(\d+\))?)$`)

// Embedded gives the file of a picture inside a model: "model.glb#oak" is its image of that name, "model.glb#3" its image 3,
// and "model.glb#oak-opaque" is without alpha. "model.glb#Oak-specular" is a map that was converted from the maps of the
// material Oak. For any other kind of path, ok is false.
func Embedded(path string) (data []byte, ok bool, err error) {
	parts := pictureInModel.FindStringSubmatch(path)
	if parts == nil || !Reads(parts[1]) {
		return nil, false, nil
	}
	j, err := jobFor(parts[1], parts[2])
	if err != nil {
		return nil, true, err
	}
	if file := j.Recipes[parts[2]].File; file != nil {
		return file, true, nil
	}
	var pixels *image.NRGBA
	switch index, opaque, embedded := j.ParseEmbedded(parts[2]); {
	case embedded && !opaque:
		data, err = j.Embedded(index)
		return data, true, err
	case embedded:
		pixels, err = j.LoadPicture(filepath.Base(path))
	default:
		pixels, err = generate(j, parts[2])
	}
	if err != nil {
		return nil, true, err
	}
	var file bytes.Buffer
	err = (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, pixels)
	return file.Bytes(), true, err
}

// ConvertedFrom lists the pictures that a converted map such as "model.gltf#Oak-specular" is computed from, so that
// they can be watched for changes. For any other kind of path it gives nil.
func ConvertedFrom(path string) (paths []string) {
	parts := pictureInModel.FindStringSubmatch(path)
	if parts == nil || !Reads(parts[1]) || !strings.Contains(strings.TrimSuffix(parts[2], job.OpaqueSuffix), "-") {
		return nil
	}
	j, err := jobFor(parts[1], parts[2])
	if err != nil || j.Recipes[parts[2]].Make == nil {
		return nil // Embedded reports the error
	}
	for _, source := range j.Ingredients(filepath.Base(path)) {
		paths = append(paths, j.Preset.Path(source))
	}
	return paths
}

// jobFor can load the picture that a fragment names. Unless that is a number, the model must have been read.
func jobFor(model, fragment string) (*job.Job, error) {
	j := job.New(context.Background(), model, job.Options{})
	j.Embedded = func(index int) ([]byte, error) { return readEmbedded(model, index) }
	if _, _, numbered := j.ParseEmbedded(fragment); numbered {
		return j, nil
	}
	pictures, known := knownPictures.get(stateOf(model))
	if !known {
		var err error
		if _, pictures, err = read(j.Ctx, model, Options{}); err != nil {
			return nil, err
		}
	}
	j.Pictures = *pictures
	return j, nil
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
	knownPictures = cache[fileState, *job.Pictures]{size: 16, lifetime: 24 * time.Hour}
	inputs        = cache[inputKey, *image.NRGBA]{size: 3, lifetime: 3 * time.Second}
)

type inputKey struct{ model, picture fileState }

func generate(j *job.Job, name string) (*image.NRGBA, error) {
	recipe, known := j.Recipes[name]
	if !known {
		return nil, fmt.Errorf("%s: no longer gives the map %q: %w", j.Path, name, fs.ErrNotExist)
	}
	return recipe.Make(func(source string) (*image.NRGBA, error) {
		if _, computed := j.RecipeOf(source); computed { // no file tells when it changes
			return j.LoadPicture(source)
		}
		key := inputKey{model: stateOf(j.Path), picture: stateOf(j.Preset.Path(source))}
		if pixels, known := inputs.get(key); known {
			return pixels, nil
		}
		pixels, err := j.LoadPicture(source)
		if err == nil {
			inputs.put(key, pixels)
		}
		return pixels, err
	})
}
