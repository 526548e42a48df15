// Package report writes diagnoses as one HTML page that needs no other file.
package report

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/base64"
	"html/template"
	"image"
	"image/jpeg"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"phonglab/internal/plain"
	"phonglab/internal/usershader"
	"phonglab/internal/usershader/diagnosis"
	"phonglab/internal/usershader/source"
)

//go:embed page.html
var pageText string

var page = template.Must(template.New("").Funcs(template.FuncMap{
	"count": plain.Count, "base": filepath.Base,
	"lines": func(text string) []string { return strings.Split(strings.TrimRight(text, "\n"), "\n") },
}).Parse(pageText))

// Row is one submission.
type Row struct {
	*diagnosis.Diagnosis
	Name     string
	Files    []source.File
	Overview *Pictures // of a plain ball, where no error has a picture
	Items    []Item
}

// Item is a finding with its pictures.
type Item struct {
	diagnosis.Finding
	Pictures *Pictures
}

// Pictures are an illustration's, as data URLs.
type Pictures struct {
	Scene                    string
	Theirs, Ours, Difference template.URL
}

// NewRow draws a submission's pictures. If they cannot be drawn, the row says why.
func NewRow(ctx context.Context, name string, pair source.Pair, d *diagnosis.Diagnosis, illustrator diagnosis.Illustrator) Row {
	row := Row{Diagnosis: d, Name: name}
	row.Files = slices.DeleteFunc([]source.File{pair.Vertex, pair.Fragment}, func(f source.File) bool { return f.Text == "" })
	var failure error
	pictures := func(id string) *Pictures {
		if failure != nil {
			return nil
		}
		drawn, err := illustrator.Illustrate(ctx, d, id)
		if failure = err; drawn == nil || err != nil {
			return nil
		}
		return &Pictures{
			Scene: drawn.Scene.Preset.Name, Theirs: dataURL(drawn.Theirs), Ours: dataURL(drawn.Ours), Difference: dataURL(drawn.Difference),
		}
	}
	if d.Errors() == 0 {
		row.Overview = pictures("")
	}
	for _, finding := range d.Findings {
		row.Items = append(row.Items, Item{finding, pictures(finding.ID)})
	}
	if failure != nil {
		row.Items = append(row.Items, Item{Finding: diagnosis.Finding{ID: "no-pictures", Severity: diagnosis.Note, Message: failure.Error()}})
	}
	return row
}

// dataURL uses JPEG, which keeps the page of a large class small enough to send.
func dataURL(picture image.Image) template.URL {
	var data bytes.Buffer
	_ = jpeg.Encode(&data, picture, &jpeg.Options{Quality: 92}) // it is small, and goes to memory
	return template.URL("data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(data.Bytes()))
}

type tally struct {
	ID    string
	Count int
}

// HTML writes the page.
func HTML(title string, rows []Row) ([]byte, error) {
	counts, right := map[string]int{}, 0
	for _, row := range rows {
		if row.Errors() == 0 {
			right++
		}
		for _, finding := range row.Findings {
			if finding.Severity == diagnosis.Error {
				counts[finding.ID]++
			}
		}
	}
	var tallies []tally
	for _, id := range slices.Sorted(maps.Keys(counts)) {
		tallies = append(tallies, tally{id, counts[id]})
	}
	slices.SortStableFunc(tallies, func(a, b tally) int { return cmp.Compare(b.Count, a.Count) })
	var out bytes.Buffer
	err := page.Execute(&out, struct {
		Title       string
		Rows        []Row
		Right, Gain int
		Tallies     []tally
	}{title, rows, right, usershader.DifferenceGain, tallies})
	return bytes.ToValidUTF8(out.Bytes(), []byte("\ufffd")), err
}
