extends Node
## Add a node with this script to your scene. While PhongLab is linked to this folder, the running game then shows each
## edit: the materials, lights and model that it loaded from here are updated in place. In a release build it does nothing.

## Emitted after an edit has been applied.
signal updated

const INDEX: String = "live_link.json"

## The time between two looks at the folder.
@export_range(0.0, 2.0, 0.01, "suffix:s") var interval: float = 0.02

var _folder: String = (get_script() as Script).resource_path.get_base_dir()
var _index: String
var _versions: Dictionary = {} # of the files as the game has them
var _scenes: Dictionary = {} # each scene as it was last exported, to tell PhongLab's changes from the game's
var _next_look: int = 0


func _ready() -> void:
	set_process(false)
	if OS.is_debug_build():
		start()


## Starts watching, even in a release build.
func start() -> void:
	process_mode = Node.PROCESS_MODE_ALWAYS
	set_process(true)
	for entry: Dictionary in _entries(_read_index()):
		var path: String = _folder.path_join(entry["file"])
		_versions[path] = entry["version"]
		if path.ends_with(".tscn"):
			_scenes[path] = ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)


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
		if not FileAccess.file_exists(path) or not FileAccess.get_sha256(path).begins_with(entry["version"]):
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


func _reload(path: String) -> void:
	if path.ends_with(".gd"): # a script changes only with PhongLab's version, and cannot be replaced while it runs
		return
	var in_use: Resource = load(path) if ResourceLoader.has_cached(path) else null
	if in_use == null and not path.ends_with(".tscn"):
		return
	var fresh: Resource = ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
	if fresh == null:
		return
	if fresh is PackedScene:
		_update_instances(path, fresh as PackedScene)
	if in_use != null and in_use.get_class() == fresh.get_class():
		_copy(in_use, in_use, fresh)


func _update_instances(path: String, fresh: PackedScene) -> void:
	var last: PackedScene = _scenes.get(path, fresh)
	_scenes[path] = fresh
	var before: Node = last.instantiate()
	var after: Node = fresh.instantiate()
	for node: Node in get_tree().root.find_children("*", "Node3D", true, false):
		if is_instance_valid(node) and node.scene_file_path == path:
			_update_node(node, before, after, node)
	before.free()
	after.free()


## Makes the changes from before to after on a node of the game, and leaves the game's own changes alone.
func _update_node(node: Node, before: Node, after: Node, root: Node) -> void:
	_copy(node, before, after)
	for old: Node in before.get_children():
		var made: Node = node.get_node_or_null(NodePath(old.name))
		if made != null and _counterpart(after, old) == null:
			made.free()
	for wanted: Node in after.get_children():
		var old: Node = _counterpart(before, wanted)
		var made: Node = _counterpart(node, wanted)
		if old == null:
			made = wanted.duplicate()
			node.add_child(made)
			node.move_child(made, mini(wanted.get_index(), node.get_child_count() - 1))
			made.owner = root
		elif made != null and wanted.scene_file_path.is_empty(): # a nested scene has its own entry in the index
			_update_node(made, old, wanted, root)


func _counterpart(parent: Node, node: Node) -> Node:
	var found: Node = parent.get_node_or_null(NodePath(node.name))
	var same: bool = found != null and found.get_class() == node.get_class() and found.scene_file_path == node.scene_file_path
	return found if same else null


## Gives the target each stored property that differs between before and after.
func _copy(target: Object, before: Object, after: Object) -> void:
	for key: StringName in before.get_meta_list():
		if not after.has_meta(key):
			target.remove_meta(key)
	for property: Dictionary in after.get_property_list():
		var key: StringName = property["name"]
		if not property["usage"] & PROPERTY_USAGE_STORAGE:
			continue
		var old: Variant = before.get(key)
		var value: Variant = after.get(key)
		if _is_built_in(value) and _is_built_in(old) and target == before and old.get_class() == value.get_class():
			_copy(old, old, value)
		elif typeof(old) != typeof(value) or old != value:
			target.set(key, value)
	if target is Resource:
		(target as Resource).emit_changed()


func _is_built_in(value: Variant) -> bool:
	return value is Resource and (value.resource_path.is_empty() or "::" in value.resource_path)
