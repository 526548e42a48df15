// Package manual turns the manual into web pages on the user's disk.
package manual

import (
	"bytes"
	_ "embed"
	"html/template"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"

	"phonglab/docs"
	"phonglab/internal/textfile"
)

//go:embed page.html
var pageText string

var (
	pageLink = regexp.MustCompile(`href="([\w/.-]+)\.md\b`)
	// A link out of the manual leads to the source, which the user may not have. The one animation is too large to carry.
	unavailable = regexp.MustCompile(`<a href="(?:\.\./)+(?:README|examples|scripts|presets|fidelity|shaders)[^"]*">(.*?)</a>` +
		`|<img src="[^"]*\.gif"[^>]*>`)
)

const firstPage = "editor.md"

type page struct{ Path, Title string }

// Write fills a folder, and gives the file to start from.
func Write(dir string) (start string, err error) {
	files := map[string][]byte{}
	var pages []page
	err = fs.WalkDir(docs.Files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		files[name], err = docs.Files.ReadFile(name)
		if path.Ext(name) == ".md" {
			heading, _, _ := strings.Cut(string(files[name]), "\n")
			pages = append(pages, page{Path: htmlName(name), Title: strings.Trim(heading, "# \r")})
		}
		return err
	})
	if err != nil {
		return "", err
	}
	slices.SortStableFunc(pages, func(a, b page) int { return rank(a) - rank(b) })
	for name, data := range files {
		if path.Ext(name) == ".md" {
			if data, err = render(name, data, pages); err != nil {
				return "", err
			}
		}
		file := filepath.Join(dir, filepath.FromSlash(htmlName(name)))
		if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
			return "", textfile.Fault(dir, err)
		}
		if err := os.WriteFile(file, data, 0o666); err != nil {
			return "", textfile.Fault(file, err)
		}
	}
	return filepath.Join(dir, htmlName(firstPage)), nil
}

func htmlName(name string) string { return strings.Replace(name, ".md", ".html", 1) }

// rank puts the pages that most readers want first, and any that is not named here after them.
func rank(p page) int {
	last := []string{"export/", "export.", "live-link", "files", "lighting", "library", "editor"}
	return -slices.IndexFunc(last, func(start string) bool { return strings.HasPrefix(p.Path, start) })
}

func render(name string, markdown []byte, pages []page) ([]byte, error) {
	var body, whole bytes.Buffer
	converter := goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithParserOptions(parser.WithAutoHeadingID()))
	if err := converter.Convert(markdown, &body); err != nil {
		return nil, err
	}
	linked := pageLink.ReplaceAllString(unavailable.ReplaceAllString(body.String(), "$1"), `href="$1.html`)
	err := template.Must(template.New("").Parse(pageText)).Execute(&whole, struct {
		Root, Path string
		Pages      []page
		Body       template.HTML
	}{Root: strings.Repeat("../", strings.Count(name, "/")), Path: htmlName(name), Pages: pages, Body: template.HTML(linked)})
	return whole.Bytes(), err
}
