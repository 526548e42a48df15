package importer

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets/importer/internal/job"
)

func TestEveryFormatGivesTheSameLargeMesh(t *testing.T) {
	want := torus(60_000)
	for name := range writers {
		t.Run(name, func(t *testing.T) {
			path := writeLarge(t, name, want)
			var shares []float64
			model, err := Read(t.Context(), path, Options{Progress: func(done float64) { shares = append(shares, done) }})
			must(t, err)
			got := model.Mesh
			wantEqual(t, "counts", [2]int{got.Triangles(), len(got.Positions)}, [2]int{want.Triangles(), len(want.Positions)})
			wantEqual(t, "closed", got.Closed, true)
			for corner, index := range got.Indices {
				p, n := geom.From(want.Positions[want.Indices[corner]]), geom.From(want.Normals[want.Indices[corner]])
				if p.Sub(geom.From(got.Positions[index])).Len() > 2e-6 || n.Sub(geom.From(got.Normals[index])).Len() > 1e-3 {
					t.Fatalf("corner %d: got %v, %v, want %v, %v", corner, got.Positions[index], got.Normals[index], p, n)
				}
			}
			if len(shares) < 5 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
				t.Errorf("progress: %v", shares)
			}

			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			reached := 0.0
			_, err = Read(ctx, path, Options{Progress: func(done float64) { reached = done; cancel() }})
			if !errors.Is(err, context.Canceled) || reached > 0.7 {
				t.Errorf("cancelled at the first report, it went on to %v and gave %v", reached, err)
			}
		})
	}
}

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i+1)
	}
	return text.String()
}

func TestLimitsAreCheckedBeforeAllocating(t *testing.T) {
	over := limit.Triangles + 1
	wide := "f" + strings.Repeat(" 1", limit.PolygonCorners) + "\n"
	manyNodes := func(node string, count int) string {
		return `"scenes": [], "nodes": [` + strings.Repeat(node+",", count) + `{}]`
	}
	for _, c := range []struct {
		name, content string
		size          int64 // to which the file is padded with zeros
		want          string
	}{
		{"m.obj", triangle, limit.ModelBytes + 1, "over the limit of 4096 MiB"},
		{"m.mtl", "newmtl m", limit.PresetBytes + 1, "over the limit of 8 MiB"},
		{"m.obj", triangle, 1 << 30, "a line of over 4 MiB"},
		{"m.obj", "\xFF\xFEv\x00", limit.WideModelBytes + 1, "save it as UTF-8"},
		{"m.obj", triangle + strings.Repeat(wide, over/limit.PolygonCorners+1), 0, "triangles or more, over the limit"},
		{"m.obj", triangle + "f 1" + wide[1:], 0, "m.obj:5: a face has 20001 corners"},
		{"m.obj", triangle + numbered("usemtl %d\n", limit.Materials+1), 0, "more materials than the limit"},
		{"m.mtl", numbered("newmtl %d\n", limit.Materials+1), 0, "more materials than the limit"},
		{"m.stl", binarySTL("", uint32(over), 1), 84 + 50*int64(over), "triangles or more, over the limit"},
		{"m.stl", binarySTL("", limit.Triangles, 1), 0, "has room for 2"},
		{"m.ply", strings.Replace(textPLY, "face 1", fmt.Sprint("face ", over), 1), 0, "triangles or more, over the limit"},
		{"m.ply", strings.Replace(textPLY, "vertex 4", fmt.Sprint("vertex ", limit.Vertices), 1), 0, "ends too soon"},
		{"m.ply", strings.Replace(textPLY, "7 4", "7 4000000000", 1), 0, "a list claims"},
		{"m.glb", "glTF" + pack(binary.LittleEndian, []uint32{2, 1 << 31, 1 << 30}) + "JSON", 0, "ends too soon"},
		{"m.gltf", strings.Replace(square(""), `"count":6`, fmt.Sprint(`"count":`, 3*over), 1), 0, "triangles or more, over the limit"},
		{"m.gltf", strings.Replace(square(""), `"count":6`, fmt.Sprint(`"count":`, 3*limit.Triangles), 1), 0, "do not fit"},
		{"m.gltf", strings.Replace(square(manyNodes(`{"mesh": 0}`, 1000)), `"count":6`, `"count":90000`, 1), 0, "triangles or more, over the limit"},
		{"m.gltf", square(manyNodes("{}", limit.SceneValues)), 0, "more values in its JSON"},
		{"m.gltf", square(`"nodes": [` + numbered(`{"children": [%d]},`, limit.NodeDepth) + `{}]`), 0, "deeper than the limit"},
		{"m.gltf", square(`"materials": [` + strings.Repeat("{},", limit.Materials) + `{}]`), 0, "more materials than the limit"},
		{"m.gltf", square(litSquare + "," + manyNodes(`{"extensions": {"KHR_lights_punctual": {"light": 0}}}`, limit.Lights+1)), 0, "more lights than the limit"},
		{"m.gltf", strings.Repeat("[", 1<<20), 0, "max depth"},
	} {
		path := write(t, c.name, c.content)
		if c.size > 0 {
			must(t, os.Truncate(path, c.size))
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(t.Context(), path, Options{})
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error with %q", c.name, err, c.want)
		}
		if megabytes := (after.TotalAlloc - before.TotalAlloc) / 1e6; megabytes > 100 {
			t.Errorf("%s, %s: %d MB were allocated first", c.name, c.want, megabytes)
		}
	}
}

func TestAFileThatChangesWhileItIsReadIsRefused(t *testing.T) {
	path := write(t, "m.obj", triangle+"# 1 2 3\n")
	_, err := Read(t.Context(), path, Options{Progress: func(float64) {
		if err := os.WriteFile(path, []byte(triangle+"f 1 2 3\n"), 0o666); err != nil {
			t.Error(err)
		}
	}})
	if !errors.Is(err, job.ErrChanged) {
		t.Errorf("got %v", err)
	}
}

func TestWarningsStayFew(t *testing.T) {
	model := open(t, "m.mtl", numbered("newmtl m%d\nKa 1 1 1\n", 50))
	wantWarnings(t, model, `"m1", "m2", "m3", "m4" and more: will look washed out`)
	wantEqual(t, "warnings", len(open(t, "m.mtl", numbered("newmtl m%d\nd 1%[1]d\n", 500)).Warnings), job.MaxWarnings+1)
}

func TestTheCameraMovesOnlyForASheetSeenEdgeOn(t *testing.T) {
	wall := open(t, "m.obj", "v 0 0 0\nv 0 0 1\nv 0 1 0\nf 1 2 3").Preset.Stage
	wantNear(t, "sheet", wall.Camera.Position, -4, 0, 0)
	if at := open(t, "m.obj", cubeVertices+cubeFaces).Preset.Stage.Camera.Position; at != [3]float64{0, 0, 4} {
		t.Errorf("a cube is seen from %v", at)
	}
	wantNear(t, "the usual background, in linear", open(t, "m.obj", "# Blender\n"+triangle).Preset.Stage.Background, 0.01, 0.01, 0.01)
}
