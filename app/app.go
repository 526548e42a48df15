// Package app is the program: its commands, and the editor's window.
package app

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"github.com/BurntSushi/toml"
	"github.com/alecthomas/kong"

	"phonglab/app/internal/system"
	_ "phonglab/internal/locale" // for its effect
	"phonglab/presets/export"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// The exit statuses.
const (
	exitOK = iota
	failed
	wrongUsage
)

type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Edit      editCommand      `cmd:"" default:"withargs" help:"Open the editor. The word edit may be left out."`
	Render    renderCommand    `cmd:"" help:"Render a preset or a model to a PNG file."`
	Turntable turntableCommand `cmd:"" help:"Render one full turn of the object, as a GIF or as numbered PNG files."`
	Probe     probeCommand     `cmd:"" help:"Print how one pixel's colour is computed, as JSON."`
	Show      showCommand      `cmd:"" help:"Print a preset as JSON, with every default filled in."`
	Check     checkCommand     `cmd:"" help:"Check presets or models for errors, without writing anything."`
	List      listCommand      `cmd:"" help:"List the library's presets."`
	Import    importCommand    `cmd:"" help:"Convert a model's materials to a preset."`
	Export    exportCommand    `cmd:"" help:"Export a preset to another engine or file format."`
	Match     matchCommand     `cmd:"" help:"Find the material and lights that explain a picture of a ball."`
}

// Main runs the command line and gives its exit status. It must be called on the main thread, with the contents of
// FyneApp.toml and of the icon.
func Main(metadata string, icon []byte) int {
	var file struct {
		Details    struct{ Name, ID, Version string }
		Migrations map[string]bool
	}
	if _, err := toml.Decode(metadata, &file); err != nil {
		return report(failed, fmt.Errorf("FyneApp.toml: %w", err))
	}
	about := fyne.AppMetadata{
		Name: file.Details.Name, ID: file.Details.ID, Version: file.Details.Version,
		Icon: fyne.NewStaticResource("Icon.png", icon), Migrations: file.Migrations,
	}

	var targets []string
	for _, target := range export.Targets() {
		targets = append(targets, target.Name)
	}
	parser := kong.Must(&commands{}, kong.Name("phonglab"),
		kong.Description("Edit Phong materials and lights by eye, and export them so that they look the same in other engines."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.WithHyphenPrefixedParameters(true),
		kong.Vars{
			"version": about.Name + " " + about.Version, "targets": strings.Join(targets, ","),
			"file": "A preset, a model, or the name of a library preset.", "samples": fmt.Sprint(preview.DefaultSamples),
		})
	command, err := parser.Parse(os.Args[1:])
	if err != nil {
		err = usageError{fmt.Errorf("%w\n%s", err, seeHelp)}
	} else {
		err = command.Run(about)
	}
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errReported):
		return failed
	case system.LacksStandardError() && opensEditor(parser, os.Args[1:]): // a box would hold up a script's other commands
		system.ShowError(cannotStart(about), err.Error())
	}
	if errors.As(err, &usageError{}) {
		return report(wrongUsage, err)
	}
	return report(failed, err)
}

const seeHelp = "run phonglab --help to see the commands"

func opensEditor(parser *kong.Kong, args []string) bool {
	return len(args) == 0 || args[0] == "edit" || !slices.ContainsFunc(parser.Model.Children, func(command *kong.Node) bool { return command.Name == args[0] })
}

// usageError is a mistake in the arguments that the parser cannot detect.
type usageError struct{ error }

var errReported = errors.New("the cause has been printed")

func report(status int, err error) int {
	for line := range strings.Lines(err.Error()) {
		fmt.Fprintln(os.Stderr, "phonglab:", strings.TrimSuffix(line, "\n"))
	}
	return status
}

func warn(warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", warning)
	}
}

func open(name string, options scene.Options) (*scene.Scene, error) {
	s, err := scene.Open(context.Background(), name, options)
	if err == nil {
		warn(s.Warnings)
	}
	return s, err
}
