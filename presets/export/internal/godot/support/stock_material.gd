extends StandardMaterial3D
## Changes a few of this material's properties while a PhongLab rig lights the scene, to make up for two things that
## Godot's material lacks. Remove the script to keep the same numbers everywhere.

## For a rig with a sky. PhongLab reflects a sky far more strongly than the reflectance that suits the highlight would.
@export var under_sky: Dictionary = {}
## For a rig without one. A constant ambient occlusion stands for PhongLab's separate ambient colour.
@export var under_ambient: Dictionary = {}

var _applied: Dictionary = {}
var _own: Dictionary = {}


func _init() -> void:
	RenderingServer.frame_pre_draw.connect(_follow_rig)
	changed.connect(_forget_rig) # the live link has put the material's own numbers back


func _forget_rig() -> void:
	_applied = {}


func _follow_rig() -> void:
	var wanted: Dictionary = _wanted()
	if wanted == _applied:
		return
	for property: String in _applied:
		set(property, _own.get(property, get(property)))
	for property: String in wanted:
		if get(property) != wanted[property]:
			_own[property] = get(property)
			set(property, wanted[property])
	_applied = wanted


func _wanted() -> Dictionary:
	var tree: SceneTree = Engine.get_main_loop() as SceneTree
	var rig: Node3D = tree.get_first_node_in_group(&"phonglab_lenders") if tree != null else null
	if rig == null or rig.get_world_3d().environment != null or rig.get_world_3d().fallback_environment == null:
		return {}
	return under_ambient if rig.get_world_3d().fallback_environment.sky == null else under_sky
