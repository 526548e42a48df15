package app

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"github.com/go-gl/glfw/v3.3/glfw"

	"phonglab/app/internal/config"
	"phonglab/app/internal/system"
	"phonglab/app/internal/workspace"
	"phonglab/editor"
	"phonglab/presets/library"
	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

type editCommand struct {
	Files []string `arg:"" optional:"" name:"file" help:"${file} A model's MTL file and pictures may be named with it."`
	importFlags
}

func (c *editCommand) Run(about fyne.AppMetadata) error {
	file, leftOut, err := c.fileToOpen()
	if err != nil {
		return err
	}
	var first *workspace.Loading
	if file != "" && !isPicture(file) {
		first = workspace.LoadFile(file, c.importOptions())
	}
	if log := config.Path("crash.log"); log != "" {
		_ = system.LogCrashes(log) // a folder that cannot be written is reported when the settings are saved
	}
	openRequests := system.OpenRequests()
	_ = os.Setenv("RESOURCE_NAME", about.Name) // X11 matches the window to its desktop entry by this name
	if offscreen.StartWindows() != nil {
		return errors.New("the editor needs a display, and none could be opened\nthe other commands work without one, for example: phonglab render gold -o gold.png")
	}
	surface, err := offscreen.HiddenWindow()
	if err != nil {
		return failWithoutOpenGL(about, err)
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
	offscreen.SetMainThread(fyne.DoAndWait) // a context that the driver loses is made anew on the main thread
	w := newWindow(program, renderer, start, stored)
	w.noteLeftOut(file, leftOut)
	if w.workspace.Begin(first); isPicture(file) {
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
	system.TagAsSRGB(nativeHandle(w.Window))
	program.Run()
	return nil
}

// fileToOpen keeps a misspelt command from opening a window. A file that is there has its errors shown in the window.
func (c *editCommand) fileToOpen() (file, leftOut string, err error) {
	files, err := system.ExpandWildcards(c.Files)
	if err != nil || len(files) == 0 || slices.Equal(files, []string{""}) {
		return "", "", err
	}
	for _, each := range files {
		if _, err := os.Stat(each); !scene.InLibrary(each) && !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if _, _, err := scene.ReadPreset(context.Background(), each, scene.Options{}); err != nil {
			if len(files) > 1 && filepath.Ext(files[0]) == "" {
				err = usageError{fmt.Errorf("%w\n%s", err, seeHelp)}
			}
			return "", "", err
		}
	}
	file, leftOut = mainFile(files)
	return file, leftOut, nil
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
	fyne.Do(func() {
		if err := w.workspace.Interrupt(); err != nil {
			warn([]string{"the recovery copy of the unsaved changes could not be written: " + err.Error()})
		}
		w.link.stop()
		w.quit()
	})
}
