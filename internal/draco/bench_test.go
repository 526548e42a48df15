package draco

import (
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"
)

// BenchmarkMillionTriangles takes turns with draco_decoder, and compares the best times. That program's is the one that it
// prints, which leaves out reading and writing files. Ours may be twice as long at most.
func BenchmarkMillionTriangles(b *testing.B) {
	model := torus(1000, 500, 0)
	for _, level := range []string{"0", "3", "7", "10"} {
		b.Run("level "+level, func(b *testing.B) {
			path := encode(b, model, "-qp 14 -qt 12 -qn 10 -cl "+level)
			checkAgainstDraco(b, level, path)
			data := read(b, path)
			var ours, theirs []float64
			for b.Loop() {
				start := time.Now()
				if m, err := Decode(data, budget(1e6)); err != nil || len(m.Indices) != 3e6 {
					b.Fatal(err)
				}
				ours = append(ours, time.Since(start).Seconds()*1000)
				b.StopTimer()
				printed := regexp.MustCompile(`(\d+) ms to decode`).FindSubmatch(run(b, "draco_decoder", "-i", path, "-o", path+".ply"))
				milliseconds, _ := strconv.ParseFloat(string(printed[1]), 64)
				theirs = append(theirs, milliseconds)
				b.StartTimer()
			}
			ratio := slices.Min(ours) / slices.Min(theirs)
			b.ReportMetric(slices.Min(ours), "best-ms")
			b.ReportMetric(slices.Min(theirs), "draco-ms")
			if b.ReportMetric(ratio, "times-draco"); ratio > 2 {
				b.Errorf("takes %.2f times as long as draco_decoder", ratio)
			}
		})
	}
}
