//go:build !windows && !darwin

package system

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"
	"unicode"

	"github.com/godbus/dbus/v5"
	"github.com/rymdport/portal"
	"github.com/rymdport/portal/filechooser"
)

// The calls are made here, and not by filechooser.OpenFile and its like. In v0.4.2 those turn a + in a path into a space,
// take any signal on Fyne's shared connection for the answer, and cannot be cancelled.
const (
	portalName  = "org.freedesktop.portal.Desktop"
	portalPath  = "/org/freedesktop/portal/desktop"
	fileChooser = "org.freedesktop.portal.FileChooser"
	request     = "org.freedesktop.portal.Request"

	answerTime = 10 * time.Second // the portal may have to be started first
)

// connect joins the session's bus, but never starts one. The connection ends with the context.
func connect(ctx context.Context) (*dbus.Conn, error) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup(dbus.WithContext(ctx))
	if err == nil {
		err = bus.Auth(nil)
	}
	if err == nil {
		err = bus.Hello()
	}
	return bus, err
}

// HasDialogs tells whether a desktop portal answers, and can choose both files and folders. It may take seconds.
func HasDialogs() bool {
	const firstWithFolders = 3
	ctx, cancel := context.WithTimeout(context.Background(), answerTime)
	defer cancel()
	bus, err := connect(ctx)
	if err != nil {
		return false
	}
	var version uint32
	err = bus.Object(portalName, portalPath).CallWithContext(ctx, "org.freedesktop.DBus.Properties.Get",
		0, fileChooser, "version").Store(&version)
	return err == nil && version >= firstWithFolders
}

// Show asks the desktop portal. Leaving the bus closes the dialog.
func (d Dialog) Show(ctx context.Context) (string, error) {
	ctx, leave := context.WithCancel(ctx)
	defer leave()
	silence := time.AfterFunc(answerTime, leave)
	bus, err := connect(ctx)
	if err != nil {
		return "", err
	}
	signals := make(chan *dbus.Signal, 8)
	bus.Signal(signals) // before the call, since the answer may come at once
	if err := bus.AddMatchSignal(dbus.WithMatchSender(portalName), dbus.WithMatchInterface(request)); err != nil {
		return "", err
	}
	method, options := d.call()
	var handle dbus.ObjectPath
	err = bus.Object(portalName, portalPath).CallWithContext(ctx, method, 0,
		portal.FormatX11WindowHandle(d.Parent), d.Title, options).Store(&handle)
	silence.Stop()
	if err != nil {
		return "", err
	}
	shown := time.Now()
	for signal := range signals {
		if signal.Path == handle && signal.Name == request+".Response" {
			return readResponse(signal.Body, time.Since(shown))
		}
	}
	return "", nil
}

func (d Dialog) call() (method string, options map[string]dbus.Variant) {
	options = map[string]dbus.Variant{"current_folder": dbus.MakeVariant([]byte(d.Folder + "\x00"))}
	if d.Purpose == PickFolder {
		options["directory"] = dbus.MakeVariant(true)
		return fileChooser + ".OpenFile", options
	}
	filter := filechooser.Filter{Name: d.filterName()}
	for _, extension := range d.Extensions {
		filter.Rules = append(filter.Rules, filechooser.Rule{Type: filechooser.GlobPattern, Pattern: "*" + eitherCase(extension)})
	}
	options["filters"] = dbus.MakeVariant([]filechooser.Filter{filter})
	if d.Purpose == OpenFile {
		return fileChooser + ".OpenFile", options
	}
	options["current_name"] = dbus.MakeVariant(d.Name)
	return fileChooser + ".SaveFile", options
}

// eitherCase turns .obj into the pattern .[oO][bB][jJ].
func eitherCase(text string) string {
	var pattern strings.Builder
	for _, r := range text {
		if unicode.IsLower(r) {
			fmt.Fprintf(&pattern, "[%c%c]", r, unicode.ToUpper(r))
		} else {
			pattern.WriteRune(r)
		}
	}
	return pattern.String()
}

func readResponse(body []any, after time.Duration) (string, error) {
	const chosen, ended = 0, 2
	const quickestUser = 500 * time.Millisecond
	var status uint32
	var results map[string]dbus.Variant
	if err := dbus.Store(body, &status, &results); err != nil {
		return "", err
	}
	uris, _ := results["uris"].Value().([]string)
	switch {
	case status == ended && after < quickestUser: // a dialog that is closed and one that fails to open have the same status
		return "", errors.New("the desktop portal could not show its dialog")
	case status != chosen:
		return "", nil
	case len(uris) > 0:
		if uri, err := url.Parse(uris[0]); err == nil && uri.Scheme == "file" {
			return uri.Path, nil
		}
	}
	return "", errors.New("the desktop portal chose something that is not a local file")
}

// ShowError tells the user of an error without opening a window, by a desktop notification if the desktop has those.
func ShowError(title, text string) {
	const service = "org.freedesktop.Notifications"
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	if bus, err := connect(ctx); err == nil {
		bus.Object(service, "/org/freedesktop/Notifications").CallWithContext(ctx, service+".Notify", 0,
			"", uint32(0), "dialog-error", title, text, []string{}, map[string]dbus.Variant{}, int32(0))
	}
}
