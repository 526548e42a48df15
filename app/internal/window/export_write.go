package window

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"path/filepath"
	"strings"
	"sync/atomic"

	"fyne.io/fyne/v2"

	"phonglab/app/internal/figure"
	"phonglab/editor"
	"phonglab/internal/progress"
	"phonglab/internal/textfile"
	"phonglab/presets/export"
	"phonglab/presets/scene"
)

func (w *window) onExport() {
	start := w.exports.Last
	if start.Dir == "" {
		start = exportChoice{Target: w.settings.Target, Lit: true, Name: w.workspace.Stem()}
	}
	start.Dir = ""
	w.showExportDialog(exportPurpose{title: "Export", button: "Export…", accept: w.chooseExportFolder}, start)
}

func (w *window) chooseExportFolder(d *exportDialog) {
	choice, last := d.choice, w.exports.Last
	suggested := filepath.Join(cmp.Or(w.settings.Folder, startFolder("")), textfile.SafeName(w.workspace.Stem(), "untitled")+"-"+choice.Target)
	if last.Target == choice.Target {
		suggested = last.Dir
	}
	w.chooseFolder("Export into a folder", "Export", suggested, func(dir string) {
		choice.Dir = dir
		write := func(agreed consent) {
			d.dialog.Hide()
			w.export(d.scene, choice, agreed)
		}
		if dir == last.Dir || !export.IsExport(dir) {
			write(toOwnFiles)
			return
		}
		w.ask("Replace the earlier export?", dir+" already holds an export, which this one will replace.",
			offer("Cancel", nil), offer("Replace", func() { write(toAnyExport) }))
	})
}

// onExportAgain repeats this document's last export. Another document's is never repeated, since that would replace its files.
func (w *window) onExportAgain() {
	if w.exports.Last.Dir == "" {
		w.onExport()
		return
	}
	w.export(w.doc.WithoutSolo(), w.exports.Last, toOwnFiles)
}

// consent is what the user has agreed to replace.
type consent int

const (
	toOwnFiles consent = iota
	toAnyExport
	toAnyFile
)

// otherExportError names the preset whose export is in the way.
type otherExportError struct{ preset string }

func (e otherExportError) Error() string { return "the folder holds the export of " + e.preset }

// exportOptions adds the document's present file, by which a folder knows whose export it holds.
func (w *window) exportOptions(choice exportChoice) export.Options {
	options := choice.options()
	options.File = w.workspace.File()
	return options
}

// export writes in the background. It cancels an export that is still running, or waits for it to finish writing.
func (w *window) export(s *scene.Scene, choice exportChoice, agreed consent) {
	ctx, cancel := context.WithCancel(context.Background())
	w.cancelExport()
	w.cancelExport = cancel
	var done atomic.Uint64
	ctx = progress.With(ctx, func(fraction float64) { done.Store(math.Float64bits(fraction)) })
	idle, from := w.editor.Busy("Exporting", func() float64 { return math.Float64frombits(done.Load()) }, cancel), w.opened
	options := w.exportOptions(choice)
	options.Force = agreed == toAnyFile
	w.writing.add(func() func() {
		result, report, err := w.writeExport(ctx, s, options, agreed)
		return func() {
			idle()
			other, isOther := errors.AsType[otherExportError](err)
			switch conflict, isConflict := errors.AsType[*export.ConflictError](err); {
			case errors.Is(err, context.Canceled):
			case isOther:
				w.ask("Replace another preset's export?",
					choice.Dir+" holds the export of "+other.preset+". If you replace it, copies are kept in a folder named .phonglab.",
					offer("Replace", func() { w.export(s, choice, toAnyExport) }), offer("Cancel", nil))
			case isConflict:
				w.askToReplace(conflict, func() { w.export(s, choice, toAnyFile) })
			case err != nil:
				w.fail("Nothing was exported", err)
			default:
				w.settings.Target = choice.Target
				if from == w.opened {
					w.exports.Last = choice
					w.saveExports()
				}
				sentences := append([]string{"Exported to " + choice.Dir + ". Its README.md says how to use it."}, report.Warnings()...)
				w.editor.Notify(strings.Join(sentences, " "), offerSnippet(result)...)
			}
		}
	})
}

// writeExport prepares the export afresh, because the folder decides paths and settings that the dialog could not know.
func (w *window) writeExport(ctx context.Context, s *scene.Scene, options export.Options,
	agreed consent) (*export.Result, export.Report, error) {
	result, err := export.Prepare(ctx, s, options)
	if err != nil {
		return nil, export.Report{}, err
	}
	if other, _ := result.Replaces(options.Dir); other != "" && agreed == toOwnFiles { // Save reports any error
		return nil, export.Report{}, otherExportError{preset: other}
	}
	drawn, err := w.drawExportPreview(ctx, s)
	if err != nil {
		return nil, export.Report{}, err
	}
	report, err := result.Save(options.Dir, drawn)
	return result, report, err
}

func (w *window) drawExportPreview(ctx context.Context, s *scene.Scene) (image.Image, error) {
	renderer, err := w.backgroundRenderer()
	if err != nil {
		return nil, err
	}
	return figure.ExportPreview(ctx, renderer, s)
}

func offerSnippet(result *export.Result) []editor.Offer {
	if result.Snippet == "" {
		return nil
	}
	return []editor.Offer{offer("Copy Snippet", func() { fyne.CurrentApp().Clipboard().SetContent(result.Snippet) })}
}

// askToReplace has Cancel as its default, so that a hasty Enter replaces nothing.
func (w *window) askToReplace(conflict *export.ConflictError, replace func()) {
	w.ask("Replace your files?", fmt.Sprintf("The export would replace these files in %s, which PhongLab did not write:\n\n%s\n\n"+
		"Nothing has been changed yet. If you replace them, copies are kept in a folder named .phonglab.",
		conflict.Dir, bulleted(conflict.Files)),
		offer("Replace", replace), offer("Cancel", nil))
}
