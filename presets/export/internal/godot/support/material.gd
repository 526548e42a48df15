@tool
extends ShaderMaterial
## Lets the live link find this material and its duplicates.
##
## A transparent material draws its back faces in a second material, its next_pass. This keeps that material's
## parameters equal to this one's, so that a game has to change only one of them.

var _registered: int
var _own_back_faces: Material


func _init() -> void:
	_start.call_deferred() # after loading or duplicating has set the properties


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		(Engine.get_meta(&"phonglab_materials", {}) as Dictionary).erase(_registered)


func _start() -> void:
	var all: Dictionary = Engine.get_meta(&"phonglab_materials", {})
	_registered = get_instance_id()
	all[_registered] = true
	Engine.set_meta(&"phonglab_materials", all)
	changed.connect(_watch_back_faces)
	_watch_back_faces()


func _watch_back_faces() -> void:
	if _back_faces() == null:
		return
	if resource_path.is_empty() and next_pass != _own_back_faces: # duplicate() shares it with the original
		_own_back_faces = next_pass.duplicate()
		next_pass = _own_back_faces
	if not RenderingServer.frame_pre_draw.is_connected(_copy_to_back_faces):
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
