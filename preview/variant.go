package preview

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// The shaders are specialised to what a scene switches on, and to nothing that a slider sets, so a drag never waits
// for the compiler.

const (
	// Beyond this many, lights of a kind share a loop: slower to run, but far quicker to compile.
	maxUnrolledLights = 12
	// maxVaryingLights shadowed lights fit between the shaders in Gouraud and flat shading. The rest are lit per pixel.
	maxVaryingLights = 16
)

// lightKind is the arguments that specialise gather to a light.
func lightKind(light *scene.Light) string {
	falloff := presets.Polynomial
	if light.Type.HasAttenuation() {
		falloff = light.Attenuation.Model
	}
	return fmt.Sprintf("%s_LIGHT, %s, %t", constantName(light.Type), constantName(falloff), light.CastsShadows())
}

// constantName spells a choice as the shaders' constants do: FADE_LINEAR for "fade-linear".
func constantName[T ~string](choice T) string {
	return strings.ToUpper(strings.ReplaceAll(string(choice), "-", "_"))
}

// lightGroup is the lights from first up to end, which are of one kind.
type lightGroup struct{ first, end int }

func groupsOf(lights []scene.Light) (groups []lightGroup) {
	for first := 0; first < len(lights); {
		kind, end := lightKind(&lights[first]), first+1
		for end < min(len(lights), first+maskBits) && len(lights) > maxUnrolledLights && lightKind(&lights[end]) == kind {
			end++
		}
		groups, first = append(groups, lightGroup{first: first, end: end}), end
	}
	return groups
}

// groupsWorthMasking are the largest of those whose lights have a limited reach, or nil.
func groupsWorthMasking(lights []scene.Light) []lightGroup {
	groups := slices.DeleteFunc(groupsOf(lights), func(g lightGroup) bool {
		return g.end == g.first+1 || math.IsInf(reachOf(&lights[g.first]), 1)
	})
	if len(groups) == 0 {
		return nil
	}
	slices.SortStableFunc(groups, func(a, b lightGroup) int { return (b.end - b.first) - (a.end - a.first) })
	return groups[:min(len(groups), maskedGroups)]
}

func eachLight(lights []scene.Light, through *relay, masked []lightGroup) string {
	var code strings.Builder
	for _, g := range groupsOf(lights) {
		kind := lightKind(&lights[g.first])
		switch channel := slices.Index(masked, g); {
		case channel >= 0:
			fmt.Fprintf(&code, "gatherMasked(m, s, %d, %d, %s); ", channel, g.first, kind)
		case g.end == g.first+1:
			fmt.Fprintf(&code, "%sgather(m, s, %d, %s); ", through.load(g.first, &lights[g.first]), g.first, kind)
		default:
			fmt.Fprintf(&code, "for (int i = %d; i < %d; i++) { light = lights[i]; gather(m, s, i, %s); } ", g.first, g.end, kind)
		}
	}
	return code.String()
}

func flag(name string, on bool) string { return fmt.Sprintf("#define %s %t\n", name, on) }

// lightingDefines serve the mesh and the ground alike.
func lightingDefines(shading presets.Shading, lights []scene.Light, options Options, relays int, masked []lightGroup) string {
	through := &relay{room: relays, ambient: shading.AttenuateAmbient}
	calls := eachLight(lights, through, masked)
	return fmt.Sprintf("#define EACH_LIGHT %s\n#define LIGHT_TILE_SIDE %d\n", calls, lightTileSide) + through.defines() +
		flag("LOCAL_VIEWER", shading.LocalViewer) + flag("BLINN", shading.Specular == presets.Blinn) +
		flag("ATTENUATE_AMBIENT", shading.AttenuateAmbient) + flag("SHOW_NORMALS", options.Term == Normals) +
		flag("MARK_CLIPPING", options.MarkClipping)
}

func shadingDefines(shading presets.Shading, shadowed int) string {
	atVertices, varyingLights, qualifier := 0, 0, "smooth"
	if litAtVertices(shading) {
		atVertices, varyingLights = 1, min(shadowed, maxVaryingLights)
	}
	if shading.Interpolation == presets.Flat {
		qualifier = "flat"
	}
	return fmt.Sprintf("#define LIT_AT_VERTICES %d\n#define VARYING_LIGHTS %d\n#define SHADING %s\n", atVertices, varyingLights, qualifier) +
		flag("TWO_SIDED", shading.TwoSided)
}
