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

// ConvertedFrom lists the pictures that a converted map such as "model.gltf#Oak-specular" is computed from, so that
// they can be watched for changes. For any other kind of path it gives nil.
func ConvertedFrom(path string) (paths []string) {
	parts := pictureInModel.FindStringSubmatch(path)
	if parts == nil || !Reads(parts[1]) {
		return nil
	}
	if _, _, embedded := job.ParseEmbedded(parts[2]); embedded {
		return nil
	}
	j := job.New(context.Background(), parts[1], job.Options{})
	recipe, _ := recipeFor(j, parts[2]) // Embedded reports the error
	for _, source := range recipe.Inputs {
		paths = append(paths, j.Preset.Path(source))
	}
	return paths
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
	recipes = cache[fileState, map[string]job.Recipe]{size: 16, lifetime: 24 * time.Hour}
	inputs  = cache[inputKey, *image.NRGBA]{size: 3, lifetime: 3 * time.Second}
)

type inputKey struct{ model, picture fileState }

func recipeFor(j *job.Job, name string) (job.Recipe, error) {
	made, known := recipes.get(stateOf(j.Path))
	if !known {
		var err error
		if _, made, err = read(j.Ctx, j.Path, Options{}); err != nil {
			return job.Recipe{}, err
		}
	}
	if made[name].Make == nil {
		return job.Recipe{}, fmt.Errorf("%s: no longer gives the map %q: %w", j.Path, name, fs.ErrNotExist)
	}
	return made[name], nil
}

func generate(j *job.Job, name string) (*image.NRGBA, error) {
	recipe, err := recipeFor(j, name)
	if err != nil {
		return nil, err
	}
	return recipe.Make(func(source string) (*image.NRGBA, error) {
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
