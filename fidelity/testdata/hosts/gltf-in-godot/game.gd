extends Node3D
## Imports scene.glb, with its lights and its camera.


func _ready() -> void:
	var document := GLTFDocument.new()
	var state := GLTFState.new()
	document.append_from_buffer(FileAccess.get_file_as_bytes("res://scene.glb"), "", state)
	add_child(document.generate_scene(state))
