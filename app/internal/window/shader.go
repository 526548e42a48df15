package window

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"phonglab/internal/textfile"
	"phonglab/internal/usershader"
	"phonglab/internal/usershader/source"
)

func (w *window) onUseShader() {
	w.chooseToOpen("Choose your vertex or fragment shader", source.Extensions(), func(path string) {
		if !source.IsShader(path) || !w.editor.Drop(fyne.Position{}, path) {
			w.fail("That is not a shader", fmt.Errorf("%s: a shader's name ends in one of %s", path, strings.Join(source.Extensions(), " ")))
		}
	})
}

// onNewShader writes the starter pair. The dialog asks only about the fragment shader, so no vertex shader is replaced.
func (w *window) onNewShader() {
	w.chooseToSave("Save a new shader", "phong", ".frag", func(fragment string) {
		starter, vertex := usershader.Starter(), strings.TrimSuffix(fragment, filepath.Ext(fragment))+".vert"
		_, err := os.Lstat(vertex)
		if !errors.Is(err, fs.ErrNotExist) {
			w.fail("The shader was not saved", fmt.Errorf("%s: exists already; choose another name", vertex))
			return
		}
		err = errors.Join(textfile.Write(vertex, []byte(starter.Vertex.Text)), textfile.Write(fragment, []byte(starter.Fragment.Text)))
		if err != nil {
			w.fail("The shader was not saved", err)
			return
		}
		w.editor.Drop(fyne.Position{}, fragment)
		w.editor.Notify("Open " + filepath.Base(fragment) + " in your text editor. Each time you save it, PhongLab draws and checks it again.")
	})
}
