package export

import (
	"path/filepath"
	"testing"
)

func TestFindProjectReadsTheProjectsOwnFiles(t *testing.T) {
	const godot = "config_version=5\n\n[rendering]\n\n"
	unity := []string{"Assets/a", "", "ProjectSettings/ProjectVersion.txt", ""}
	for name, c := range map[string]struct {
		files []string
		want  Project
	}{
		"nothing":            {[]string{"index.html", "<p>three things</p>", "package.json", `{"name": "three"}`}, Project{}},
		"a broken package":   {[]string{"package.json", `{"dependencies": `}, Project{}},
		"three from npm":     {[]string{"package.json", "\ufeff" + `{"devDependencies": {"three": "^0.180"}}`}, Project{Engine: "threejs"}},
		"three's import map": {[]string{"index.html", `{"imports": {"three": "./lib/t.js"}}`}, Project{Engine: "threejs"}},
		"Babylon from npm":   {[]string{"package.json", `{"dependencies": {"@babylonjs/core": "9"}}`}, Project{Engine: "babylon"}},
		"Babylon's script":   {[]string{"index.html", `<script src="lib/babylon.js"></script>`}, Project{Engine: "babylon"}},
		"Godot's default":    {[]string{"project.godot", godot + `renderer/rendering_method.mobile="gl_compatibility"`}, Project{Engine: "godot", Renderer: "forward_plus"}},
		"Godot on Windows":   {[]string{"project.godot", "[rendering]\r\n;renderer/rendering_method=\"x\"\r\nrenderer/rendering_method = \"mobile\"\r\n"}, Project{Engine: "godot", Renderer: "mobile"}},
		"Godot 3":            {[]string{"project.godot", "config_version=4\n"}, Project{Engine: "godot", Renderer: "forward_plus", Godot3: true}},
		"a tool in Godot":    {[]string{"project.godot", godot, "art/package.json", `{"dependencies": {"three": "1"}}`}, Project{Engine: "godot", Renderer: "forward_plus"}},
		"Unity":              {unity, Project{Engine: "unity"}},
		"URP":                {append(unity[:4:4], "Packages/manifest.json", `{"dependencies": {"com.unity.render-pipelines.universal": "17"}}`), Project{Engine: "unity-urp"}},
	} {
		root := t.TempDir()
		if put(t, root, c.files...); c.want.Engine != "" {
			c.want.Root, c.want.Folder = root, "art/gold"
		}
		if got := FindProject(filepath.Join(root, "art", "gold")); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestBareIsImpliedInAProjectThatIsNoExport(t *testing.T) {
	game, demo := t.TempDir(), t.TempDir()
	put(t, game, "project.godot", "config_version=5\n")
	save(t, prepare(t, small(), Options{Target: "godot", Exact: true, Dir: demo}), demo)
	for dir, want := range map[string]bool{game: true, filepath.Join(game, "a", "b"): true, demo: false, filepath.Join(demo, "a"): false} {
		if got := prepare(t, small(), Options{Target: "mtl", Dir: dir}).Bare; got != want {
			t.Errorf("%s: bare is %v", dir, got)
		}
	}
	if !IsExport(demo) || IsExport(game) {
		t.Error("the export and the game are confused")
	}
}
