# shellcheck shell=bash
# need_browser_tools installs the web engines, and the tools that check JavaScript, into fidelity/browser.
need_browser_tools() {
	have npm || need_packages nodejs npm
	# The copy of the lock file marks a finished install.
	local folder=fidelity/browser
	if ! cmp -s $folder/package-lock.json $folder/node_modules/.installed; then
		say "Installing three.js, Babylon.js, Vite and the checkers for glTF and JavaScript"
		npm ci --prefix $folder --no-audit --no-fund >&2
		cp $folder/package-lock.json $folder/node_modules/.installed
	fi
}
