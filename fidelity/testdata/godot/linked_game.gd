extends "game.gd"
## Runs while `phonglab export --watch` writes the folder "linked". The scenarios name fresh exports of each edit.

var link: Node
var updates: int = 0


func run(shots: Node) -> void:
	await page(shots, "mirror()")
	set_up({"scenes": ["linked/scene.tscn"], "material": "", "background": scenarios[0]["background"]})
	link = stage.find_child("LiveLink", true, false)
	link.connect(&"updated", func() -> void: updates += 1)
	await shots.call(&"shoot")

	# This is a release build, where the link must stay asleep.
	await page(shots, "edit(1)")
	await pause(0.2)
	await shots.call(&"shoot")
	await page(shots, "edit(0)")
	link.call(&"start")

	# Only half of each changed file arrives, and then the rest.
	await page(shots, "edit(1, 0.5)")
	link.call(&"look")
	await shots.call(&"shoot")
	var lights: Node = stage.find_child("key", true, false)
	for step: int in range(1, scenarios.size()):
		var before: int = updates
		await page(shots, "mirror()" if step == 1 else "edit(%d)" % step)
		while updates == before:
			await get_tree().process_frame
		await shots.call(&"shoot")
		if step == 1 and not is_instance_valid(lights):
			push_error("an edit replaced a light that it did not change")
	await count_resources(shots)


## Goes through the fresh exports again and again, and records what the engine holds after 100 and 1,100 updates.
func count_resources(shots: Node) -> void:
	var counts: Array[Dictionary] = []
	var before: int = updates
	for i: int in 1100:
		install("edit-%d" % [1, 2, 3, 4][i % 4])
		link.call(&"look")
		if i % 100 == 99:
			for frame: int in 2:
				await RenderingServer.frame_post_draw
		if i == 99 or i == 1099:
			counts.append({
				"updates": updates - before,
				"nodes": Performance.get_monitor(Performance.OBJECT_NODE_COUNT),
				"objects": Performance.get_monitor(Performance.OBJECT_COUNT),
				"textures": JavaScriptBridge.eval("alive.Texture"),
				"programs": JavaScriptBridge.eval("alive.Program"),
			})
	await page(shots, "phonglab.write('counts.json', %s)" % JSON.stringify(JSON.stringify(counts)))


var installed: Dictionary = {}


func install(folder: String) -> void:
	var index: String = FileAccess.get_file_as_string("res://%s/live_link.json" % folder)
	for entry: Dictionary in JSON.parse_string(index):
		if installed.get(entry["file"], "") != entry["version"]:
			installed[entry["file"]] = entry["version"]
			write(entry["file"], FileAccess.get_file_as_string("res://%s/%s" % [folder, entry["file"]]))
	write("live_link.json", index)


func write(file: String, text: String) -> void:
	FileAccess.open("res://linked/" + file, FileAccess.WRITE).store_string(text)


func page(shots: Node, promise: String) -> void:
	await shots.call(&"await_page", promise)


func pause(seconds: float) -> void:
	await get_tree().create_timer(seconds, true, false, true).timeout
