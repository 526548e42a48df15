@tool
extends RefCounted
## Tells which part of the model file a surface in the game is. Godot's importers replace some characters of a name,
## number the names that repeat and cut off hints such as "-col", and the game may rename a node or copy it.

var _hint: RegEx = RegEx.create_from_string("(?i)[-_$](conv)?(col|colonly|occ|navmesh|rigid|vehicle|wheel|alpha|vcol)(?=[\\d _]*$)")
var _by_object: Dictionary = {}
var _by_mesh: Dictionary = {}
var _by_triangles: Dictionary = {}
var _by_slot: Dictionary = {}


func _init(list: Resource) -> void:
	for part: Dictionary in list.get_meta(&"parts"):
		var object: String = _plain(part["object"])
		_file(_by_object, object, part)
		if part["number"] > 1:
			_file(_by_object, object + str(part["number"]), part)
		_file(_by_mesh, _plain(part["mesh"]), part)
		_file(_by_triangles, part["triangles"], part)
	var slots: Dictionary = list.get_meta(&"slots")
	for slot: String in slots:
		_by_slot[_plain(slot)] = slots[slot]


## Gives the part's entry in parts.tres, or an empty dictionary. Slots are the names that the surface's material may have had.
func part_of(node: MeshInstance3D, surface: int, slots: PackedStringArray) -> Dictionary:
	var mesh: ArrayMesh = node.mesh as ArrayMesh
	if mesh == null:
		return {}
	var object: String = _plain(node.name)
	var indices: int = mesh.surface_get_array_index_len(surface)
	var triangles: int = roundi((indices if indices > 0 else mesh.surface_get_array_len(surface)) / 3.0)
	var of_mesh: Array = _parts_of_mesh(_plain(mesh.resource_name))
	var unnumbered: Array = _by_object.get(object.rstrip("0123456789"), [])
	var alike: Array = _by_triangles.get(triangles, []).filter(
		func(part: Dictionary) -> bool: return part["mesh"] == "" and (part["slot"] != "" or part["object"] == ""))
	var names: Array = Array(slots).map(_plain)
	for candidates: Array in [_by_object.get(object, []), of_mesh, unnumbered, alike]:
		var best: Dictionary = {}
		var most: int = -1
		for part: Dictionary in candidates:
			if not _has_slot(part, names):
				continue
			var numbered: String = _plain(part["object"]) + (str(part["number"]) if part["number"] > 1 else "")
			var score: int = 8 * int(part["slot"] != "") + 4 * int(numbered == object)
			score += 2 * int(part["triangles"] == triangles) + int(surface in part["surfaces"])
			if score > most:
				best = part
				most = score
		if most >= 0:
			return best
	return {}


## Gives the preset's material that has one of these names, or null.
func material_named(slots: PackedStringArray) -> Material:
	for slot: String in slots:
		if _by_slot.has(_plain(slot)):
			return _by_slot[_plain(slot)]
	return null


func _has_slot(part: Dictionary, names: Array) -> bool:
	if part["slot"] == "":
		return names.is_empty() or names[-1].begins_with("material_")
	return _plain(part["slot"]) in names


## The importer puts the scene's name before a mesh's.
func _parts_of_mesh(name: String) -> Array:
	while name != "" and not _by_mesh.has(name):
		name = name.substr(name.find("_") + 1) if "_" in name else ""
	return _by_mesh[name] if name != "" else []


func _plain(name: String) -> String:
	return _hint.sub(name.validate_node_name().strip_edges(), "")


func _file(index: Dictionary, key: Variant, part: Dictionary) -> void:
	(index.get_or_add(key, []) as Array).append(part)
