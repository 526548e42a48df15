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


func _init() -> void:
	process_priority = 1000 # after the scripts that move the camera


func _enter_tree() -> void:
	_lend_environment()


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
	_change(&"sky_rotation", frame.global_basis.orthonormalized().get_euler())
	var headroom: float = COMPATIBILITY_HEADROOM if RenderingServer.get_rendering_device() == null else 1.0
	var material: ShaderMaterial = environment.sky.sky_material as ShaderMaterial
	if material == null:
		return
	if material.get_shader_parameter(&"headroom") != headroom:
		material.set_shader_parameter(&"headroom", headroom)
	_change(&"background_energy_multiplier", headroom)
	if environment.background_mode != Environment.BG_SKY:
		# The multiplier applies to the background too, so the project's clear colour is darkened to match.
		var clear: Color = RenderingServer.get_default_clear_color()
		_change(&"background_mode", Environment.BG_COLOR)
		_change(&"background_color", Color(clear.r / headroom, clear.g / headroom, clear.b / headroom))


func _change(property: StringName, value: Variant) -> void:
	if environment.get(property) != value:
		environment.set(property, value)
