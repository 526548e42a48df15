//go:build fidelity

package fidelity

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/json"
	"image"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// runningGame is a page that stays open in Chromium while a test works on its files. See browser/game.mjs.
type runningGame struct {
	questions *json.Encoder
	answers   *json.Decoder
	// errors is what the page has logged. Any that are left at the end fail the test.
	errors []string
}

// startGame opens the index.html of a folder. server is "static", "vite" or "vite-build".
func startGame(tb testing.TB, dir, server string) *runningGame {
	tb.Helper()
	command := exec.Command("node", "browser/game.mjs", dir, server)
	command.Stderr = os.Stderr
	input, err := command.StdinPipe()
	must(tb, err)
	output, err := command.StdoutPipe()
	must(tb, err)
	must(tb, command.Start())
	g := &runningGame{questions: json.NewEncoder(input), answers: json.NewDecoder(bufio.NewReader(output))}
	tb.Cleanup(func() {
		must(tb, input.Close())
		must(tb, command.Wait())
		if len(g.errors) > 0 {
			tb.Errorf("the game logged:\n%s", strings.Join(g.errors, "\n"))
		}
	})
	return g
}

// evaluate gives the value of a JavaScript expression. It fails the test if the page has been reloaded.
func evaluate[Value any](tb testing.TB, g *runningGame, expression string) Value {
	tb.Helper()
	var answer struct {
		Value  Value
		Errors []string
		Loads  int
	}
	must(tb, g.questions.Encode(expression))
	must(tb, g.answers.Decode(&answer))
	if g.errors = append(g.errors, answer.Errors...); answer.Loads != 1 {
		tb.Fatalf("the page has loaded %d times", answer.Loads)
	}
	return answer.Value
}

// callGame calls a member of testdata/hosts/threejs-live's game, such as "pixel()".
func callGame[Value any](tb testing.TB, g *runningGame, call string) Value {
	tb.Helper()
	return evaluate[Value](tb, g, "window.game.then((game) => game."+call+")")
}

// savePicture writes a data URL to a file, and returns its pixels.
func savePicture(t *testing.T, url, file string) *image.NRGBA {
	t.Helper()
	_, encoded, _ := bytes.Cut([]byte(url), []byte(","))
	data, err := base64.StdEncoding.AppendDecode(nil, encoded)
	must(t, err)
	must(t, os.WriteFile(file, data, 0o644))
	return readPicture(t, file)
}
