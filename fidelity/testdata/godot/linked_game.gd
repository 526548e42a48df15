extends "game.gd"
## Runs while `phonglab export --watch` writes the folder "linked". The scenarios name fresh exports of each edit, and are
## drawn last.

const FOLDER: String = "res://linked/"

var link: Node
var updates: int = 0
var installed: Dictionary = {}


func run(shots: SceneTree) -> void:
	set_up({"scenes": ["linked/scene.tscn"], "material": "", "background": scenarios[0]["background"]})
	link = stage.find_child("LiveLink", true, false)
	link.connect(&"updated", func() -> void: updates += 1)
	await shots.call(&"shoot")
	for step: int in range(1, scenarios.size()):
		var before: int = updates
		DirAccess.rename_absolute(beside("edit-%d.json" % step), beside("preset.json"))
		while updates == before:
			await get_tree().process_frame
		await shots.call(&"shoot")
	link.set_process(false)
	check_half_written_files()
	await check_the_games_changes()
	await check_that_nothing_leaks()
	stage.free()
	await super(shots)


func beside(file: String) -> String:
	return ProjectSettings.globalize_path("res://").path_join("..").path_join(file)


func check_half_written_files() -> void:
	var before: int = updates
	install("edit-0", 0.5)
	expect(updates == before, "half-written files were applied")
	install("edit-0")
	expect(updates == before + 1, "the whole files were not applied")


## The first edit changes the material's diffuse colour, and that of both lights.
func check_the_games_changes() -> void:
	var mesh: MeshInstance3D = stage.find_child("*-mesh", true, false)
	var original: ShaderMaterial = mesh.get_active_material(0)
	var copy: ShaderMaterial = original.duplicate()
	copy.set_shader_parameter(&"materialShininess", 3.0)
	var lights: Array[Node] = stage.find_children("*", "Light3D", true, false)
	var colors: Array = lights.map(func(light: Light3D) -> Color: return light.light_color)
	var rig: Node = lights[1].get_parent()
	lights[1].reparent(mesh)
	for light: Light3D in lights:
		light.position = Vector3.ONE
	await get_tree().process_frame
	install("edit-1")
	for material: ShaderMaterial in [original, copy]:
		expect(material.get_shader_parameter(&"materialDiffuse").is_equal_approx(Vector3(0.1, 0.9, 0.3)), "a material has missed the edit")
	expect(copy.get_shader_parameter(&"materialShininess") == 3.0, "the copy has lost its own shininess")
	for i: int in 2:
		expect(lights[i].position == Vector3.ONE and lights[i].light_color != colors[i], "a moved light has snapped back or missed the edit")
	lights[1].reparent(rig)


func check_that_nothing_leaks() -> void:
	var counts: Array = []
	var before: int = updates
	for round: int in 2:
		for i: int in 100:
			install("edit-%d" % [2, 3, 4, 1][i % 4])
		await get_tree().process_frame
		RenderingServer.force_draw(false)
		counts.append([Performance.OBJECT_NODE_COUNT, Performance.OBJECT_COUNT, Performance.RENDER_TEXTURE_MEM_USED].map(Performance.get_monitor))
	# A few objects come and go with each frame. A leak in one of the four edits would add 25.
	var level: bool = counts[0][0] == counts[1][0] and counts[1][1] - counts[0][1] < 5 and counts[0][2] == counts[1][2]
	expect(updates == before + 200 and level, "nodes, objects and texture memory after 100 and 200 updates: %s" % [counts])


## Copies a fresh export's files, or a share of each, over the linked ones.
func install(folder: String, share: float = 1.0) -> void:
	var index: String = FileAccess.get_file_as_string("res://%s/live_link.json" % folder)
	for entry: Dictionary in JSON.parse_string(index):
		if installed.get(entry["file"], "") != entry["version"] and not entry["file"].ends_with(".gd"):
			installed[entry["file"]] = entry["version"] if share == 1.0 else ""
			var text: String = FileAccess.get_file_as_string("res://%s/%s" % [folder, entry["file"]])
			FileAccess.open(FOLDER + entry["file"], FileAccess.WRITE).store_string(text.left(roundi(share * text.length())))
	FileAccess.open(FOLDER + "live_link.json", FileAccess.WRITE).store_string(index)
	link.call(&"look")


func expect(condition: bool, complaint: String) -> void:
	if not condition:
		push_error(complaint)
