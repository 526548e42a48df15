package window

import (
	"fmt"

	"phonglab/app/internal/link"
	"phonglab/presets/export"
)

// onLink asks for a project's folder, and proposes an export that suits the engine found there.
func (l *liveLink) onLink() {
	l.window.chooseFolder("Choose your game's folder", "Choose", "", func(folder string) {
		options, recognised := link.Propose(folder, l.window.workspace.Stem())
		heading := "PhongLab does not recognise a project in this folder, so choose the engine on the left."
		if recognised {
			heading = fmt.Sprintf("This is a %s project.", targetTitle(options.Target))
		}
		heading += fmt.Sprintf(" Every edit will be exported to %s", options.Dir)
		if export.IsExport(options.Dir) {
			heading += ", in place of the export that is there"
		}
		l.window.showExportDialog(exportPurpose{title: "Link to Project", button: "Link", heading: heading + ".", accept: l.onChosen},
			choiceOf(options))
	})
}

func (l *liveLink) onChosen(d *exportDialog) {
	w, choice := l.window, d.choice
	begin := func(force bool) {
		d.dialog.Hide()
		l.leave() // an earlier project gets the saved look back
		w.exports.Link = choice
		w.saveExports()
		w.setMenus()
		l.start(force)
		l.onWritten = func() {
			w.editor.Notify("Linked. Every edit now goes to "+choice.Dir+". Its README.md says how to use it in your game.",
				offerSnippet(d.result)...)
		}
	}
	switch files, err := d.result.Conflicts(choice.Dir); {
	case err != nil:
		w.fail("The project cannot be linked", err)
	case len(files) > 0:
		w.askToReplace(&export.ConflictError{Dir: choice.Dir, Files: files}, func() { begin(true) })
	default:
		begin(false)
	}
}

// onRemove leaves the project as it is.
func (l *liveLink) onRemove() {
	l.stop()
	l.window.exports.Link, l.holdsUnsaved = exportChoice{}, false
	l.window.saveExports()
	l.window.setMenus()
	l.window.editor.Notify("") // it may offer to try the link again
	l.show()
}
