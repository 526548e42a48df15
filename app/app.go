// Package app is the program: its commands, and the editor's window.
package app

import (
	"fmt"
	"os"

	"fyne.io/fyne/v2"
	"github.com/BurntSushi/toml"

	"phonglab/app/internal/cli"
	"phonglab/app/internal/console"
	_ "phonglab/internal/locale" // for its effect
	"phonglab/internal/usershader/driver"
)

// Main runs the command line and gives its exit status. It must be called on the main thread, with the contents of
// FyneApp.toml and of the icon.
func Main(metadata string, icon []byte) int {
	driver.ServeIfChild()
	var file struct {
		Details    struct{ Name, ID, Version string }
		Migrations map[string]bool
	}
	if _, err := toml.Decode(metadata, &file); err != nil {
		console.Report(fmt.Errorf("FyneApp.toml: %w", err))
		return cli.Failed
	}
	return cli.Run(os.Args[1:], fyne.AppMetadata{
		Name: file.Details.Name, ID: file.Details.ID, Version: file.Details.Version,
		Icon: fyne.NewStaticResource("Icon.png", icon), Migrations: file.Migrations,
	})
}
