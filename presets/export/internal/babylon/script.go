package babylon

import (
	"embed"
	"slices"
	"strings"
	"sync"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
)

//go:embed js/*.js *.glsl
var files embed.FS

func source(name string) string {
	text, err := files.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return strings.ReplaceAll(string(text), "\r", "")
}

func modules(names ...string) (texts []string) {
	for _, name := range names {
		texts = append(texts, source("js/"+name+".js"))
	}
	return texts
}

func meshCode() string { return forBabylon(source("mesh.glsl")) }

// commonScript is the sources of preset.js that every mode has.
var commonScript = sync.OnceValue(func() []string {
	material := script.Embed(source("js/material.js"), "MESH_CODE", meshCode())
	before, after := modules("engine", "sides", "loaded"), modules("shadows", "lights", "environment", "reflections")
	return slices.Concat([]string{script.Preset}, before, []string{material}, after)
})

// The sources of preset.js that differ from mode to mode.
var (
	stockScript = modules("stock")
	litLights   = append([]string{script.Rig}, modules("table", "sky", "lit-lights")...)
	exactScript = slices.Concat(litLights, modules("exact"))
	litScript   = sync.OnceValue(func() []string {
		definitions, inMain, _ := strings.Cut(source("lit.glsl"), "// BEFORE_LIGHTS\n")
		beforeLights, beforeFog, _ := strings.Cut(inMain, "// BEFORE_FOG\n")
		definitions = strings.Join([]string{lit.Declarations(), lit.Code(), lit.Sampling(), definitions}, "\n")
		material := script.Embed(source("js/lit.js"), "DEFINITIONS", forBabylon(definitions))
		material = script.Embed(material, "BEFORE_LIGHTS", forBabylon(beforeLights))
		return slices.Concat(litLights, []string{script.Blending, script.Embed(material, "BEFORE_FOG", forBabylon(beforeFog))})
	})
)

// entry is a material in the data file.
type entry interface{ key() string }

// data is preset.data.json.
type data[Material entry, Rig any] struct {
	Mode      string                   `json:"mode"`
	Materials []Material               `json:"materials"`
	Common    *commonShaders           `json:"common,omitempty"`
	Rig       *Rig                     `json:"rig"`
	Demo      *demoData[Material, Rig] `json:"demo,omitempty"`
}

// demoData is what only the page shows.
type demoData[Material entry, Rig any] struct {
	Materials []Material `json:"materials,omitempty"`
	Rig       *Rig       `json:"rig,omitempty"`
	Ground    *Material  `json:"ground,omitempty"`
}

// newData keeps a material preset's studio rig, and a light rig's default material, out of a game.
func newData[Material entry, Rig any](b *bundle.Bundle, mode string, materials []Material, rig *Rig) data[Material, Rig] {
	d := data[Material, Rig]{Mode: mode, Materials: materials, Rig: rig, Demo: &demoData[Material, Rig]{}}
	if !b.HasMaterials() {
		d.Materials, d.Demo.Materials = []Material{}, materials
	}
	if !b.HasLights() {
		d.Rig, d.Demo.Rig = nil, rig
	}
	if b.Bare {
		d.Demo = nil
	}
	return d
}

func addScript[Material entry, Rig any](b *bundle.Bundle, d data[Material, Rig], ofMode []string) {
	types := code.Fill(texts, "types", d.Mode)
	script.Add(b, types, slices.Concat(commonScript(), ofMode, modules("main"))...)
	script.AddData(b, d)
}
