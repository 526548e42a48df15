package obj

import (
	"cmp"

	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// run is a run of triangles, whose Object is the latest o statement until nameObjects has seen them all.
type run struct {
	mesh.Run
	group string
}

// objectName reads the name in an o or g statement.
func objectName(text []byte) string { return job.CleanName(scan.Name(text)) }

func groupName(text []byte) string {
	if name := objectName(text); name != "default" && name != "(null)" && name != "off" {
		return name
	}
	return ""
}

// nameObjects chooses between o and g, which programs use in different ways. An o that holds several groups is split
// into them. A group's name is used alone unless it occurs in several objects.
func nameObjects(runs []run) []mesh.Run {
	groupsIn, objectsWith, seen := map[string]int{}, map[string]int{}, map[[2]string]bool{}
	for _, r := range runs {
		if pair := [2]string{r.Object, r.group}; !seen[pair] {
			seen[pair] = true
			groupsIn[r.Object]++
			objectsWith[r.group]++
		}
	}
	named, sources := make([]mesh.Run, len(runs)), map[[2]string]*mesh.Source{}
	for i, r := range runs {
		switch named[i] = r.Run; {
		case r.Object == "":
			named[i].Object = r.group
		case r.group == "" || groupsIn[r.Object] == 1:
		case objectsWith[r.group] > 1:
			named[i].Object += "/" + r.group
		default:
			named[i].Object = r.group
		}
		key := [2]string{named[i].Object, r.Material}
		if sources[key] == nil {
			sources[key] = mesh.NamedSource(cmp.Or(r.group, r.Object), job.CleanName(r.Material))
			if r.group != "" && r.Object != "" {
				sources[key].Parents = []string{r.Object}
			}
		}
		named[i].Source = sources[key]
	}
	return named
}
