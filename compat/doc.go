// Package compat holds the tests that compare this source with each release. Run them with scripts/compat.
package compat
