// Package docs holds the manual, so that the program can show it with no network.
package docs

import "embed"

// Files are the pages and their still pictures.
//
//go:embed *.md export/*.md figures screenshots/*.png
var Files embed.FS
