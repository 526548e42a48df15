@tool
extends Node
## Add a Node with this script beside your model. Each mesh under the node's parent then gets the material that PhongLab
## shows on that part, and the hidden parts are hidden. That includes meshes that are added later. None of it is saved
## into your scene, and it is undone when this node leaves.

const PartFinder := preload("support/part_finder.gd")
const INVISIBLE: String = "shader_type spatial;\nrender_mode unshaded;\nvoid vertex() { POSITION = vec4(2.0, 2.0, 2.0, 1.0); }"

## The names of the meshes that were left alone, wholly or in part.
var unmatched: PackedStringArray:
	get:
		return PackedStringArray(_unmatched.values())

# Your scene saves this reference, and that is how "Export selected scenes" finds the materials.
@export_storage var _list: Resource

var _finder: PartFinder
var _invisible: ShaderMaterial
var _changes: Dictionary = {} # for each mesh, its changed properties, each with the value before and the value after
var _unmatched: Dictionary = {}
var _places: Dictionary = {} # of the box-mapped meshes, in their models


func _enter_tree() -> void:
	_list = load((get_script() as Script).resource_path.get_base_dir().path_join("support/parts.tres"))
	_list.changed.connect(apply)
	get_tree().node_added.connect(_on_node_added)
	get_tree().node_removed.connect(_on_node_removed)
	apply()


func _exit_tree() -> void:
	_list.changed.disconnect(apply)
	get_tree().node_added.disconnect(_on_node_added)
	get_tree().node_removed.disconnect(_on_node_removed)
	_restore_all()


func _notification(what: int) -> void:
	if what == NOTIFICATION_EDITOR_PRE_SAVE:
		_restore_all()
	elif what == NOTIFICATION_EDITOR_POST_SAVE and is_inside_tree():
		apply()


## Goes through all the meshes again. Call it after you give a node that is in the scene another mesh.
func apply() -> void:
	_finder = PartFinder.new(_list)
	for node: Node in [get_parent()] + get_parent().find_children("*", "MeshInstance3D", true, false):
		if node is MeshInstance3D:
			_dress(node as MeshInstance3D)


func _on_node_added(node: Node) -> void:
	if node is MeshInstance3D and not _changes.has(node) and get_parent().is_ancestor_of(node):
		_dress(node as MeshInstance3D)


func _dress(node: MeshInstance3D) -> void:
	var taken_over: Dictionary = _restore(node)
	var wanted: Dictionary = {}
	var surfaces: int = node.mesh.get_surface_count() if node.mesh != null else 0
	for surface: int in surfaces:
		var material: Material = _material_for(node, surface)
		if material != null:
			wanted["surface_material_override/%d" % surface] = material
	if wanted.size() < surfaces:
		_unmatched[node] = String(node.name)
	elif surfaces > 0 and node.material_override != null:
		wanted["material_override"] = null
	if surfaces > 0 and _invisible != null and wanted.values().count(_invisible) == surfaces and node.get_child_count() == 0:
		wanted["visible"] = false # its children would go with it
	if not wanted.is_empty() and node.cast_shadow == GeometryInstance3D.SHADOW_CASTING_SETTING_ON:
		wanted["cast_shadow"] = GeometryInstance3D.SHADOW_CASTING_SETTING_DOUBLE_SIDED # as in PhongLab, whatever is culled
	_changes[node] = taken_over
	for property: String in wanted:
		if not taken_over.has(property):
			_changes[node][property] = [node.get(property), wanted[property]]
			node.set(property, wanted[property])


func _material_for(node: MeshInstance3D, surface: int) -> Material:
	var worn: Material = node.get_active_material(surface)
	if worn != null and worn.has_meta(&"phonglab_id"): # the game has put an exported material there itself
		return null
	var slots: PackedStringArray = [worn.resource_name if worn != null else ""]
	if node.mesh is ArrayMesh and worn == node.mesh.surface_get_material(surface):
		slots.append((node.mesh as ArrayMesh).surface_get_name(surface))
	slots = Array(slots).filter(func(slot: String) -> bool: return slot != "")
	var part: Dictionary = _finder.part_of(node, surface, slots)
	if part.is_empty():
		return _finder.material_named(slots)
	if part["box"]:
		return _in_model_space(part["material"], node)
	if part["material"] == null and _invisible == null:
		_invisible = ShaderMaterial.new()
		_invisible.shader = Shader.new()
		_invisible.shader.code = INVISIBLE
	return part["material"] if part["material"] != null else _invisible


## Box mapping works in the space of the whole model, so each mesh gets a copy of the material that knows its place there.
## That is the place where the mesh was first seen, and the maps then move with it.
func _in_model_space(material: ShaderMaterial, node: Node3D) -> ShaderMaterial:
	if not _places.has(node):
		var place: Transform3D = Transform3D.IDENTITY
		var above: Node3D = node
		while above != null and node.owner != null and above != node.owner and above.scene_file_path.is_empty():
			place = above.transform * place
			above = above.get_parent() as Node3D
		_places[node] = place
	var rows: Basis = (_places[node] as Transform3D).basis.transposed()
	var copy: ShaderMaterial = material.duplicate()
	for axis: int in 3:
		var row := Vector4(rows[axis].x, rows[axis].y, rows[axis].z, (_places[node] as Transform3D).origin[axis])
		copy.set_shader_parameter("modelFromMesh" + "XYZ"[axis], row)
	return copy


func _on_node_removed(node: Node) -> void:
	_places.erase(node)
	_restore(node)


## Undoes the changes to a node, except those that the game has changed since, which it returns.
func _restore(node: Node) -> Dictionary:
	var changes: Dictionary = _changes.get(node, {})
	_changes.erase(node)
	_unmatched.erase(node)
	for property: String in changes.keys():
		if node.get(property) == changes[property][1]:
			node.set(property, changes[property][0])
			changes.erase(property)
	return changes


func _restore_all() -> void:
	for node: Variant in _changes.keys():
		if is_instance_valid(node):
			_restore(node)
