extends SceneTree
## Draws jobs for godot_test.go until the standard input ends. Each line there names a job's JSON file. The project's main
## scene is drawn from its own camera, and then from the job's eye. A scene that has a function run(shots) takes its
## pictures itself instead, by calling shoot().

var _pictures: Array = []
var _kept: Dictionary = {} # shaders and stock materials, so that each is compiled only once


func _initialize() -> void:
	Engine.time_scale = 0.0 # lights that orbit stay where they start
	RenderingServer.render_loop_enabled = false # a frame is costly without a GPU
	root.content_scale_mode = Window.CONTENT_SCALE_MODE_VIEWPORT
	root.msaa_3d = Viewport.MSAA_DISABLED
	await process_frame
	var file: String = OS.read_string_from_stdin().strip_edges()
	while file != "":
		await _draw_job(JSON.parse_string(FileAccess.get_file_as_string(file)))
		print("The job is done.")
		file = OS.read_string_from_stdin().strip_edges()
	quit()


func _draw_job(job: Dictionary) -> void:
	var settings := ConfigFile.new()
	settings.load(job["file"])
	RenderingServer.set_default_clear_color(settings.get_value("rendering", "environment/defaults/default_clear_color", Color(0.3, 0.3, 0.3)))
	root.content_scale_size = Vector2i(job["width"], job["height"])
	_pictures = job["pictures"]
	var scene: Node = (load(settings.get_value("application", "run/main_scene")) as PackedScene).instantiate()
	root.add_child(scene)
	if scene.has_method(&"run"):
		await scene.call(&"run", self)
	else:
		await shoot()
	if job["eye"] != null:
		root.get_camera_3d().look_at_from_position(Vector3(job["eye"][0], job["eye"][1], job["eye"][2]), Vector3.ZERO)
		await shoot()
	scene.free()


func shoot(frames: int = 2) -> void:
	for frame: int in 2:
		await process_frame
	for frame: int in frames:
		await process_frame
		RenderingServer.force_draw(false)
	root.get_texture().get_image().save_png(_pictures.pop_front())
	for mesh: MeshInstance3D in root.find_children("*", "MeshInstance3D", true, false):
		var material: Material = mesh.get_active_material(0)
		while material != null:
			_kept[material.get(&"shader") if material is ShaderMaterial else material] = true
			material = material.next_pass
