# shellcheck shell=bash disable=SC2154 # checks.sh sets the variables
# The tarball on a desktop: its menu entry, file types, manual page and completion.

need_packages appstream desktop-file-utils shared-mime-info libglib2.0-bin man-db fish zsh
package linux
tar -C "$work" -xf "$(built .tar.gz)"
installer=$work/phonglab-$version/install.sh
prefix="$work/my \$apps & \"tools\""
desktop() { XDG_DATA_HOME=$prefix/share PATH=$prefix/bin:$PATH "$@"; }

check "it installs under an awkward name" "$installer" "$prefix"
check "the desktop entry is valid" desktop-file-validate "$prefix/share/applications/$id.desktop"
check "the AppStream data is valid" appstreamcli validate --no-net "$prefix/share/metainfo/$id.metainfo.xml"
check "the icon is there" prints 48x48 identify "$prefix/share/icons/hicolor/48x48/apps/$id.png"
check "the notices name Fyne's fonts" grep -q 'theme/font/LICENSE' "$prefix/share/doc/phonglab/NOTICES.txt"

type_of() { desktop gio info -a standard::content-type "$1" | sed -n 's/.*content-type: //p'; }
offered_for() { desktop gio mime "$(type_of "$1")" | grep -F "$id.desktop"; }
desktop phonglab import "$work/files/glow.obj" -o "$work/saved.json"
echo '{"name": "another program", "version": 1}' >"$work/other.json"
check "a saved preset opens with it" offered_for "$work/saved.json"
check "other JSON stays JSON" [ "$(type_of "$work/other.json")" = application/json ]
check "other JSON does not open with it" fails offered_for "$work/other.json"
for model in mtl stl ply gltf glb fbx; do
	echo model >"$work/model.$model"
	check "a .$model opens with it" offered_for "$work/model.$model"
done
check "a .obj opens with it" offered_for "$work/files/glow.obj"
check "the entry opens a model" opens_editor desktop \
	env XDG_DATA_HOME="$prefix/share" gio launch "$prefix/share/applications/$id.desktop" "$work/files/glow.obj"
check "the window belongs to the entry" grep -F "\"$name\"" "$work/class"

manual() { MANWIDTH=100 LC_ALL=C.UTF-8 man --warnings -l "$prefix/share/man/man1/phonglab.1.gz"; }
check "the manual page has the flags" prints --samples manual
check "the manual page has no faults" [ -z "$(manual 2>&1 >/dev/null)" ]

for shell in bash fish zsh; do
	for pair in 'turn=turntable' 'render --sam=--samples' 'render polished-g=polished-gold' 'export gold --to god=godot' \
		'render gold --mesh shad=shaderball' 'show glow.o=glow.obj'; do
		check "$shell completes ${pair%=*}" prints "${pair#*=}" \
			desktop inside "$work/files" "$shell" "$PWD/packaging/test/complete.$shell" "$prefix/share" "phonglab ${pair%=*}"
	done
done

"$installer" --uninstall "$prefix" >/dev/null
check "uninstalling leaves none of its files" [ -z "$(find "$prefix" -type f -iname '*phonglab*')" ]
