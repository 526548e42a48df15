@tool
extends Node
## Add a node with this script to your scene. While PhongLab is linked to this folder, the running game and the editor then
## show each edit: the materials, lights and model from here are updated in place, and so are copies of them. An edit
## sets only the properties that it changed. In a release build the script does nothing.

## Emitted after an edit has been applied.
signal updated

const INDEX: String = "live_link.json"
const _ID: StringName = &"phonglab_id"

## The time between two looks at the folder.
@export_range(0.0, 2.0, 0.01, "suffix:s") var interval: float = 0.02

var _folder: String = (get_script() as Script).resource_path.get_base_dir()
var _index: String
var _versions: Dictionary = {} # of the files as the game has them
var _exported: Dictionary = {} # each scene and material as it was last exported, to tell PhongLab's changes from the game's
var _next_look: int = 0


func _ready() -> void:
	set_process(false)
	if OS.is_debug_build():
		start()


## Starts watching, even in a release build.
func start() -> void:
	if not Engine.is_editor_hint(): # the editor would save it
		process_mode = Node.PROCESS_MODE_ALWAYS
	set_process(true)
	for entry: Dictionary in _entries(_read_index()):
		var path: String = _folder.path_join(entry["file"])
		_versions[path] = entry["version"]
		if path.ends_with(".tscn") or (path.ends_with(".tres") and ResourceLoader.has_cached(path) and load(path) is Material):
			_remember(path, _load_fresh(path))


func _process(_delta: float) -> void:
	if Time.get_ticks_msec() >= _next_look:
		_next_look = Time.get_ticks_msec() + roundi(1000.0 * interval)
		look()


## Applies what has changed in the folder. If a file is missing or half written, everything waits for the next look.
func look() -> void:
	var index: String = _read_index()
	if index == _index:
		return
	var changed: Dictionary = {}
	for entry: Dictionary in _entries(index):
		var path: String = _folder.path_join(entry["file"])
		if _versions.get(path, "") == entry["version"]:
			continue
		if not _is_whole(path, entry["version"]):
			return
		changed[path] = entry["version"]
	_index = index
	_versions.merge(changed, true)
	for path: String in changed: # the index lists a file after those that it uses
		_reload(path)
	if not changed.is_empty():
		updated.emit()


func _read_index() -> String:
	var file: FileAccess = FileAccess.open(_folder.path_join(INDEX), FileAccess.READ)
	return file.get_as_text() if file != null else ""


func _entries(index: String) -> Array:
	var json := JSON.new()
	return json.data if json.parse(index) == OK and json.data is Array else []


## The editor may have given a new file a UID already.
func _is_whole(path: String, version: String) -> bool:
	if not FileAccess.file_exists(path):
		return false
	if FileAccess.get_sha256(path).begins_with(version):
		return true
	return RegEx.create_from_string(' uid="uid://\\w+"').sub(FileAccess.get_file_as_string(path), "").sha256_text().begins_with(version)


func _load_fresh(path: String) -> Resource:
	return ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)


func _remember(path: String, fresh: Resource) -> void:
	if fresh is PackedScene:
		_exported[path] = fresh
	elif fresh is Material:
		_exported[path] = _snapshot(fresh)


func _reload(path: String) -> void:
	if path.ends_with(".gd"): # a script changes only with PhongLab's version, and cannot be replaced while it runs
		return
	var in_use: Resource = load(path) if ResourceLoader.has_cached(path) else null
	if in_use == null and not _exported.has(path) and not path.ends_with(".tscn"):
		return
	var fresh: Resource = _load_fresh(path)
	if fresh == null:
		return
	if fresh is PackedScene:
		_update_instances(path, _exported.get(path, fresh), fresh as PackedScene)
	elif in_use != null and in_use.get_class() != fresh.get_class():
		return
	elif fresh is Material:
		var before: Dictionary = _exported[path] if _exported.has(path) else _snapshot(in_use)
		for material: Material in _copies_of(fresh as Material, in_use as Material):
			_apply(material, before, fresh)
	if in_use != null and fresh is not Material:
		_apply(in_use, _snapshot(in_use), fresh)
	if in_use != null and Engine.is_editor_hint(): # or else the editor would write the file again at the next save
		var editor: Object = Engine.get_singleton(&"EditorInterface")
		if editor.has_method(&"set_object_edited"):
			editor.call(&"set_object_edited", in_use, false)
	_remember(path, fresh)


