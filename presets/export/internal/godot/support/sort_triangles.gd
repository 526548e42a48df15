extends Node
## Keeps the triangles of its parent, a transparent MeshInstance3D, sorted from far to near, so that a lit material
## blends all of its layers in the right order. It costs a few milliseconds whenever the view has changed. Without this
## node, the material draws all back faces and then all front faces.

## The mesh is sorted again when the camera has moved by this share of its distance.
const TOLERANCE: float = 0.05
## lit.gdshaderinc knows a sorted mesh by these second texture coordinates.
const SORTED := Vector2(-12345.0, 0.0)

var _original: Mesh
var _sorted: ArrayMesh
var _arrays: Array = []
var _indices: PackedInt32Array
var _centers: PackedVector3Array
var _eye: Vector3 = Vector3.INF


func _init() -> void:
	process_priority = 1000 # after the scripts that move the camera


func _exit_tree() -> void:
	var target: MeshInstance3D = get_parent() as MeshInstance3D
	if target != null and _sorted != null and target.mesh == _sorted:
		target.mesh = _original


func _process(_delta: float) -> void:
	var target: MeshInstance3D = get_parent() as MeshInstance3D
	var camera: Camera3D = get_viewport().get_camera_3d()
	if target == null or target.mesh == null or camera == null or not target.is_visible_in_tree():
		return
	if target.mesh != _sorted:
		_original = target.mesh
		_arrays = []
	if _arrays.is_empty():
		_read_mesh()
	var eye: Vector3 = target.to_local(camera.global_position)
	if eye.distance_to(_eye) > TOLERANCE * eye.distance_to(_original.get_aabb().get_center()):
		_eye = eye
		_sort()
		target.mesh = _sorted


func _read_mesh() -> void:
	if not _original.changed.is_connected(_forget_mesh):
		_original.changed.connect(_forget_mesh)
	_arrays = _original.surface_get_arrays(0)
	_indices = _arrays[Mesh.ARRAY_INDEX]
	_eye = Vector3.INF
	var positions: PackedVector3Array = _arrays[Mesh.ARRAY_VERTEX]
	_centers = []
	for i: int in range(0, _indices.size(), 3):
		_centers.append((positions[_indices[i]] + positions[_indices[i + 1]] + positions[_indices[i + 2]]) / 3.0)
	var marks: PackedVector2Array = []
	marks.resize(positions.size())
	marks.fill(SORTED)
	_arrays[Mesh.ARRAY_TEX_UV2] = marks


func _forget_mesh() -> void:
	_arrays = []


func _sort() -> void:
	# Vectors sort natively, by x first, which is far quicker than a comparison written in GDScript.
	var order: PackedVector2Array = []
	order.resize(_centers.size())
	for i: int in _centers.size():
		order[i] = Vector2(-_eye.distance_to(_centers[i]), i)
	order.sort()
	var indices: PackedInt32Array = []
	for entry: Vector2 in order:
		indices.append_array(_indices.slice(3 * int(entry.y), 3 * int(entry.y) + 3))
	_arrays[Mesh.ARRAY_INDEX] = indices
	_sorted = ArrayMesh.new()
	_sorted.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, _arrays)
