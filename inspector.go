//go:build windowtest

package main

import _ "phonglab/internal/windowtest/inspector" // lets the window tests find controls by name
