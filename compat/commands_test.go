//go:build compat

package compat

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	commandLine = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
	// flagLine captures a flag's short name, its long name, and its default or placeholder.
	flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[a-z-]+)(?:=(\S+))?`)
)

// flagsOf lists each name of each flag, and each default. A placeholder starts with a capital, and is no default.
func flagsOf(help string) (flags []string) {
	for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
		short, long, value := match[1], match[2], match[3]
		if flags = append(flags, long); short != "" {
			flags = append(flags, short+" for "+long)
		}
		if value != "" && (value[0] < 'A' || value[0] > 'Z') {
			flags = append(flags, long+"="+value)
		}
	}
	return flags
}

func commandBreaks(t *testing.T, old, next version) (breaks []string) {
	dir := t.TempDir()
	commands := [][]string{{"--help"}}
	for _, match := range commandLine.FindAllStringSubmatch(old.mustRun(t, dir, "--help"), -1) {
		commands = append(commands, []string{match[1], "--help"})
	}
	if len(commands) < 9 {
		t.Fatalf("the released help names only these commands: %v", commands)
	}
	for _, command := range commands {
		help, err := next.run(dir, command...)
		usage := "Usage: phonglab " + strings.TrimSuffix(command[0], "--help")
		if err != nil || !strings.Contains(help, usage) {
			breaks = append(breaks, fmt.Sprintf("the command %s is gone", command[0]))
			continue
		}
		for _, flag := range flagsOf(old.mustRun(t, dir, command...)) {
			if !slices.Contains(flagsOf(help), flag) {
				breaks = append(breaks, fmt.Sprintf("the command %s no longer has %s", command[0], flag))
			}
		}
	}
	return breaks
}

func TestCommandsAndFlagsAreKept(t *testing.T) {
	eachRelease(t, func(t *testing.T, released version) { report(t, commandBreaks(t, released, current)) })
}

// The help cannot show that a flag still takes its old values, or that no new flag is required.
func TestReleasedCommandLinesStillRun(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	latest.mustRun(t, dir, "export", "bricks", "--to", "mtl", "-o", "model")
	lines := []string{
		"check brass model/scene.obj", "show model/scene.obj --color-space direct", "import model/scene.obj -o a.json --color-space linear",
		"turntable brass -o a.gif --frames 2 --size 16x16 --samples 1", "turntable brass -o frames --frames 2 --size 16x16 --mesh cube",
		"export brass --to glsl --exact --mesh torus -o glsl",
		"export brass --to threejs --lit --bare --force -o lit", "export brass --to gltf --reader blender -o gltf",
		"show model/scene.obj --as-written", "render brass --matcap --size 128x128 -o ball.png",
		"match ball.png -o ball.json --circle 64,64,63 --lights 1 --color-space direct",
	}
	for _, term := range []string{"ambient", "diffuse", "specular", "emissive", "normals"} {
		lines = append(lines, "render brass -o a.png --size 16x16 --samples 2 --time 1.5 --mesh model/scene.obj --term "+term)
	}
	for _, line := range lines {
		latest.mustRun(t, dir, strings.Fields(line)...)
		current.mustRun(t, dir, strings.Fields(line)...)
	}
	probe := strings.Fields("probe lesson-spot --at 40,30 --size 80x60 --time 1")
	for _, released := range releases {
		report(t, lostValues(t, "probe", released.mustRun(t, dir, probe...), current.mustRun(t, dir, probe...)))
	}
}
