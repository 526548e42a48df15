# shellcheck shell=bash disable=SC2154 # windows.sh sets the variables
# Windows's own message boxes and file dialogs, as Wine draws them.

need_packages openbox
on_screen() { DISPLAY=$screen "$@"; }

# soon waits until a command succeeds.
soon() {
	local deadline=$((SECONDS + 90))
	until "$@"; do
		((SECONDS < deadline)) || { echo "gave up waiting for: $*" && import -display "$screen" -window root "$shots/stuck.png" && return 1; }
		sleep 0.3
	done
}
active() { [[ $(on_screen xdotool getactivewindow getwindowname 2>/dev/null) == "$1"* ]]; }
shown() { on_screen xdotool search --onlyvisible --name "$1" >/dev/null; }

# answer types into the window of that title, presses Return, and keeps a screenshot.
answer() {
	soon active "$1" && on_screen xdotool type -- "${2:-}" &&
		import -display "$screen" -window root "$shots/windows-${1// /-}.png" && on_screen xdotool key Return
}

# Like Explorer, this gives the program no standard error.
# shellcheck disable=SC2120 # complains passes the arguments
from_explorer() { in_wine "$work/explorer.exe" "$(in_wine winepath -w "$windowed")" "$@"; }

# complains runs a command that must show a message box, and end with status 1 once that is closed.
complains() {
	"$@" &
	answer "$name cannot start" || return
	wait $!
	[ $? = 1 ]
}
without_opengl() { MESA_GL_VERSION_OVERRIDE=1.4 "$@"; }

user=$WINEPREFIX/drive_c/users/$(id -un)
uses_dialogs() {
	rm -df "$user/Documents" && mkdir -p "$user/Documents" "$user/AppData/Roaming/phonglab" || return # Wine links it to the real home
	rm -f "$user/AppData/Roaming/phonglab/settings.json"
	from_explorer &
	soon active "Untitled - $name" && on_screen xdotool key ctrl+s &&
		answer "Save the preset" first && soon active "first.json - $name" && [ -s "$user/Documents/first.json" ] &&
		on_screen xdotool key ctrl+o &&
		answer "Open a preset" "$(in_wine winepath -w "$work/files/glow.obj")" && soon active "glow.obj - $name" &&
		on_screen xdotool key ctrl+q && soon fails shown "$name" && wait $!
}

x86_64-w64-mingw32-gcc -o "$work/explorer.exe" packaging/test/explorer.c
DISPLAY=$screen openbox --sm-disable >/dev/null 2>&1 &
manager=$!
check "a missing file is reported in a message box" complains from_explorer nothing.json
check "so is a lack of OpenGL" complains without_opengl from_explorer
check "the editor saves and opens with the system's dialogs" uses_dialogs
check "the folder dialog answers, and a dialog can be closed by the editor" go_test ./app/internal/system Dialog
kill "$manager"
