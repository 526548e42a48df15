@tool
extends EditorPlugin
## Does in the editor what a user does during a live link. TestGodotEditor looks at the files afterwards.


func _ready() -> void:
	await wait_until(func() -> bool: return not EditorInterface.get_resource_filesystem().is_scanning())
	await get_tree().create_timer(1.0).timeout
	EditorInterface.open_scene_from_path("res://glb.tscn")
	await wait_until(func() -> bool: return EditorInterface.get_edited_scene_root() != null)
	var scene: Node = EditorInterface.get_edited_scene_root()
	check_look(scene, 40.0)
	save()

	# The editor gives a file a UID in this way, when a scene or a tool asks for one.
	for file: String in ["res://glb/gold.tres", "res://glb/lights.tscn"]:
		ResourceSaver.set_uid(file, ResourceUID.create_id())
	EditorInterface.get_resource_filesystem().scan()
	await wait_until(func() -> bool: return not EditorInterface.get_resource_filesystem().is_scanning())
	var command: Array = JSON.parse_string(FileAccess.get_file_as_string("res://command.json"))
	var output: Array = []
	if OS.execute(command[0], command.slice(1), output, true) != 0:
		push_error("the export failed: %s" % [output])
	await wait_until(func() -> bool: return scene.has_node(^"Lights/added"))
	check_look(scene, 77.0)
	save()
	check_look(scene, 77.0)
	get_tree().quit()


func save() -> void:
	EditorInterface.save_scene_as("res://glb.tscn", false) # a preview needs a window


func check_look(scene: Node, shininess: float) -> void:
	var material: ShaderMaterial = (scene.find_child("Crate_001") as MeshInstance3D).get_active_material(0) as ShaderMaterial
	if material == null or material.get_shader_parameter(&"materialShininess") != shininess or scene.find_child("Crate_002").visible:
		push_error("the open scene does not show the look with shininess %s" % shininess)


func wait_until(condition: Callable) -> void:
	for frame: int in 2000:
		await get_tree().process_frame
		if condition.call():
			return
	push_error("the editor waited in vain")
