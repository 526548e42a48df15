// Package cli is the command line. A command is a struct of flags with a Run method, and a field of commands.
package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"github.com/alecthomas/kong"

	"phonglab/app/internal/console"
	"phonglab/app/internal/system"
	"phonglab/app/internal/window"
	"phonglab/presets/export"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// The exit statuses.
const (
	OK = iota
	Failed
	WrongUsage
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
	Diagnose  diagnoseCommand  `cmd:"" help:"Say what is wrong with your own Phong shader, or with each in a folder."`
}

// Run runs one command and gives its exit status. It must be called on the main thread.
func Run(args []string, about fyne.AppMetadata) int {
	var targets []string
	for _, target := range export.Targets() {
		targets = append(targets, target.Name)
	}
	parser := kong.Must(&commands{}, kong.Name("phonglab"),
		kong.Description("Edit Phong materials and lights by eye, and export them so that they look the same in other engines."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.WithHyphenPrefixedParameters(true),
		kong.Vars{
			"version": about.Name + " " + about.Version, "targets": strings.Join(append(targets, uniformsTarget), ","),
			"file": "A preset, a model, or the name of a library preset.", "samples": fmt.Sprint(preview.DefaultSamples),
		})
	command, err := parser.Parse(args)
	if err != nil {
		err = usageError{fmt.Errorf("%w\n%s", err, seeHelp)}
	} else {
		err = command.Run(about)
	}
	switch {
	case err == nil:
		return OK
	case errors.Is(err, console.ErrReported):
		return Failed
	case system.LacksStandardError() && opensEditor(parser, args): // a box would hold up a script's other commands
		system.ShowError(window.CannotStart(about), err.Error())
	}
	console.Report(err)
	if errors.As(err, &usageError{}) {
		return WrongUsage
	}
	return Failed
}

const seeHelp = "run phonglab --help to see the commands"

func opensEditor(parser *kong.Kong, args []string) bool {
	named := func(command *kong.Node) bool { return command.Name == args[0] }
	return len(args) == 0 || args[0] == "edit" || !slices.ContainsFunc(parser.Model.Children, named)
}

// usageError is a mistake in the arguments that the parser cannot detect.
type usageError struct{ error }

func open(name string, options scene.Options) (*scene.Scene, error) {
	s, err := scene.Open(context.Background(), name, options)
	if err == nil {
		console.Warn(s.Warnings...)
	}
	return s, err
}
