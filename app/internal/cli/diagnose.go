package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"phonglab/app/internal/console"
	"phonglab/internal/plain"
	"phonglab/internal/textfile"
	"phonglab/internal/usershader"
	"phonglab/internal/usershader/diagnosis"
	"phonglab/internal/usershader/report"
	"phonglab/internal/usershader/source"
	"phonglab/internal/usershader/study"
	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

type diagnoseCommand struct {
	Paths  []string          `arg:"" name:"path" help:"A vertex shader and a fragment shader, or a folder of such pairs."`
	JSON   bool              `help:"Print the bindings and the findings as JSON."`
	Bind   map[string]string `mapsep:"none" placeholder:"NAME=ROLE" help:"Say what a uniform or an attribute means. Repeat it for each."`
	Output string            `short:"o" placeholder:"REPORT.html" help:"Also write a page with the findings and their pictures."`
}

func (c *diagnoseCommand) Run() error {
	if err := needExtension(c.Output, ".html"); err != nil {
		return err
	}
	submissions, folder, err := c.submissions()
	if err != nil {
		return err
	}
	illustrator, err := c.illustrator()
	if err != nil {
		return err
	}
	defer illustrator.Painter.Close()
	var all []*diagnosis.Diagnosis
	var rows []report.Row
	for _, paths := range submissions {
		pair, d, err := c.diagnose(paths, folder != "")
		if err != nil {
			return err
		}
		all = append(all, d)
		if !c.JSON {
			printDiagnosis(d, folder == "")
		}
		if c.Output != "" {
			name := cmp.Or(paths.Fragment, paths.Vertex)
			rows = append(rows, report.NewRow(context.Background(), strings.TrimLeft(strings.TrimPrefix(name, folder), `/\`), pair, d, illustrator))
		}
	}
	return c.conclude(all, rows, folder)
}

func (c *diagnoseCommand) submissions() (pairs []source.Paths, folder string, err error) {
	info, err := os.Stat(c.Paths[0])
	switch {
	case len(c.Paths) == 2:
		return []source.Paths{inStageOrder(c.Paths[0], c.Paths[1])}, "", nil
	case err != nil:
		return nil, "", textfile.Fault(c.Paths[0], err)
	case len(c.Paths) > 2 || !info.IsDir():
		return nil, "", usageError{errors.New("diagnose takes a vertex shader and a fragment shader, or one folder")}
	}
	folder = filepath.Clean(c.Paths[0])
	pairs, warnings := source.FindPairs(folder)
	console.Warn(warnings...)
	if pairs == nil {
		return nil, "", fmt.Errorf("%s: holds no shaders; their names end in %s", folder, strings.Join(source.Extensions(), " "))
	}
	if folder == "." {
		folder = "./" // so that it is not trimmed from a name that starts with a dot
	}
	return pairs, folder, nil
}

// diagnose turns a file that cannot be read into a finding if it is one of many.
func (c *diagnoseCommand) diagnose(paths source.Paths, oneOfMany bool) (source.Pair, *diagnosis.Diagnosis, error) {
	pair, err := source.Read(paths.Vertex, paths.Fragment)
	if paths.Vertex == "" || paths.Fragment == "" {
		err = fmt.Errorf("%s: no shader for the other stage has a name like this one's", paths.Vertex+paths.Fragment)
	}
	if err != nil && oneOfMany {
		return pair, diagnosis.OfUnreadable(paths, err), nil
	} else if err != nil {
		return pair, nil, err
	}
	shader, err := usershader.Study(context.Background(), pair, c.Bind)
	failure, shadersFault := diagnosis.OfFailure(pair, err)
	switch {
	case shadersFault:
		return pair, failure, nil
	case isBindingError(err) && oneOfMany: // the name means something else in this submission
		console.Warn(err.Error())
		return (&diagnoseCommand{}).diagnose(paths, true)
	case isBindingError(err):
		return pair, nil, usageError{err}
	case err != nil:
		return pair, nil, err
	}
	return pair, diagnosis.Of(shader), nil
}

func (c *diagnoseCommand) illustrator() (diagnosis.Illustrator, error) {
	illustrator := diagnosis.Illustrator{Painter: &usershader.Painter{}, Side: 240}
	if c.Output == "" {
		return illustrator, nil
	}
	surface, err := offscreen.Open()
	if err != nil {
		return illustrator, err
	}
	renderer := preview.New(surface)
	illustrator.Reference = func(ctx context.Context, s *scene.Scene, size image.Point) (*image.RGBA, error) {
		return renderer.Draw(ctx, s, preview.Options{Width: size.X, Height: size.Y, Samples: 1})
	}
	return illustrator, nil
}

func (c *diagnoseCommand) conclude(all []*diagnosis.Diagnosis, rows []report.Row, folder string) (err error) {
	wrong := len(slices.DeleteFunc(slices.Clone(all), func(d *diagnosis.Diagnosis) bool { return d.Errors() == 0 }))
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	switch {
	case c.JSON && folder == "":
		err = encoder.Encode(all[0])
	case c.JSON:
		err = encoder.Encode(all)
	case folder != "":
		fmt.Printf("%s, %d with errors.\n", plain.Count(len(all), "shader"), wrong)
	}
	if err == nil && c.Output != "" {
		err = writeReport(c.Output, cmp.Or(folder, all[0].Fragment), rows)
	}
	if err == nil && wrong > 0 {
		return console.ErrReported
	}
	return err
}

func writeReport(path, subject string, rows []report.Row) error {
	if absolute, err := filepath.Abs(subject); err == nil {
		subject = absolute
	}
	page, err := report.HTML(filepath.Base(subject), rows)
	if err != nil {
		return err
	}
	return textfile.Write(path, page)
}

func printDiagnosis(d *diagnosis.Diagnosis, withBindings bool) {
	fmt.Println(printable(strings.TrimSuffix(strings.TrimSpace(d.Vertex+" "+d.Fragment)+": "+d.Summary(), ": ")))
	if withBindings {
		table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
		for _, name := range slices.Sorted(maps.Keys(d.Bindings)) {
			if !study.IsLaterElement(name) {
				fmt.Fprintf(table, "  %s\t%s\n", name, d.Bindings[name])
			}
		}
		_ = table.Flush() // as with the lines around it
	}
	for _, finding := range d.Findings {
		fmt.Printf("%s (%s): %s\n", finding.Severity, finding.ID, printable(finding.Message))
		if finding.Line > 0 {
			fmt.Printf("  %s\n", printable(finding.String()+": "+finding.Code))
		}
	}
	if d.Errors() == 0 {
		fmt.Println("No errors were found.")
	}
	if !withBindings {
		fmt.Println()
	}
}

// printable keeps a submission's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if (r < ' ' && r != '\n') || (r >= 0x7f && r < 0xa0) {
			return ' '
		}
		return r
	}, text)
}
