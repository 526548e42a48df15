// Package window is the editor's window, with its menus, files and dialogs.
package window

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"github.com/go-gl/glfw/v3.3/glfw"

	"phonglab/app/internal/config"
	"phonglab/app/internal/console"
	"phonglab/app/internal/system"
	"phonglab/app/internal/workspace"
	"phonglab/editor"
	"phonglab/presets/library"
	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

// Run shows the editor until the user quits. Of several files it opens the preset or the model.
func Run(about fyne.AppMetadata, files []string, options scene.Options) error {
	var file, leftOut string
	if len(files) > 0 {
		file, leftOut = mainFile(files)
	}
	var first *workspace.Loading
	if file != "" && !isPicture(file) {
		first = workspace.LoadFile(file, options)
	}
	if log := config.Path("crash.log"); log != "" {
		_ = system.LogCrashes(log) // a folder that cannot be written is reported when the settings are saved
	}
	openRequests := system.OpenRequests()
	_ = os.Setenv("RESOURCE_NAME", about.Name) // X11 matches the window to its desktop entry by this name
	if offscreen.StartWindows() != nil {
		return errors.New("the editor needs a display, and none could be opened\n" +
			"the other commands work without one, for example: phonglab render gold -o gold.png")
	}
	surface, err := offscreen.HiddenWindow()
	if err != nil {
		return failWithoutOpenGL(about, err)
	}
	renderer := preview.New(surface)
	preset := library.Start()
	if first == nil && options.Edit != nil {
		preset, err = options.Edit(preset)
	}
	if err != nil {
		return err
	}
	start, err := scene.Load(context.Background(), preset, nil, scene.Options{})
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
	offscreen.SetMainThread(fyne.DoAndWait) // a context that the driver loses is made anew on the main thread
	w := newWindow(program, renderer, start, stored)
	w.noteLeftOut(file, leftOut)
	if stored.firstRun && file == "" {
		w.welcome()
	}
	w.workspace.Begin(first)
	if isPicture(file) {
		w.matchPicture(file)
	}
	program.Lifecycle().SetOnStarted(func() {
		time.AfterFunc(50*time.Millisecond, w.catchSignals)
		go w.serve(openRequests)
	})
	// Fyne never tests against these buffers, but clears them for every repaint, which is slow with no GPU.
	glfw.WindowHint(glfw.DepthBits, 0)
	glfw.WindowHint(glfw.StencilBits, 0)
	w.Show()
	fitToScreen(w.Window)
	w.rescueKeys()
	system.TagAsSRGB(nativeHandle(w.Window))
	program.Run()
	return nil
}

// serve opens the files that the system hands over while the editor runs.
func (w *window) serve(requests <-chan []string) {
	for paths := range requests {
		fyne.Do(func() {
			w.closeDialogs()
			w.openOneOf(paths)
		})
	}
}

func newProgram(about fyne.AppMetadata, themeName string) fyne.App {
	// Made with an ID, Fyne keeps a preferences file that we have no use for, and that a kill leaves unreadable.
	fyneapp.SetMetadata(fyne.AppMetadata{Name: about.Name, Migrations: about.Migrations})
	program := fyneapp.NewWithID("")
	fyneapp.SetMetadata(about)
	program.Settings().SetTheme(editor.Theme(themeName))
	return program
}

// catchSignals replaces Fyne's signal handler, which would end GLFW under the renderer and lose the last edits.
func (w *window) catchSignals() {
	signals := make(chan os.Signal, 1)
	signal.Reset(syscall.SIGINT, syscall.SIGTERM)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP)
	<-signals
	signal.Reset()
	stuck := time.AfterFunc(15*time.Second, func() { os.Exit(1) }) // the last recovery copy stays
	fyne.Do(func() {
		stuck.Stop()
		if err := w.workspace.Interrupt(); err != nil {
			console.Warn("the recovery copy of the unsaved changes could not be written: " + err.Error())
		}
		w.link.stop()
		w.quit()
	})
}
