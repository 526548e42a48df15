//go:build windowtest

package app

import _ "phonglab/app/internal/inspector" // lets the window tests find controls by name
