package workspace

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"phonglab/editor/document"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// session stands in for the window. It runs in a synctest bubble, and delivers posted work only when it is told to.
//
// Every edit adds a word to the preset's description, and the preset's name says which document it is.
type session struct {
	*testing.T
	*Workspace
	dir    string
	posted chan func()

	question, notice []Choice
	asked            string
	chooseName       func(path string)
	namingDocument   string // the document that the open name chooser was asked for
}

func newSession(t *testing.T) *session {
	s := &session{T: t, dir: t.TempDir()}
	for _, name := range []string{"house", "room"} {
		s.check(named(name).Save(s.path(name + ".json")))
	}
	t.Cleanup(s.crash)
	return s
}

func named(name string) *presets.Preset {
	p := presets.New()
	p.Name, p.Stage.Mesh, p.Lights = name, "cube", nil
	return p
}

func (s *session) path(name string) string { return filepath.Join(s.dir, name) }

func (s *session) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

// start runs the program, with the named file if there is one.
func (s *session) start(file string) {
	first, err := scene.Load(context.Background(), named("start"), nil, scene.Options{})
	s.check(err)
	posted, nothing := make(chan func(), 1000), func() {}
	post := func(work func()) { posted <- work }
	s.posted, s.question, s.notice, s.chooseName = posted, nil, nil, nil
	s.Workspace = New(document.New(first, post), Host{
		Post:   post,
		Ask:    func(_, text string, choices ...Choice) { s.asked, s.question = text, choices },
		Notify: func(_ string, choices ...Choice) { s.notice = choices },
		Tell:   func(string) {},
		Busy:   func(string, func() float64, func()) func() { return nothing },
		ChooseName: func(_ string, chosen func(string)) {
			s.chooseName, s.namingDocument = chosen, s.doc.Preset().Name
		},
		OpenFailed: func(error) {}, EndTyping: nothing, Leaving: nothing, Opened: nothing, Saved: nothing,
	}, s.path("recovery"))
	s.quickLoad = 0
	var loading *Loading
	if file != "" {
		loading = LoadFile(s.path(file), scene.Options{})
	}
	s.Begin(loading)
}

// settle lets all loads and timers finish.
func (s *session) settle() {
	for {
		time.Sleep(time.Second)
		if synctest.Wait(); len(s.posted) == 0 {
			return
		}
		(<-s.posted)()
	}
}

// crash frees the locks as the system would, and tells the workspace nothing.
func (s *session) crash() {
	synctest.Wait()
	for _, file := range []*recoveryFile{&s.recovery.own, s.recovery.claimed} {
		if file != nil && file.lock != nil {
			s.check(file.lock.Unlock())
		}
	}
}

func (s *session) edit(word string) {
	s.check(s.doc.Edit(func(p *presets.Preset) { p.Description += " " + word }))
}

func (s *session) answer(label string) {
	s.Helper()
	for _, choice := range s.question {
		if choice.Label == label {
			if s.question = nil; choice.Accept != nil {
				choice.Accept()
			}
			return
		}
	}
	s.Fatalf("there is no question with the answer %q", label)
}

func (s *session) name(file string) {
	chosen := s.chooseName
	s.chooseName = nil
	chosen(s.path(file))
}

// stored is a preset file, or an empty preset if there is none.
func (s *session) stored(path string) *presets.Preset {
	data, err := os.ReadFile(path)
	if err != nil {
		return &presets.Preset{}
	}
	return s.decode(data)
}

// decode reads only the name and the description, which is much quicker than parsing the preset.
func (s *session) decode(data []byte) *presets.Preset {
	var content struct{ Name, Description string }
	s.check(json.Unmarshal(data, &content))
	return &presets.Preset{Name: content.Name, Description: content.Description}
}

func editsIn(p *presets.Preset) []string { return strings.Fields(p.Description) }
