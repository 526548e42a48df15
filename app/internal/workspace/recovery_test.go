package workspace

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"phonglab/internal/limit"
	"phonglab/internal/property"
	"phonglab/presets"
)

// wildEdit reaches for every limit of the file format.
func wildEdit(random *rand.Rand, kind int, p *presets.Preset) {
	text := func() string {
		return []string{"", "é\"\\\n\x00", "\xff\xfe", "</b> // /*", strings.Repeat("long", 3000)}[random.IntN(5)]
	}
	switch kind {
	case 0:
		p.Parts = make([]presets.PartRule, limit.PartRules+1)
	case 1:
		p.Description = strings.Repeat("\x01", limit.PresetBytes/5) // each is written as six bytes
	case 2:
		p.Extras = []byte("[" + strings.Repeat("0,", limit.PresetValues) + "0]")
	case 3:
		p.Materials = nil
	case 4:
		p.Lights = append(p.Lights, presets.NewLight(presets.LightTypes()[random.IntN(4)]))
	case 5:
		p.Parts = append(p.Parts, presets.PartRule{Object: presets.Some(text()), Hidden: presets.Some(true)})
	default:
		all := append(p.Materials[0].Properties(), p.Stage.Properties()...)
		for i := range p.Lights {
			all = append(all, p.Lights[i].Properties()...)
		}
		each := all[random.IntN(len(all))]
		switch each.Kind {
		case property.Text:
			each.Set(property.Value{Text: text()})
		case property.Number, property.Vector, property.Color:
			value := each.Get()
			value.Numbers[random.IntN(len(value.Numbers))] = []float64{0, -1, 0.1 + 1e-16,
				1e-300, 1e12, 1e300, math.NaN(), math.Inf(1)}[random.IntN(8)]
			each.Set(value)
		}
	}
}

func TestEveryAcceptedEditSavesAndRecovers(t *testing.T) {
	for seed := range uint64(4) {
		withEditedHouse(t, func(s *session) {
			random, accepted := rand.New(rand.NewPCG(seed, 0)), 0
			for step := range 60 {
				kind := 4 + random.IntN(12)
				if step == 30 {
					kind = int(seed) // these are slow
				}
				if s.doc.Edit(func(p *presets.Preset) { wildEdit(random, kind, p) }) == nil {
					accepted++
					s.check(s.doc.Preset().Save(s.path("copy.json")))
				}
			}
			saved, _, err := presets.Load(s.path("copy.json"))
			s.check(err)
			s.settle()
			s.crash()
			s.start("")
			s.settle()
			if got := s.doc.Preset(); accepted < 20 || !reflect.DeepEqual(got.JSON(), saved.JSON()) {
				s.Errorf("seed %d: after %d edits, %s was recovered as %s", seed, accepted, saved.JSON(), got.JSON())
			}
		})
	}
}

func TestABadRecoveryCopyIsSetAside(t *testing.T) {
	withEditedHouse(t, func(s *session) {
		s.settle()
		s.crash()
		for i, text := range []string{`{"version": 1, "preset": {"version": 1, "lights": 7}}`, `{"version": 1, "pre`} {
			path := s.path(fmt.Sprintf("recovery/bad%d.json", i))
			s.check(os.WriteFile(path, []byte(text), 0o666))
			s.check(os.Chtimes(path, time.Time{}, time.Date(2100, 1, 1, 0, 0, 0, 0, time.UTC)))
		}
		s.start("room.json")
		s.settle()
		aside, _ := filepath.Glob(s.path("recovery/bad*"))
		if len(aside) != 2 || !strings.Contains(s.asked, "bad0.json.damaged") || s.doc.Preset().Name != "room" {
			s.Fatalf("it said %q, kept %v and opened %s", s.asked, aside, s.doc.Preset().Name)
		}
		s.notice[0].Accept()
		s.settle()
		s.Save()
		s.holds("house.json", "house", "door")
	})
}