## A material's duplicates have its ID. Those with a script have registered themselves, and the others are found on meshes.
func _copies_of(fresh: Material, in_use: Material) -> Array:
	var all: Array = (Engine.get_meta(&"phonglab_materials", {}) as Dictionary).keys().map(instance_from_id)
	for node: Node in get_tree().root.find_children("*", "GeometryInstance3D", true, false):
		all.append_array([node.get(&"material_override"), node.get(&"material_overlay"), node.get(&"material")])
		var meshes: MeshInstance3D = node as MeshInstance3D
		for surface: int in meshes.get_surface_override_material_count() if meshes != null else 0:
			all.append(meshes.get_active_material(surface))
	var copies: Dictionary = {} if in_use == null else {in_use: true}
	for material: Variant in all + all.map(func(first: Variant) -> Material: return first.next_pass if first is Material else null):
		if material is Material and material != fresh and material.get_class() == fresh.get_class():
			if material.get_meta(_ID, "") == fresh.get_meta(_ID, "none"):
				copies[material] = true
	return copies.keys()


func _update_instances(path: String, last: PackedScene, fresh: PackedScene) -> void:
	var before: Node = last.instantiate()
	var after: Node = fresh.instantiate()
	var nodes: Array[Node] = get_tree().root.find_children("*", "Node3D", true, false)
	var done: Dictionary = {}
	for node: Node in nodes:
		if is_instance_valid(node) and node.scene_file_path == path:
			_update_node(node, before, after, node, done)
	# A light that the game has copied, or has hung from a node of its own, keeps its place there.
	var strays: Array = nodes.filter(func(node: Variant) -> bool: return is_instance_valid(node) and node.has_meta(_ID) and not done.has(node))
	for old: Node in before.find_children("*", "Light3D"):
		var wanted: Node = after.get_node_or_null(before.get_path_to(old))
		for node: Node3D in strays.filter(func(stray: Node) -> bool: return stray.get_meta(_ID) == old.get_meta(_ID, "")):
			if wanted != null and wanted.get_class() == node.get_class():
				var pose: Transform3D = node.transform
				_apply(node, _snapshot(old), wanted)
				node.transform = pose
	before.free()
	after.free()


## Makes the changes from before to after on a node of the game, and leaves the game's own changes alone.
func _update_node(node: Node, before: Node, after: Node, root: Node, done: Dictionary) -> void:
	_apply(node, _snapshot(before), after)
	done[node] = true
	for old: Node in before.get_children():
		var made: Node = _counterpart(node, old)
		if made != null and _counterpart(after, old) == null:
			made.free()
	for wanted: Node in after.get_children():
		var old: Node = _counterpart(before, wanted)
		var made: Node = _counterpart(node, wanted)
		if made == null and old == null:
			made = wanted.duplicate()
			node.add_child(made)
			node.move_child(made, mini(wanted.get_index(), node.get_child_count() - 1))
			made.owner = root
		elif made != null and old != null and wanted.scene_file_path.is_empty(): # a nested scene has its own entry in the index
			_update_node(made, old, wanted, root, done)


func _counterpart(parent: Node, node: Node) -> Node:
	var found: Node = parent.get_node_or_null(NodePath(node.name))
	var same: bool = found != null and found.get_class() == node.get_class() and found.scene_file_path == node.scene_file_path
	return found if same else null


## An object's stored properties.
func _snapshot(object: Object) -> Dictionary:
	var values: Dictionary = {}
	for property: Dictionary in object.get_property_list():
		if property["usage"] & PROPERTY_USAGE_STORAGE:
			values[property["name"]] = object.get(property["name"])
	return values


## Gives the target each stored property that differs between before and after.
func _apply(target: Object, before: Dictionary, after: Object) -> void:
	if target.has_method(&"use_own_numbers"): # stock_material.gd
		target.call(&"use_own_numbers")
	for key: String in before:
		if key.begins_with("metadata/") and not after.has_meta(key.trim_prefix("metadata/")):
			target.remove_meta(key.trim_prefix("metadata/"))
	var values: Dictionary = _snapshot(after)
	for key: String in values:
		if typeof(before.get(key)) != typeof(values[key]) or before.get(key) != values[key]:
			target.set(key, values[key])
	if target is Resource:
		(target as Resource).emit_changed()
