// Package compat holds the tests that compare this source with the last release. Run them with scripts/compat.
package compat
