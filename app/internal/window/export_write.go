package window

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"phonglab/app/internal/figure"
	"phonglab/editor"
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
		write := func() {
			d.dialog.Hide()
			w.export(d.scene, choice, false)
		}
		if dir == last.Dir || !export.IsExport(dir) {
			write()
			return
		}
		w.ask("Replace the earlier export?", dir+" already holds an export, which this one will replace.", offer("Cancel", nil), offer("Replace", write))
	})
}

// onExportAgain repeats this document's last export. Another document's is never repeated, since that would replace its files.
func (w *window) onExportAgain() {
	if w.exports.Last.Dir == "" {
		w.onExport()
		return
	}
	w.export(w.doc.WithoutSolo(), w.exports.Last, false)
}

// export writes in the background. It cancels an export that is still running, or waits for it to finish writing.
func (w *window) export(s *scene.Scene, choice exportChoice, force bool) {
	ctx, cancel := context.WithCancel(context.Background())
	w.cancelExport()
	w.cancelExport = cancel
	idle, from := w.editor.Busy("Exporting", func() float64 { return 0 }, cancel), w.opened
	w.writing.add(func() func() {
		options := choice.options()
		options.Force = force
		result, report, err := w.writeExport(ctx, s, options)
		return func() {
			idle()
			switch conflict, isConflict := errors.AsType[*export.ConflictError](err); {
			case errors.Is(err, context.Canceled):
			case isConflict:
				w.askToReplace(conflict, func() { w.export(s, choice, true) })
			case err != nil:
				w.fail("Nothing was exported", err)
			default:
				if w.settings.Target = choice.Target; from == w.opened {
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
func (w *window) writeExport(ctx context.Context, s *scene.Scene, options export.Options) (*export.Result, export.Report, error) {
	result, err := export.Prepare(ctx, s, options)
	if err != nil {
		return nil, export.Report{}, err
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
		"Nothing has been changed yet. If you replace them, copies are kept in a folder named .phonglab.", conflict.Dir, bulleted(conflict.Files)),
		offer("Replace", replace), offer("Cancel", nil))
}
