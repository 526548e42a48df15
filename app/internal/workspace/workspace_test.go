package workspace

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"phonglab/presets/scene"
)

func withEditedHouse(t *testing.T, test func(*session)) {
	synctest.Test(t, func(t *testing.T) {
		s := newSession(t)
		s.start("house.json")
		s.settle()
		s.edit("door")
		test(s)
	})
}

func (s *session) holds(file, name string, edits ...string) {
	s.Helper()
	if p := s.stored(s.path(file)); p.Name != name || !slices.Equal(editsIn(p), edits) {
		s.Errorf("%s holds %s with %q, not %s with %q", file, p.Name, editsIn(p), name, edits)
	}
}

func TestALessonAsksByTheFilesNameAndHasNoWayBackToIt(t *testing.T) {
	withEditedHouse(t, func(s *session) {
		s.OpenPreset(named("lesson"), "A lesson", func() {})
		if !strings.Contains(s.asked, "house.json") || !strings.Contains(s.asked, "A lesson") {
			s.Errorf("the question is %q", s.asked)
		}
		s.answer("Save")
		s.settle()
		s.Save()
		s.name("lesson.json")
		s.doc.Undo()
		s.Save()
		s.holds("house.json", "house", "door")
		s.holds("lesson.json", "lesson")
	})
}

func TestACrashDuringTheQuestionKeepsTheEdit(t *testing.T) {
	withEditedHouse(t, func(s *session) {
		s.OpenPreset(named("lesson"), "A lesson", func() {})
		s.settle()
		s.crash()
		s.start("")
		s.settle()
		s.Save()
		s.holds("house.json", "house", "door")
	})
}

func TestAnEditMadeWhileAFileLoadsIsAskedAbout(t *testing.T) {
	withEditedHouse(t, func(s *session) {
		s.Open(s.path("room.json"), scene.Options{})
		s.answer("Don't Save")
		s.edit("roof")
		s.settle()
		s.answer("Save")
		if s.holds("house.json", "house", "door", "roof"); s.doc.Preset().Name != "room" {
			s.Error("the room did not open")
		}
	})
}

func TestAFailedOpenKeepsTheDocument(t *testing.T) {
	withEditedHouse(t, func(s *session) {
		s.Open(s.path("missing.json"), scene.Options{})
		s.answer("Don't Save")
		if s.settle(); !s.doc.Modified() || s.Title() != "house.json" {
			s.Errorf("%s is open, and modified is %t", s.Title(), s.doc.Modified())
		}
	})
}

func TestTheSavedSceneOfRecoveredWorkComesFromItsFile(t *testing.T) {
	withEditedHouse(t, func(s *session) {
		s.settle()
		s.crash()
		s.start("")
		s.settle()
		saved, err := s.SavedScene()(s.Context())
		if s.check(err); saved.Preset.Name != "house" || len(editsIn(saved.Preset)) > 0 || len(editsIn(s.doc.Preset())) != 1 {
			s.Errorf("saved: %q; open: %q", editsIn(saved.Preset), editsIn(s.doc.Preset()))
		}
	})
}
