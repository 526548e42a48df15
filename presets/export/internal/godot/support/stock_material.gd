extends StandardMaterial3D
## Changes a few of this material's properties while a PhongLab rig lights the scene, to make up for two things that
## Godot's material lacks. Remove the script to keep the same numbers everywhere.

const REFLECTIVITY: StringName = &"phonglab_reflectivity"

## For a rig with a sky. PhongLab reflects a sky far more strongly than the reflectance that suits the highlight would.
@export var under_sky: Dictionary = {}
## For a rig without one. A constant ambient occlusion stands for an ambient colour that is darker or brighter than the albedo.
## In both, "ambient" is the rest of the ambient colour, in linear light. The material emits it.
@export var under_ambient: Dictionary = {}

var _seen: Array = []
var _applied: Dictionary = {}
var _own: Dictionary = {}


func _init() -> void:
	RenderingServer.frame_pre_draw.connect(_follow_rig)


## Undoes the changes until the next frame. The live link calls this before an edit.
func use_own_numbers() -> void:
	for property: String in _applied:
		set(property, _own.get(property, get(property)))
	_own = {}
	_applied = {}
	_seen = []


func _follow_rig() -> void:
	var environment: Environment = _rig_environment()
	var seen: Array = [] if environment == null else [environment.sky, environment.ambient_light_color, environment.ambient_light_energy, environment.get_meta(REFLECTIVITY, 1.0)]
	if seen == _seen:
		return
	use_own_numbers()
	_seen = seen
	var wanted: Dictionary = {} if environment == null else _numbers_under(environment)
	for property: String in wanted:
		if get(property) != wanted[property]:
			_own[property] = get(property)
			set(property, wanted[property])
	_applied = wanted


func _rig_environment() -> Environment:
	var tree: SceneTree = Engine.get_main_loop() as SceneTree
	var rig: Node3D = tree.get_first_node_in_group(&"phonglab_lenders") if tree != null else null
	return rig.get_world_3d().fallback_environment if rig != null and rig.get_world_3d().environment == null else null


func _numbers_under(environment: Environment) -> Dictionary:
	var wanted: Dictionary = (under_ambient if environment.sky == null else under_sky).duplicate()
	if wanted.has("metallic"):
		_scale_reflectance(wanted, environment.get_meta(REFLECTIVITY, 1.0))
	var share: float = 1.0 if environment.sky == null else 1.0 - environment.ambient_light_sky_contribution
	var light: Color = environment.ambient_light_color.srgb_to_linear() * environment.ambient_light_energy * share
	var emitted: Color = wanted.get("ambient", Color.BLACK) * light
	wanted.erase("ambient")
	if emitted.v > 0.0:
		wanted.merge({"emission_enabled": true, "emission": Color(_encoded(emitted.r), _encoded(emitted.g), _encoded(emitted.b))})
	return wanted


## A PhongLab sky may be reflected more or less strongly than it lights. The diffuse colour stays the same.
func _scale_reflectance(numbers: Dictionary, factor: float) -> void:
	var metal: float = numbers["metallic"]
	var gain: float = maxf(1.0 - metal + metal * factor, 0.0001)
	var albedo: Color = (numbers["albedo_color"] as Color).srgb_to_linear()
	numbers["albedo_color"] = Color(albedo * gain, albedo.a).linear_to_srgb()
	numbers["metallic"] = metal * factor / gain
	numbers["metallic_specular"] *= sqrt(factor)


## The Compatibility renderer decodes by a cubic, which is too dark for colours as dim as these. Newton's method undoes it.
func _encoded(linear: float) -> float:
	var x: float = Color(linear, 0.0, 0.0).linear_to_srgb().r
	for _step: int in 6 if RenderingServer.get_rendering_device() == null else 0:
		x -= (x * (x * (x * 0.305306 + 0.682171) + 0.012523) - linear) / (x * (x * 0.915918 + 1.364342) + 0.012523)
	return x
