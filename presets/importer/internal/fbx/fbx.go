// Package fbx reads Autodesk's FBX 7.x, in its binary and its text form. docs/fbx.md says what comes in.
package fbx

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// file is an FBX file being read.
type file struct {
	*job.Job
	source   job.Source
	objects  []*object
	settings properties
	blender  float64 // the version of Blender that wrote the file, such as 2.93; 0 for another program
	maya     bool

	poses   map[*object]pose
	content map[string]int // each embedded picture's index among the videos, by its file name
}

var blenderVersion = regexp.MustCompile(`^Blender\D*(\d+\.\d+)`)

func open(j *job.Job, from job.Source) (f *file, err error) {
	var root *node
	if bytes.HasPrefix(from.Peek(len(binaryMagic)), []byte(binaryMagic)) {
		root, err = parseBinary(j, from)
	} else if from, err = scan.Narrow(j, from); err != nil {
		return nil, err
	} else {
		root, err = parseText(j, from)
	}
	if err != nil {
		return nil, j.Wrap(err)
	}
	f = &file{Job: j, source: from, objects: readObjects(root), settings: properties{own: propertiesOf(root.child("GlobalSettings"))}}
	if version := blenderVersion.FindStringSubmatch(root.child("FBXHeaderExtension").text("Creator")); version != nil {
		f.blender, _ = strconv.ParseFloat(version[1], 64)
	}
	header := properties{own: propertiesOf(root.child("FBXHeaderExtension").child("SceneInfo"))}
	f.maya = strings.HasPrefix(header.word("Original|ApplicationName"), "Maya")
	return f, nil
}

func (f *file) ofClass(class string) (objects []*object) {
	for _, o := range f.objects {
		if o.name == class {
			objects = append(objects, o)
		}
	}
	return objects
}

// Read merges the file's meshes into one, in metres and with Y up, and fills the job's materials, lights and camera.
func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	f, err := open(j, from)
	if err != nil {
		return nil, err
	}
	raw, err := f.read()
	return raw, j.Wrap(err)
}

func (f *file) read() (*mesh.Raw, error) {
	instances, err := f.plan()
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(f.placeModels(), f.readLights()); err != nil {
		return nil, err
	}
	f.readCamera()
	if err := f.readMaterials(instances); err != nil {
		return nil, err
	}
	f.hide(instances)
	return f.build(instances)
}

// instance is a model that shows a geometry. Several may show the same one.
type instance struct {
	model, geometry *object
	name            string // no other instance has it
	slots           []slot // the model's materials, in the order that the geometry numbers them
}

// plan lists the instances, and holds them to the limits before any array is decoded.
func (f *file) plan() (instances []instance, err error) {
	names, vertices, corners := job.Names{}, 0, 0
	for _, model := range f.ofClass("Model") {
		for _, geometry := range model.linked("Geometry") {
			if geometry.subclass != "Mesh" {
				f.Warn("NURBS, patches and lines are skipped")
			} else if count := geometry.child("PolygonVertexIndex").count(); count > 0 {
				instances = append(instances, instance{model: model, geometry: geometry, name: names.Unique(cmp.Or(model.label, "model"))})
				vertices, corners = vertices+geometry.child("Vertices").count()/3, corners+count
			}
			if err := job.CheckSize(corners/3, vertices); err != nil {
				return nil, err
			}
		}
	}
	if len(instances) == 0 {
		return nil, errors.New("has no mesh; it may hold only a skeleton or an animation")
	}
	if corners <= limit.Triangles { // there are fewer triangles than corners
		return instances, nil
	}
	counted, total := map[*object]int{}, 0
	for _, in := range instances {
		if _, known := counted[in.geometry]; !known {
			counted[in.geometry], err = f.countTriangles(in.geometry)
		}
		if total += counted[in.geometry]; err != nil || total > limit.Triangles {
			return nil, cmp.Or(err, job.CheckSize(total, vertices))
		}
	}
	return instances, nil
}

// hide gives a rule to each model that the artist had switched off, and to all but the finest level of detail.
func (f *file) hide(instances []instance) {
	var rules []presets.PartRule
	for _, in := range instances {
		if f.poses[in.model].hidden {
			rules = append(rules, presets.PartRule{Object: presets.Some(in.name), Hidden: presets.Some(true)})
		}
	}
	if len(rules) < min(len(instances), limit.PartRules) {
		f.Preset.Parts = rules
	}
}
