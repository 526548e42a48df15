package library

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"phonglab/editor/internal/shared"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/library"
	"phonglab/preview"
)

// course is the order in which the lessons are taught, each building on those before. Any other comes after them.
var course = []string{"terms", "color", "metal", "blinn", "gouraud", "attenuation", "spot", "two-sided", "scale", "normal-map", "shader"}

// inTeachingOrder sorts the lessons among some entries, and leaves the rest as they are.
func inTeachingOrder(entries []library.Entry) {
	first := slices.IndexFunc(entries, isLesson)
	place := func(e library.Entry) uint { return uint(slices.Index(course, strings.TrimPrefix(e.Name, "lesson-"))) }
	if first >= 0 {
		lessons := entries[first:][:len(lessonsOf(entries))]
		slices.SortStableFunc(lessons, func(a, b library.Entry) int { return cmp.Compare(place(a), place(b)) })
	}
}

func isLesson(e library.Entry) bool { return e.Kind == library.Lesson }

func lessonsOf(entries []library.Entry) []library.Entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e library.Entry) bool { return !isLesson(e) })
}

// startLesson shows a lesson's sentence with the way to its neighbours, and brings up the control that it names.
func (l *Dock) startLesson(entry library.Entry, lesson *presets.Preset) {
	state := l.state
	state.Term = preview.Whole
	for panel, properties := range slices.Backward([][]property.Property{
		shared.MaterialPanel: lesson.Materials[0].Properties(), shared.LightsPanel: new(presets.Light).Properties(),
		shared.ShadingPanel: lesson.Shading.Properties(), shared.StagePanel: lesson.Stage.Properties(),
	}) {
		property.Walk(properties, func(_ string, p property.Property) {
			if strings.Contains(lesson.Description, `"`+p.Label+`"`) {
				state.Panel = panel
			}
		})
	}
	lessons := lessonsOf(l.all)
	at := slices.Index(lessons, entry)
	text := fmt.Sprintf("Lesson %d of %d. %s", at+1, len(lessons), lesson.Description)
	var offers []shared.Offer
	offer := func(label string, accept func()) {
		offers = append(offers, shared.Offer{Label: label, Accept: func() {
			l.notify(text, offers...) // it stays if the user cancels
			accept()
		}})
	}
	if at > 0 {
		offer("Previous", func() { l.apply(lessons[at-1]) })
	}
	if at+1 < len(lessons) {
		offer("Next", func() { l.apply(lessons[at+1]) })
	}
	if lesson.Shader.IsSet() && state.NewShader != nil {
		offer("Save a copy to edit…", state.NewShader)
	}
	l.notify(text, offers...)
	state.Changed()
}
