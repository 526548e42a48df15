@tool
extends Node3D
## The root of a PhongLab light rig. It lends the rig's environment to a scene that has no WorldEnvironment, and moves
## the lights that orbit or follow the camera.

## The Compatibility renderer clips the sky's light at 1, so the sky is stored this many times darker and amplified again.
const COMPATIBILITY_HEADROOM: float = 16.0

## The ambient light and the sky. A WorldEnvironment in your scene takes precedence over it.
@export var environment: Environment

## How many seconds the lights have been orbiting.
var time: float = 0.0

var _lent: Environment
var _replaced: Environment
var _had_sky: bool = false


func _init() -> void:
	if not Engine.is_editor_hint(): # the editor would save it into your scene
		process_priority = 1000 # after the scripts that move the camera


func _enter_tree() -> void:
	_lend_environment()


func _ready() -> void:
	# The editor does not load an instanced scene again when its file changes, so there the rig follows the folder itself.
	var link: String = (get_script() as Script).resource_path.get_base_dir().get_base_dir().path_join("live_link.gd")
	if Engine.is_editor_hint() and ResourceLoader.exists(link):
		add_child((load(link) as GDScript).new(), false, Node.INTERNAL_MODE_BACK)


func _exit_tree() -> void:
	_take_environment_back()


func _process(delta: float) -> void:
	if _lent != environment or get_world_3d().fallback_environment == null:
		_take_environment_back()
		_lend_environment()
	if not Engine.is_editor_hint(): # the editor would save the moved lights into your scene
		time += delta
		_move_children(self)
	if environment != null and environment.sky != null:
		_update_sky()
	elif environment != null and _had_sky: # the live link has taken it away
		RenderingServer.environment_set_bg_energy(environment.get_rid(), environment.background_energy_multiplier, 1.0)
		RenderingServer.environment_set_background(environment.get_rid(), int(environment.background_mode) as RenderingServer.EnvironmentBG)
	_had_sky = environment != null and environment.sky != null


func _lend_environment() -> void:
	_lent = environment
	_replaced = get_world_3d().fallback_environment
	get_world_3d().fallback_environment = environment
	add_to_group(&"phonglab_lenders")


func _take_environment_back() -> void:
	if get_world_3d().fallback_environment == _lent:
		get_world_3d().fallback_environment = _replaced
	# A rig that came later must not bring this environment back when it leaves in turn.
	for other: Node in get_tree().get_nodes_in_group(&"phonglab_lenders"):
		if other != self and other.get(&"_replaced") == _lent:
			other.set(&"_replaced", _replaced)
	_lent = null


func _move_children(parent: Node) -> void:
	for child: Node in parent.get_children():
		var node: Node3D = child as Node3D
		if node == null:
			continue
		var camera: Camera3D = get_viewport().get_camera_3d()
		if node.has_meta(&"phonglab_on_camera") and camera != null:
			node.global_transform = camera.get_camera_transform()
		elif node.has_meta(&"phonglab_orbit"):
			var orbit: Vector4 = node.get_meta(&"phonglab_orbit") # the axis, and degrees a second
			node.basis = Basis(Vector3(orbit.x, orbit.y, orbit.z).normalized(), deg_to_rad(fmod(orbit.w * time, 360.0)))
		_move_children(node)


func _update_sky() -> void:
	var frame: Node3D = self
	for node: Node in find_children("*", "Node3D", true, false):
		if node.has_meta(&"phonglab_sky"):
			frame = node as Node3D
	# All of this goes straight to the renderer, so that the editor never saves it into the environment's file.
	var lent: RID = environment.get_rid()
	RenderingServer.environment_set_sky_orientation(lent, frame.global_basis.orthonormalized())
	var material: ShaderMaterial = environment.sky.sky_material as ShaderMaterial
	if material == null or RenderingServer.get_rendering_device() != null:
		return
	if RenderingServer.material_get_param(material.get_rid(), &"headroom") != COMPATIBILITY_HEADROOM:
		RenderingServer.material_set_param(material.get_rid(), &"headroom", COMPATIBILITY_HEADROOM)
	RenderingServer.environment_set_bg_energy(lent, COMPATIBILITY_HEADROOM, 1.0)
	if environment.background_mode != Environment.BG_SKY:
		# The multiplier applies to the background too, so the project's clear colour is darkened to match.
		RenderingServer.environment_set_background(lent, RenderingServer.ENV_BG_COLOR)
		RenderingServer.environment_set_bg_color(lent, Color(RenderingServer.get_default_clear_color() / COMPATIBILITY_HEADROOM, 1.0))
