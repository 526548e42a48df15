package meshopt

import (
	"encoding/json"
	"os"
	"runtime"
	"strings"
	"testing"
)

// stream is from meshoptimizer's encoder, and Want from its decoder. testdata/make.mjs makes them.
type stream struct {
	Layout
	Name       string
	Data, Want []byte
}

func streams(t testing.TB) (all []stream) {
	text, err := os.ReadFile("testdata/streams.json")
	if err == nil {
		err = json.Unmarshal(text, &all)
	}
	if err != nil || len(all) == 0 {
		t.Fatal(err)
	}
	return all
}

func TestDecodeAgreesWithMeshoptimizer(t *testing.T) {
	for _, s := range streams(t) {
		got, err := Decode(s.Data, s.Layout)
		if err != nil || len(got) != len(s.Want) {
			t.Fatalf("%s: %d bytes of %d, %v", s.Name, len(got), len(s.Want), err)
		}
		size, allowed := 1, 0
		if s.Filter != "NONE" && s.Filter != "EXPONENTIAL" {
			size, allowed = s.ByteStride/4, 1 // the specification leaves the last place open
		}
		for at := 0; at < len(got); at += size {
			difference := int(got[at]) - int(s.Want[at])
			if size == 2 {
				difference += 256 * (int(got[at+1]) - int(s.Want[at+1]))
			}
			if max(difference, -difference) > allowed {
				t.Errorf("%s: element %d is off by %d", s.Name, at/s.ByteStride, difference)
				break
			}
		}
	}
}

func TestWrongLengthsAreRefused(t *testing.T) {
	for _, s := range streams(t) {
		for _, length := range []int{0, 1, len(s.Data) / 2} {
			if _, err := Decode(s.Data[:length], s.Layout); err == nil {
				t.Errorf("%s: %d of %d bytes were accepted", s.Name, length, len(s.Data))
			}
		}
		var before, after runtime.MemStats
		s.Count = 30_000_000
		runtime.ReadMemStats(&before)
		_, err := Decode(s.Data, s.Layout)
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "too short for") || taken > 1<<20 {
			t.Errorf("%s with a false count: got %v after %d bytes", s.Name, err, taken)
		}
	}
}

func FuzzMeshopt(f *testing.F) {
	for _, s := range streams(f) {
		f.Add(s.Data, s.Count, s.ByteStride, s.Mode, s.Filter)
	}
	f.Fuzz(func(t *testing.T, data []byte, count, stride int, mode, filter string) {
		got, err := Decode(data, Layout{Count: count, ByteStride: stride, Mode: mode, Filter: filter})
		if err == nil && len(got) != count*stride {
			t.Errorf("%d bytes for %d elements of %d", len(got), count, stride)
		}
	})
}
