package system

// Purpose is what a file dialog asks for.
type Purpose int

// The purposes.
const (
	OpenFile Purpose = iota
	SaveFile
	PickFolder
)

// Dialog describes one of the system's file dialogs. Its Show method waits for the user, so it must not be called on the
// window's goroutine. Show touches no file, and gives "" if the user cancels or the context ends. An error means that
// the system could not ask.
type Dialog struct {
	Purpose    Purpose
	Title      string
	Folder     string   // where it starts
	Name       string   // suggested for a file to save
	Extensions []string // in lower case, with their dots
	Parent     uintptr  // the X11 window that it belongs to
}

// filterName describes the files that the dialog lists.
func (d Dialog) filterName() string {
	if len(d.Extensions) == 1 {
		return d.Extensions[0] + " files"
	}
	return "Supported files"
}
