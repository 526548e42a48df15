package bundle

import (
	"fmt"
	"path"
	"strings"

	"phonglab/presets/export/internal/folder"
)

// Claim is for a target that lets several presets share a folder. It gives the wanted file name, unless another
// preset's export has it; it then adds a number, and gives the same name again in every later export.
func (b *Bundle) Claim(wanted string) string {
	if b.claims == nil {
		b.claims, b.recordedClaims, b.earlierNames = map[string]folder.Claim{}, map[string]folder.Claim{}, map[string]string{}
		b.readClaims()
	}
	name, known := b.earlierNames[strings.ToLower(wanted)]
	if !known || strings.EqualFold(name, wanted) {
		name = wanted
	}
	for n := 2; b.taken(name); n++ {
		name = fmt.Sprint(strings.TrimSuffix(wanted, path.Ext(wanted)), "-", n, path.Ext(wanted))
	}
	if name != wanted && !strings.HasPrefix(name, "maps/") {
		b.Lose("Another preset in the folder already has %s, so this one's is named %s.", wanted, name)
	}
	b.claims[strings.ToLower(name)] = folder.Claim{Preset: b.Scene.Preset.Name, Source: b.Source, Wanted: wanted}
	return name
}

func (b *Bundle) taken(name string) bool {
	_, inThisExport := b.claims[strings.ToLower(name)]
	_, byAnother := b.recordedClaims[strings.ToLower(name)]
	return inThisExport || byAnother
}

// readClaims sorts the folder's files into this preset's and others'. A preset may be renamed, or saved under a new
// file name, and still be the same one. If neither tells, as for files of an earlier release, its first material does.
func (b *Bundle) readClaims() {
	if b.Dir == "" {
		return
	}
	claims, p := folder.Claims(b.Dir), b.Scene.Preset
	first, hasFirst := claims[b.MaterialNames()[0]+".mat"]
	unknown := first == folder.Claim{Wanted: first.Wanted}
	inherits := hasFirst && (unknown || (first.Preset == "" && p.Name == "" && p.Materials[0].Name != ""))
	for name, claim := range claims {
		switch {
		case claim.Source != "" && claim.Source == b.Source, claim.Preset != "" && claim.Preset == p.Name,
			inherits && claim.Source == first.Source && claim.Preset == first.Preset:
			b.earlierNames[strings.ToLower(claim.Wanted)] = name
		default:
			b.recordedClaims[strings.ToLower(name)] = claim
		}
	}
}
