#!/bin/sh
# Installs @NAME@ under PREFIX, which is ~/.local unless given. It needs no root.
set -eu

remove=false
if [ "${1:-}" = --uninstall ]; then
	remove=true
	shift
fi
case "$#:${1:-}" in
0: | 1:[!-]*) ;;
*) echo "usage: $0 [--uninstall] [PREFIX]" >&2 && exit 2 ;;
esac
prefix=$(realpath -m "${1:-$HOME/.local}")
cd "$(dirname "$0")"
if [ "$prefix" = "$(pwd -P)" ]; then
	echo "$prefix is the folder to install from; name another" >&2
	exit 1
fi

find bin share -type f | while read -r file; do
	if $remove; then
		rm -f "$prefix/$file"
	else
		install -D -m "$(stat -c %a "$file")" "$file" "$prefix/$file"
	fi
done

if ! $remove; then
	# A menu may not have the prefix in its PATH. The specification escapes twice: as an argument, then as a string.
	entry=share/applications/@ID@.desktop
	program=$(printf '%s\n' "$prefix/bin/phonglab" | sed -e 's/["`$\\]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')
	{
		grep -v '^Exec=' "$entry"
		printf 'Exec="%s" %%F\n' "$program"
	} >"$prefix/$entry"
fi

refresh() {
	if command -v "$1" >/dev/null && [ -d "$2" ]; then "$1" "$2" >/dev/null 2>&1 || echo "$1 failed; menus may lag" >&2; fi
}
refresh update-mime-database "$prefix/share/mime"
refresh update-desktop-database "$prefix/share/applications"
touch -c "$prefix/share/icons/hicolor" # marks an icon cache as stale

if $remove; then
	echo "Removed @NAME@ from $prefix. Your presets were kept."
	exit
fi
echo "Installed @NAME@ @VERSION@ in $prefix."
case ":$PATH:" in
*":$prefix/bin:"*) ;;
*) echo "To type phonglab in a terminal, add $prefix/bin to PATH." ;;
esac
ldd bin/phonglab 2>/dev/null | sed -n 's/^[[:space:]]*\(.*\) => not found/It needs \1, which is not installed./p' >&2
