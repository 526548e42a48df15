@tool
extends Node
## For a preset that was opened from one of your scenes. While the game runs, each of that scene's lights follows the rig's
## light that came from it, or is switched off if the preset has none. The editor's scene is never changed.

const PROPERTIES: Array[StringName] = [
	&"light_color", &"light_energy", &"light_specular", &"shadow_enabled", &"omni_range", &"omni_attenuation",
	&"spot_range", &"spot_attenuation", &"spot_angle", &"spot_angle_attenuation",
]

## Each is a scene's file and a path in it, such as "res://level.tscn:Torch/Flame".
@export var game_lights: PackedStringArray = []

var _found: Dictionary = {} # the game's lights, by their identities
var _copied: Dictionary = {} # what each was last given, so that the game's own changes stay
var _next_search: int = 0


func _init() -> void:
	if not Engine.is_editor_hint():
		process_priority = 1001 # after the rig has moved its lights


func _process(_delta: float) -> void:
	if Time.get_ticks_msec() >= _next_search:
		_next_search = Time.get_ticks_msec() + 1000
		_search()
	var models: Dictionary = {}
	for model: Light3D in get_parent().find_children("*", "Light3D", true, false):
		var identity: String = model.get_meta(&"phonglab_game_light", "")
		var light: Variant = _found.get(identity)
		var stands_for: bool = is_instance_valid(light) and light.get_class() == model.get_class() and not models.has(identity)
		if stands_for:
			models[identity] = model
		if Engine.is_editor_hint():
			RenderingServer.instance_set_visible(model.get_instance(), model.is_visible_in_tree() and not stands_for)
		elif stands_for or model.has_meta(&"phonglab_hidden"):
			model.visible = not stands_for
			model.set_meta(&"phonglab_hidden", true)
	for identity: String in _found:
		if not Engine.is_editor_hint() and is_instance_valid(_found[identity]):
			_follow(_found[identity], models.get(identity), _copied[identity])


func _search() -> void:
	var missing: Array = Array(game_lights).filter(func(identity: String) -> bool: return not is_instance_valid(_found.get(identity)))
	if missing.is_empty():
		return
	var top: Node = get_tree().edited_scene_root if Engine.is_editor_hint() else get_tree().root
	if top == null:
		return
	var scenes: Dictionary = {top.scene_file_path: top}
	for node: Node in top.find_children("*", "", true, false):
		if not scenes.has(node.scene_file_path) or node.is_ancestor_of(self):
			scenes[node.scene_file_path] = node
	for identity: String in missing:
		var scene: Node = scenes.get(identity.rsplit(":", true, 1)[0])
		var light: Light3D = _light_in(scene, identity.rsplit(":", true, 1)[-1]) if scene != null else null
		if light != null:
			_found[identity] = light
			_copied[identity] = {}


## A light inside an imported model is known only by its name.
func _light_in(scene: Node, path: String) -> Light3D:
	var model: Node = scene.get_node_or_null(path.get_base_dir())
	if scene.has_node(path) or model == null:
		return scene.get_node_or_null(path) as Light3D
	return model.find_child(path.get_file(), true, false) as Light3D


func _follow(light: Light3D, model: Light3D, copied: Dictionary) -> void:
	var wanted: Dictionary = {&"visible": model != null}
	if model != null:
		for property: StringName in PROPERTIES.filter(func(key: StringName) -> bool: return key in model):
			wanted[property] = model.get(property)
		wanted[&"global_position"] = model.global_position if not light is DirectionalLight3D else null
		wanted[&"global_basis"] = model.global_basis if not light is OmniLight3D else null
		if model.has_meta(&"phonglab"): # gives it a row in the table of lit materials
			light.set_meta(&"phonglab", model.get_meta(&"phonglab"))
			light.add_to_group(&"phonglab_lights")
	for property: StringName in wanted:
		if wanted[property] != null and (not copied.has(property) or copied[property] != wanted[property]):
			light.set(property, wanted[property])
			copied[property] = wanted[property]
