package windowtest

import (
	"bufio"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

// The bus has no folder of services, so it starts no program by itself.
const busConfig = `<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`

// StartBus gives the programs that start afterwards a session bus of the test's own, and connects to it.
func (s *Screen) StartBus() *dbus.Conn {
	s.Write(".bus.conf", busConfig)
	daemon := s.Command("dbus-daemon", "--config-file", s.Path(".bus.conf"), "--print-address")
	announced, err := daemon.StdoutPipe()
	s.Check(err)
	s.Start(daemon)
	address, err := bufio.NewReader(announced).ReadString('\n')
	s.Check(err)
	address = strings.TrimSpace(address)
	s.Env = append(s.Env, "DBUS_SESSION_BUS_ADDRESS="+address)
	bus, err := dbus.Connect(address)
	s.Check(err)
	s.Cleanup(func() { _ = bus.Close() })
	return bus
}

// StartPortal runs xdg-desktop-portal on a bus of the test's own. It has file dialogs only with its GTK part.
func (s *Screen) StartPortal(withGTK bool) {
	bus := s.StartBus()
	start := func(program, name string) {
		command := s.Command("/usr/libexec/" + program)
		command.Env = append(slices.Clip(s.Env), "XDG_CURRENT_DESKTOP=GNOME", "XDG_RUNTIME_DIR="+s.Dir,
			"NO_AT_BRIDGE=1", "GSETTINGS_BACKEND=memory", "LANG=C.UTF-8")
		if !withGTK {
			command.Env = append(command.Env, "XDG_DESKTOP_PORTAL_DIR="+s.Dir)
		}
		s.Start(command)
		s.Until(program+" is on the bus", func() (there bool) {
			s.Check(bus.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, name).Store(&there))
			return there
		})
	}
	if withGTK {
		start("xdg-desktop-portal-gtk", "org.freedesktop.impl.portal.desktop.gtk")
	}
	start("xdg-desktop-portal", "org.freedesktop.portal.Desktop")
}

// Active waits until a window of that title has the keyboard, and gives its ID.
func (s *Screen) Active(title string) (window string) {
	s.Helper()
	s.Until("the active window is "+title, func() bool {
		window = s.Output("xdotool", "getactivewindow")
		return s.Output("xdotool", "getwindowname", window) == title
	})
	return window
}
