@tool
extends ShaderMaterial
## A transparent material draws its back faces in a second material, its next_pass. This keeps that material's
## parameters equal to this one's, so that a game has to change only one of them.


func _init() -> void:
	_start.call_deferred() # after loading or duplicating has set the properties


func _start() -> void:
	changed.connect(_watch_back_faces)
	_watch_back_faces()


func _watch_back_faces() -> void:
	if _back_faces() != null and not RenderingServer.frame_pre_draw.is_connected(_copy_to_back_faces):
		next_pass = next_pass.duplicate() # duplicate() shares it with the original
		RenderingServer.frame_pre_draw.connect(_copy_to_back_faces)


func _back_faces() -> ShaderMaterial:
	return next_pass as ShaderMaterial if next_pass != null and next_pass.resource_name == "back faces" else null


func _copy_to_back_faces() -> void:
	var back: ShaderMaterial = _back_faces()
	if back == null or shader == null:
		return
	for uniform: Dictionary in shader.get_shader_uniform_list():
		var parameter: StringName = uniform["name"]
		var value: Variant = get_shader_parameter(parameter)
		var present: Variant = back.get_shader_parameter(parameter)
		if value != null and (typeof(value) != typeof(present) or value != present):
			back.set_shader_parameter(parameter, value)
