# shellcheck shell=bash
# What every script shares. Source it first: it moves to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

say() { printf '%s\n' "$*" >&2; }
die() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null; }

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# need_packages installs those of the named Debian packages that are missing.
need_packages() {
	if ! have apt-get; then
		[ "$(uname)" != Linux ] || say "There is no apt here. If a step fails, install your system's equivalent of: $*"
		return
	fi
	local package missing=()
	for package in "$@"; do
		[ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "Installing ${missing[*]}"
	as_root apt-get -qq -o DPkg::Lock::Timeout=600 update >&2
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 install -y --no-install-recommends "${missing[@]}" >&2
}

# need_go_build_packages installs what compiling and running PhongLab takes.
need_go_build_packages() {
	have go || die "PhongLab is built with Go, which is not installed. Get it from https://go.dev/dl and run this again."
	need_packages gcc libc6-dev pkg-config libgl1-mesa-dev libegl1 libgl1-mesa-dri xorg-dev libxkbcommon-dev
	if [ "$(go list -f '{{.Stale}}' github.com/go-gl/gl/v3.3-core/gl)" = true ]; then
		say "The first build compiles Fyne and the OpenGL bindings, and takes about four minutes. Later ones take seconds."
	fi
}

# go_tool installs a Go program, given as PACKAGE@VERSION, outside the product's go.mod, and prints its path.
go_tool() {
	local name folder
	name=$(basename "${1%@*}")
	folder=$PWD/build/tools/$name-${1##*@}
	if [ ! -x "$folder/$name" ]; then
		say "Building $1"
		GOBIN=$folder go install "$1" >&2 || die "Could not install $1"
	fi
	printf '%s\n' "$folder/$name"
}

# The releases whose source compat/testdata holds, the oldest first.
releases=(e015436 b19317a)

# built_release builds a release, or "last", and prints the folder that holds its source and its program, phonglab.
built_release() {
	local release=$1
	[ "$release" != last ] || release=${releases[${#releases[@]} - 1]}
	local folder=$PWD/build/released-$release
	if [ ! -x "$folder/phonglab" ]; then
		mkdir -p "$folder"
		tar -xzf "compat/testdata/$release.tar.gz" -C "$folder" || die "Could not unpack the release $release"
		go build -C "$folder" -buildvcs=false -o phonglab . >&2 || die "Could not build the release $release"
	fi
	printf '%s\n' "$folder"
}
