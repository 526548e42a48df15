# shellcheck shell=bash disable=SC2154 # checks.sh sets the variables
# Both Windows programs, under Wine.

need_packages wine wine64 unzip
package windows
unzip -q "$(built .zip)" -d "$work/Program Files"
folder="$work/Program Files/$name-$version"
windowed=$folder/$name.exe console=$folder/bin/phonglab.exe

export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' # nothing to download, no menus
in_wine() { inside "$work/files" env DISPLAY="$screen" LC_ALL=C.UTF-8 timeout 300 wine "$@"; }
complaint() { in_wine "$console" check nothing.json 2>&1 || [ $? = 1 ]; }
headers() { x86_64-w64-mingw32-objdump -p "$1"; }
needs_only_windows() { headers "$1" | grep 'DLL Name' >"$work/libraries" && ! grep -i ': lib' "$work/libraries"; }

check "the editor has no console" prints '(Windows GUI)' headers "$windowed"
check "its twin has one" prints '(Windows CUI)' headers "$console"
for program in "$windowed" "$console"; do
	check "${program##*/} has its version" prints "$version"$'\n' x86_64-w64-mingw32-strings -el "$program"
	check "${program##*/} has the icon that GLFW looks for" prints GLFW_ICON x86_64-w64-mingw32-strings -el "$program"
	check "${program##*/} needs no library of mingw's" needs_only_windows "$program"
done
check "the notices name mingw" grep -q 'mingw-w64 runtime' "$folder/NOTICES.txt"

check "Wine starts" in_wine wineboot --init
random=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -e "$random" ] || x86_64-w64-mingw32-gcc -shared -o "$random" packaging/test/bcryptprimitives.c
check "the twin prints its version" prints "$name $version" in_wine "$console" --version
check "the twin reports a fault" prints "phonglab: nothing.json" complaint
check "the twin draws" draws "$work/files" in_wine "$console"
check "the windowed program draws" draws "$work/files" in_wine "$windowed"
check "the windowed program opens the editor" opens_editor windows in_wine "$windowed" glow.obj

# go_test runs a package's tests of that name under Wine.
go_test() {
	GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc go test -c -o "$work/test.exe" "$1" &&
		in_wine "$work/test.exe" -test.v -test.run "$2" 2>&1 | tee "$work/log" && grep -q -- '--- PASS' "$work/log"
}
check "a save waits for a file that another program holds" go_test ./internal/textfile Held

expands_wildcards() {
	mkdir -p "$work/files/many [1]" && cp "$work/files/lit.json" "$work/files/many [1]" &&
		in_wine "$console" check 'many [1]\*.json' && echo '{' >"$work/files/many [1]/BAD.JSON" &&
		! in_wine "$console" check 'many [1]\*.json' '*.none' 2>"$work/faults" &&
		grep 'BAD.JSON:' "$work/faults" && grep -F '*.none: no file matches' "$work/faults"
}
check "the twin expands wildcards" expands_wildcards

# shellcheck source=packaging/test/windows_dialogs.sh
source packaging/test/windows_dialogs.sh
