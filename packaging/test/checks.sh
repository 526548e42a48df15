# shellcheck shell=bash disable=SC2154 # packaging/common.sh sets the app's details
# What the parts of scripts/package-test share.

passed=0 failed=0
shots=$PWD/build/package-test

# begin makes the folder $work, with a model and a preset in it, and starts an X server named $screen.
begin() {
	work=$(mktemp -d /var/tmp/phonglab.XXXXXX)
	chmod 755 "$work"
	trap clean_up EXIT
	mkdir -p "$shots" "$work/files"
	cp packaging/test/files/* "$work/files"
	unset DISPLAY WAYLAND_DISPLAY
	export XDG_CONFIG_HOME=$work/config XDG_CACHE_HOME=$work/cache GOCACHE=$gocache GOENV=$goenv
	export DBUS_SESSION_BUS_ADDRESS=disabled: # so that no desktop portal is found or started
	mkfifo "$work/screen"
	Xvfb -displayfd 3 -screen 0 1400x900x24 -nolisten tcp -noreset 3>"$work/screen" 2>/dev/null &
	xvfb=$!
	read -r screen <"$work/screen" || die "Xvfb did not start"
	screen=:$screen
}
gocache=$(go env GOCACHE) goenv=$(go env GOENV) # Go would look for both in the folders that begin replaces

clean_up() {
	[ -z "${WINEPREFIX:-}" ] || [ "$WINEPREFIX" != "$work/wine" ] || wineserver -k || true
	kill "${xvfb:-}" 2>/dev/null || true
	if [ -d "$work/root" ]; then as_root rm -rf --one-file-system "$work/root"; fi
	rm -rf "$work"
}

finish() {
	echo "packages: $passed passed, $failed failed"
	[ "$failed" = 0 ]
}

# check runs a command, and shows its output if it fails. set -e does not hold inside it, so chain steps with &&.
check() {
	if "${@:2}" >"$work/output" 2>&1; then
		passed=$((passed + 1))
		echo "ok    $1"
	else
		failed=$((failed + 1))
		echo "FAIL  $1"
		tail -n 30 "$work/output" | sed 's/^/      /'
	fi
}

# prints succeeds if a command does, with the text in its standard output.
prints() {
	local output
	output=$("${@:2}") && printf '%s\n' "$output" && [[ $output == *"$1"* ]]
}

fails() { ! "$@"; }
inside() { (cd "$1" && "${@:2}"); }

# package builds a system's packages, once.
package() {
	[ ! -e "$work/$1.list" ] || return 0
	scripts/package "$1" >"$work/$1.list"
	check "the checksums hold" inside dist sha256sum --check --strict SHA256SUMS
}

# built names the package that has an extension.
built() { printf '%s/%s\n' "$PWD" "$(grep -h "$1\$" "$work"/*.list)"; }

centre_is() { prints 1 convert "$1" -gravity center -crop 1x1+0+0 +repage -format "%[fx:$2]" info:; }

# draws has the command after a folder draw two presets into it. The command must run in that folder.
draws() {
	local folder=$1
	shift
	rm -f "$folder"/*.png
	"$@" render gold -o gold.png && centre_is "$folder/gold.png" 'r > g && g > 2 * b && g > 0.3' &&
		"$@" render lit.json -o lit.png && # head on: ambient × 0.2 + diffuse
		centre_is "$folder/lit.png" 'abs(r - 0.7) + abs(g - 0.4) + abs(b - 0.1) < 0.012'
}

# opens_editor runs a command that opens glow.obj, waits until the preview shows its green, and ends the editor.
opens_editor() {
	local shot=$shots/$1.png window="" seen=0 started deadline=$((SECONDS + 120))
	rm -f "$work/class" "$shot"
	DISPLAY=$screen "${@:2}" &
	started=$!
	while [ "$seen" != 1 ] && ((SECONDS < deadline)); do
		sleep 1
		kill -0 "$started" 2>/dev/null || wait "$started" || break # a launcher may end, but not fail
		window=$(DISPLAY=$screen xdotool search --onlyvisible --name "glow.*$name" | tail -n 1) || continue
		import -display "$screen" -window root "$shot"
		seen=$(convert "$shot" -alpha off -fuzz 3% -fill black +opaque lime -format '%[fx:mean.g > 0.02]' info:)
	done
	if [ -n "$window" ]; then
		xprop -display "$screen" -id "$window" WM_CLASS >"$work/class"
		DISPLAY=$screen xdotool windowkill "$window" # a client that loses its X server exits
	else
		echo "No window with glow and $name in its title appeared."
	fi
	kill "$started" 2>/dev/null
	wait "$started"
	[ "$seen" = 1 ]
}
