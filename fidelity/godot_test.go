//go:build fidelity

package fidelity

import (
	"bufio"
	"crypto/sha256"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

const godotScript, forwardPlus, compatibility = "../scripts/godot", "forward_plus", "gl_compatibility"

var godotRenderer = flag.String("godot-renderer", "", "draw with this renderer of Godot's, whichever a project names")

// godotProcess is desktop Godot, running testdata/godot/draw.gd. It ends when its input does.
type godotProcess struct {
	command *exec.Cmd
	input   io.WriteCloser
	output  *bufio.Scanner
}

func startGodot(t *testing.T, renderer string, args ...string) *godotProcess {
	t.Helper()
	script, err := filepath.Abs("testdata/godot/draw.gd")
	must(t, err)
	args = append(args, "--rendering-method", renderer, "--resolution", "64x64", "-s", script)
	g := &godotProcess{command: exec.Command(godotScript, args...)}
	g.command.Env = append(os.Environ(), "GALLIVM_PERF=nopt") // optimising the shaders takes longer than drawing with them
	g.input, err = g.command.StdinPipe()
	must(t, err)
	output, err := g.command.StdoutPipe()
	must(t, err)
	g.output, g.command.Stderr, g.command.SysProcAttr = bufio.NewScanner(output), g.command.Stdout, &syscall.SysProcAttr{Setpgid: true}
	must(t, g.command.Start())
	return g
}

var godotComplaint = regexp.MustCompile(`(?m)^.*(ERROR|WARNING): .*$`)

// checkGodotLog fails the test on any error or warning, except those about the machine: its display has no V-Sync,
// and its cache may hold another driver's shaders.
func checkGodotLog(t *testing.T, what, log string) {
	t.Helper()
	for _, complaint := range godotComplaint.FindAllString(log, -1) {
		if !strings.Contains(complaint, "V-Sync") && !strings.Contains(complaint, "cached shader") {
			_, after, _ := strings.Cut(log, complaint)
			t.Errorf("%s:\n%.2000s", what, complaint+after)
			return
		}
	}
}

func (g *godotProcess) draw(t *testing.T, j job) {
	t.Helper()
	file := j.Pictures[0] + ".json"
	writeJSON(t, file, j)
	_, err := fmt.Fprintln(g.input, file)
	must(t, err)
	defer time.AfterFunc(15*time.Minute, func() { _ = syscall.Kill(-g.command.Process.Pid, syscall.SIGKILL) }).Stop() // it hangs
	var log strings.Builder
	for g.output.Scan() {
		if g.output.Text() == "The job is done." {
			checkGodotLog(t, j.Pictures[0], log.String())
			return
		}
		log.WriteString(g.output.Text() + "\n")
	}
	t.Fatalf("Godot ended while it drew %s:\n%s", j.Pictures[0], &log)
}

// drawAlone draws a job in a process of its own, with the project's files as they are.
func drawAlone(t *testing.T, j job, renderer string, args ...string) {
	t.Helper()
	g := startGodot(t, renderer, args...)
	defer func() {
		_ = g.input.Close()
		for g.output.Scan() {
		}
		_ = g.command.Wait() // the pictures are what counts
	}()
	g.draw(t, j)
}

// godotBatch is one project, and one process, for all the jobs of a renderer. Forward+ takes seconds to start and to
// compile each shader without a GPU, so the jobs are copied into its folders, where equal shaders are one file.
type godotBatch struct {
	*godotProcess
	dir     string
	jobs    int
	shaders map[[sha256.Size]byte]string
}

var (
	godotBatches    = map[string]*godotBatch{}
	shaderReference = regexp.MustCompile(`(\[ext_resource type="Shader" path=")([^"]+)`)
	shaderInclude   = regexp.MustCompile(`#include "([^"]+)"`)
)

// drawInGodot draws a project that needs no import step, with the renderer that it names.
func drawInGodot(t *testing.T, j job) {
	t.Helper()
	renderer := *godotRenderer
	if renderer == "" {
		renderer = map[bool]string{false: forwardPlus, true: compatibility}[strings.Contains(readText(t, j.File), `method="`+compatibility)]
	}
	if godotBatches[renderer] == nil {
		dir := filepath.Join(work, "godot-"+renderer)
		writeText(t, filepath.Join(dir, "project.godot"), readText(t, "testdata/hosts/godot/project.godot"))
		process := startGodot(t, renderer, "--path", dir)
		godotBatches[renderer] = &godotBatch{godotProcess: process, dir: dir, shaders: map[[sha256.Size]byte]string{}}
	}
	b := godotBatches[renderer]
	j.File = filepath.Join(b.dir, b.copyIn(t, filepath.Dir(j.File)), "project.godot")
	b.draw(t, j)
}

func (b *godotBatch) copyIn(t *testing.T, project string) (folder string) {
	t.Helper()
	b.jobs++
	folder = fmt.Sprint("job-", b.jobs)
	must(t, fs.WalkDir(os.DirFS(project), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text := readText(t, project, name)
		if !strings.Contains(text, "\x00") {
			text = strings.ReplaceAll(text, "res://", "res://"+folder+"/")
		}
		text = shaderReference.ReplaceAllStringFunc(text, func(reference string) string {
			parts := shaderReference.FindStringSubmatch(reference)
			shader := path.Join(path.Dir(name), parts[2])
			key := sha256.Sum256([]byte(withIncludes(t, filepath.Join(project, shader))))
			if b.shaders[key] == "" {
				b.shaders[key] = "res://" + path.Join(folder, shader)
			}
			return parts[1] + b.shaders[key]
		})
		writeText(t, filepath.Join(b.dir, folder, name), text)
		return nil
	}))
	return folder
}

func withIncludes(t *testing.T, file string) string {
	t.Helper()
	return shaderInclude.ReplaceAllStringFunc(readText(t, file), func(line string) string {
		return withIncludes(t, filepath.Join(filepath.Dir(file), shaderInclude.FindStringSubmatch(line)[1]))
	})
}

func writeText(t *testing.T, file, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(file), 0o755))
	must(t, os.WriteFile(file, []byte(text), 0o644))
}

// runGodotEditor runs the editor on a project, with no window.
func runGodotEditor(t *testing.T, dir string, args ...string) {
	t.Helper()
	log, err := exec.CommandContext(t.Context(), godotScript, append([]string{"--path", dir, "--headless"}, args...)...).CombinedOutput()
	if err != nil {
		t.Fatalf("the editor, with %q: %v\n%s", args, err, log)
	}
	checkGodotLog(t, fmt.Sprint("the editor, with ", args), string(log))
}
