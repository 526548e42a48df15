package app

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
	"time"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/workspace"
	"phonglab/editor"
	"phonglab/presets/library"
	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

type editCommand struct {
	File string `arg:"" optional:"" help:"${file}"`
	importFlags
}

func (c *editCommand) Run(about fyne.AppMetadata) error {
	var first *workspace.Loading
	if c.File != "" {
		if err := c.fileExists(); err != nil {
			return err
		}
		if !isPicture(c.File) {
			first = workspace.LoadFile(c.File, c.importOptions())
		}
	}
	_ = os.Setenv("RESOURCE_NAME", about.Name) // X11 matches the window to its desktop entry by this name
	if offscreen.StartWindows() != nil {
		return errors.New("the editor needs a display, and none could be opened\nthe other commands work without one, for example: phonglab render gold -o gold.png")
	}
	surface, err := offscreen.HiddenWindow()
	if err != nil {
		report(failed, err) // now, since without any OpenGL Fyne ends the program
		showStartupError(about, err)
		return errReported
	}
	renderer := preview.New(surface)
	start, err := scene.Load(context.Background(), library.Start(), nil, scene.Options{})
	if err != nil {
		return err
	}
	if first == nil { // compile the shaders while the window is being built; the viewport reports any error
		go func() {
			_, _ = renderer.Draw(context.Background(), start, preview.Options{Width: 16, Height: 16, Samples: 1, Draft: true})
		}()
	}

	stored := loadSettings()
	program := newProgram(about, stored.Theme)
	w := newWindow(program, renderer, start, stored)
	if w.workspace.Begin(first); isPicture(c.File) {
		w.matchPicture(c.File)
	}
	program.Lifecycle().SetOnStarted(func() { time.AfterFunc(50*time.Millisecond, w.catchSignals) })
	w.ShowAndRun()
	return nil
}

// fileExists keeps a misspelt command from opening a window. A file that is there has its errors shown in the window.
func (c *editCommand) fileExists() error {
	if _, err := os.Stat(c.File); !scene.InLibrary(c.File) && !errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	_, _, err := scene.ReadPreset(context.Background(), c.File, scene.Options{})
	return err
}

func newProgram(about fyne.AppMetadata, themeName string) fyne.App {
	// Made with an ID, Fyne keeps a preferences file that we have no use for, and that a kill leaves unreadable.
	fyneapp.SetMetadata(fyne.AppMetadata{Name: about.Name, Migrations: about.Migrations})
	program := fyneapp.NewWithID("")
	fyneapp.SetMetadata(about)
	program.Settings().SetTheme(editor.Theme(themeName))
	return program
}

// showStartupError is for users who started the program from a menu, and cannot see standard error.
func showStartupError(about fyne.AppMetadata, cause error) {
	program := newProgram(about, "")
	w := program.NewWindow(about.Name + " cannot start")
	w.SetContent(container.NewPadded(container.NewBorder(nil, container.NewCenter(widget.NewButton("Quit", program.Quit)), nil, nil,
		&widget.Label{Text: cause.Error(), Wrapping: fyne.TextWrapWord})))
	w.Resize(fyne.NewSize(520, 170))
	w.ShowAndRun()
}

// catchSignals replaces Fyne's signal handler, which would end GLFW under the renderer and lose the last edits.
func (w *window) catchSignals() {
	signals := make(chan os.Signal, 1)
	signal.Reset(syscall.SIGINT, syscall.SIGTERM)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP)
	<-signals
	signal.Reset()
	fyne.Do(func() {
		if err := w.workspace.Interrupt(); err != nil {
			warn([]string{"the recovery copy of the unsaved changes could not be written: " + err.Error()})
		}
		w.link.stop()
		w.quit()
	})
}
