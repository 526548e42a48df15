package importer

import (
	"context"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"testing"
	"time"

	"phonglab/internal/limit"
)

// readOnly names a file that a child process is to read, so that the peak of its memory is that read's alone.
const readOnly = "PHONGLAB_BENCH_READ"

func TestMain(m *testing.M) {
	path := os.Getenv(readOnly)
	if path == "" {
		os.Exit(m.Run())
	}
	start := time.Now()
	_, err := Read(context.Background(), path, Options{})
	seconds := time.Since(start).Seconds()
	status, _ := os.ReadFile("/proc/self/status")
	fmt.Printf("%v %s %v\n%v\n", seconds, regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1], err == nil, err)
}

// measure reports the quickest read, and the most resident memory of any.
func measure(b *testing.B, path string, wantOpened bool) {
	least, most := 1e9, 0.0
	var processor time.Duration
	for b.Loop() {
		child := exec.Command(os.Args[0])
		child.Env = append(os.Environ(), readOnly+"="+path)
		output, err := child.Output()
		must(b, err)
		var seconds, kibibytes float64
		var opened bool
		if _, err := fmt.Sscan(string(output), &seconds, &kibibytes, &opened); err != nil || opened != wantOpened {
			b.Fatalf("%s", output)
		}
		least, most = min(least, seconds), max(most, kibibytes*1024)
		processor += child.ProcessState.UserTime() + child.ProcessState.SystemTime()
	}
	info, err := os.Stat(path)
	must(b, err)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(least, "s")
	b.ReportMetric(processor.Seconds()/float64(b.N), "cpu-s")
	b.ReportMetric(most/1e6, "peak-MB")
	b.ReportMetric(float64(info.Size())/1e6, "file-MB")
}

func BenchmarkRead(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(writers)) {
		for _, size := range []struct {
			label     string
			triangles int
		}{{"100k", 100_000}, {"1M", 1_000_000}, {"10M", 10_000_000}} {
			b.Run(name+"/"+size.label, func(b *testing.B) { measure(b, writeLarge(b, name, torus(size.triangles)), true) })
		}
	}
}

// BenchmarkRefuse is the slowest refusal: these formats have no header that gives the count away.
func BenchmarkRefuse(b *testing.B) {
	for _, name := range []string{"normals.obj", "text.stl"} {
		b.Run(name, func(b *testing.B) { measure(b, writeLarge(b, name, torus(limit.Triangles+20_000)), false) })
	}
}

// BenchmarkAssimp reads BenchmarkRead's FBX file with assimp, without any of its post-processing. So unlike Read, it
// leaves every corner a vertex of its own.
func BenchmarkAssimp(b *testing.B) {
	path := writeLarge(b, "binary.fbx", torus(1_000_000))
	var processor time.Duration
	for b.Loop() {
		child := exec.Command("assimp", "info", path, "--raw")
		output, err := child.Output()
		if err != nil || !regexp.MustCompile(`Faces:\s+999698`).Match(output) {
			b.Fatalf("assimp, from Debian's assimp-utils, did not read every triangle: %v\n%s", err, output)
		}
		processor += child.ProcessState.UserTime() + child.ProcessState.SystemTime()
	}
	b.ReportMetric(processor.Seconds()/float64(b.N), "cpu-s")
}
