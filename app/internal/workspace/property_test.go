package workspace

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// After every step of a random session, each edit is in the document, a file or a recovery copy, unless the user
// chose to discard it. And no file holds another document, unless the user chose that name for it.
func TestNoEditIsLostAndNoFileIsOverwritten(t *testing.T) {
	for seed := range uint64(60) {
		synctest.Test(t, func(t *testing.T) {
			u := &randomUser{
				session: newSession(t), random: rand.New(rand.NewPCG(seed, 0)),
				wanted: map[string]bool{}, owners: map[string]string{"house.json": "house", "room.json": "room"},
			}
			u.start("house.json")
			for range 60 {
				u.step()
				synctest.Wait()
				if problem := u.problem(); problem != "" {
					t.Fatalf("seed %d: %s, after:\n%s", seed, problem, strings.Join(u.steps, "\n"))
				}
			}
		})
	}
}

type randomUser struct {
	*session
	random *rand.Rand
	steps  []string
	wanted map[string]bool   // the edits that the user has not given up
	owners map[string]string // the document that belongs in each file

	agreedToReplace [2]string // a file, and the document that may be saved over it
}

var files = []string{"house.json", "room.json", "other.json"}

func pick[T any](u *randomUser, from ...T) T { return from[u.random.IntN(len(from))] }

func (u *randomUser) log(words ...string) { u.steps = append(u.steps, strings.Join(words, " ")) }

func (u *randomUser) newEdit() string {
	word := fmt.Sprint("edit", len(u.steps))
	u.wanted[word] = true
	return word
}

func (u *randomUser) giveUp(edits []string) {
	for _, edit := range edits {
		delete(u.wanted, edit)
	}
}

// step often leaves a load unfinished, so that the user acts while it runs.
func (u *randomUser) step() {
	switch roll := u.random.IntN(20); {
	case roll < 6:
		u.log("wait")
		u.settle()
	case roll == 6:
		u.settle() // the recovery copy lags by a moment, which the manual allows for
		u.restart("crash")
	case u.chooseName != nil:
		u.chooseAName()
	case u.question != nil:
		u.answerTheQuestion()
	case u.notice != nil && roll < 11:
		u.takeAnOffer()
	default:
		pick(u, u.change, u.change, u.change, u.undoOrRedo, u.replaceDocument, u.saveOrClose, u.changeTheFile)()
	}
}

func (u *randomUser) restart(how string) {
	file := pick(u, "", "", "house.json", "room.json")
	u.log(how, "and start", file)
	u.crash()
	u.start(file)
}

func (u *randomUser) change() {
	word, material := u.newEdit(), presets.New()
	if u.random.IntN(2) == 0 {
		u.log(word)
		u.edit(word)
		return
	}
	u.log("apply a material as", word)
	material.Sections, material.Materials[0].Shininess = presets.MaterialsSection, float64(len(u.steps))
	u.check(u.doc.Edit(func(p *presets.Preset) {
		p.Apply(material, 0)
		p.Description += " " + word
	}))
}

func (u *randomUser) undoOrRedo() {
	u.log("undo or redo")
	before := u.doc.Preset()
	pick(u, u.doc.Undo, u.doc.Undo, u.doc.Redo)()
	after := editsIn(u.doc.Preset())
	u.giveUp(slices.DeleteFunc(editsIn(before), func(edit string) bool { return slices.Contains(after, edit) }))
}

func (u *randomUser) replaceDocument() {
	what := pick(u, append([]string{"lesson", "new"}, files...)...)
	switch u.log("open", what); what {
	case "lesson":
		u.OpenPreset(named("lesson"), "A lesson", func() {})
	case "new":
		u.OpenNew()
	default:
		u.Open(u.path(what), scene.Options{})
	}
}

func (u *randomUser) saveOrClose() {
	what := pick(u, "save", "save", "save as", "close", "signal")
	switch u.log(what); what {
	case "save":
		u.Save()
	case "save as":
		u.SaveAs()
	case "close":
		u.Close(func() { u.restart("quit") })
	default:
		u.check(u.Interrupt())
		u.restart("quit")
	}
}

// changeTheFile plays another program, whose edits count too.
func (u *randomUser) changeTheFile() {
	if u.Path != "" {
		word, old := u.newEdit(), u.stored(u.Path)
		p := named(old.Name)
		u.log("another program adds", word)
		p.Description = old.Description + " " + word
		u.check(p.Save(u.Path))
		u.FileChanged()
	}
}

func (u *randomUser) chooseAName() {
	file := pick(u, append([]string{"cancel"}, files...)...)
	if u.log("choose", file); file == "cancel" {
		u.chooseName = nil
		return
	}
	u.giveUp(editsIn(u.stored(u.path(file)))) // the chooser asks before it replaces a file
	u.owners[file] = u.namingDocument
	u.name(file)
}

func (u *randomUser) answerTheQuestion() {
	label := pick(u, u.question...).Label
	switch u.log("answer", label); label {
	case "Don't Save":
		u.giveUp(u.unsavedEdits())
	case "Replace":
		u.giveUpTheFile()
	}
	u.answer(label)
}

func (u *randomUser) takeAnOffer() {
	choice := pick(u, u.notice...)
	switch u.log("take", choice.Label); choice.Label {
	case "Reload":
		u.giveUp(u.unsavedEdits())
	case "Discard them", "Discard":
		u.giveUp(editsIn(u.decode(u.recovery.claimed.Preset)))
	case "Keep mine":
		u.giveUpTheFile()
	}
	u.notice = nil
	choice.Accept()
}

func (u *randomUser) giveUpTheFile() {
	u.giveUp(editsIn(u.stored(u.Path)))
	u.agreedToReplace = [2]string{filepath.Base(u.Path), u.doc.Preset().Name}
}

func (u *randomUser) unsavedEdits() []string {
	saved := editsIn(u.stored(u.Path))
	return slices.DeleteFunc(editsIn(u.doc.Preset()), func(edit string) bool { return slices.Contains(saved, edit) })
}

func (u *randomUser) problem() string {
	kept := editsIn(u.doc.Preset())
	for _, file := range files {
		p := u.stored(u.path(file))
		if u.agreedToReplace == [2]string{file, p.Name} {
			u.owners[file] = p.Name
		}
		if kept = append(kept, editsIn(p)...); p.Name != u.owners[file] {
			return fmt.Sprintf("%s holds %q, not %q", file, p.Name, u.owners[file])
		}
	}
	copies, _ := filepath.Glob(u.path("recovery/*.json"))
	for _, path := range copies {
		var file recoveryFile
		data, err := os.ReadFile(path)
		u.check(err)
		u.check(json.Unmarshal(data, &file))
		kept = append(kept, editsIn(u.decode(file.Preset))...)
	}
	for edit := range u.wanted {
		if !slices.Contains(kept, edit) {
			return edit + " is lost"
		}
	}
	return ""
}
