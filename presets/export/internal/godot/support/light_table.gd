@tool
extends RefCounted
## Writes what Godot's lights cannot hold (specular colours, PhongLab's attenuation and cones, the size of area lights,
## environment pictures) into two textures that every lit material reads. Row 0 describes the scene. Then each light
## has a row, and then each environment. lit.gdshaderinc reads the cells.

const WIDTH: int = 12
const HEIGHT: int = 256
const MAX_PICTURES: int = 4

# The export puts the columns here.

var texture: ImageTexture = ImageTexture.create_from_image(Image.create_empty(WIDTH, HEIGHT, false, Image.FORMAT_RGBAF))
var atlas: ImageTexture = ImageTexture.create_from_image(Image.create_empty(1, 1, false, Image.FORMAT_RGBA8))

var _cells: PackedVector4Array
var _versions: Array = [] # of the atlas's pictures, from left to right


## Each export has its own copy of this script, so the one table is found through the engine. It lives as long as a
## material holds it.
static func shared() -> RefCounted:
	var table: Object = instance_from_id(Engine.get_meta(&"phonglab_light_table", 0))
	if table == null:
		var made: RefCounted = new()
		Engine.set_meta(&"phonglab_light_table", made.get_instance_id())
		return made
	return table as RefCounted


func _init() -> void:
	RenderingServer.frame_pre_draw.connect(_update)


func _update() -> void:
	var tree: SceneTree = Engine.get_main_loop() as SceneTree
	if tree == null:
		return
	var cells: PackedVector4Array = []
	cells.resize(WIDTH)
	for light: Node3D in _visible(tree, &"phonglab_lights"):
		cells.append_array(_light_row(light as Light3D))
	var lights: int = floori(cells.size() / float(WIDTH)) - 1
	var environment: Environment = _environment_in_force(tree)
	var rigs: Array[Node3D] = _visible(tree, &"phonglab_rigs")
	var lenders: Array[Node3D] = []
	lenders.assign(rigs.filter(func(rig: Node3D) -> bool: return rig.get(&"environment") == environment))
	var pictures: Dictionary = {}
	if lenders.is_empty():
		_describe_host(cells, environment)
	else:
		var linear: bool = lenders[0].get_meta(&"phonglab_linear")
		cells[COUNTS_COLUMN] = Vector4(0.0, 0.0, float(linear), 1.0)
		cells[SCENE_AMBIENT_COLUMN] = _cell(_ambient_of(environment), 0.0)
		for node: Node3D in _visible(tree, &"phonglab_environments"):
			cells.append_array(_environment_row(node, pictures))
	cells[COUNTS_COLUMN].x = mini(lights, HEIGHT - 1)
	cells[COUNTS_COLUMN].y = mini(floori(cells.size() / float(WIDTH)), HEIGHT) - 1 - cells[COUNTS_COLUMN].x
	_join(pictures)
	if cells != _cells:
		_cells = cells
		texture.update(Image.create_from_data(WIDTH, HEIGHT, false, Image.FORMAT_RGBAF, _floats(cells).to_byte_array()))


func _visible(tree: SceneTree, group: StringName) -> Array[Node3D]:
	var nodes: Array[Node3D] = []
	nodes.assign(tree.get_nodes_in_group(group).filter(func(node: Node3D) -> bool: return node.is_visible_in_tree()))
	return nodes


func _environment_in_force(tree: SceneTree) -> Environment:
	var rig: Node = tree.get_first_node_in_group(&"phonglab_rigs")
	var viewport: Viewport = rig.get_viewport() if rig != null else tree.root
	var camera: Camera3D = viewport.get_camera_3d()
	if camera != null and camera.environment != null:
		return camera.environment
	var world: World3D = viewport.find_world_3d()
	return world.environment if world.environment != null else world.fallback_environment


## The shader adds a plain ambient colour itself, in the material's colour space. A sky is left to Godot.
func _describe_host(cells: PackedVector4Array, environment: Environment) -> void:
	var plain: bool = environment != null and environment.ambient_light_source == Environment.AMBIENT_SOURCE_COLOR
	if plain:
		cells[SCENE_AMBIENT_COLUMN] = _cell(_ambient_of(environment), 0.0)
	# With no environment at all, the Compatibility renderer would keep the ambient light of the last one that it drew.
	cells[SCENE_ENGINE_COLUMN] = Vector4(float(environment != null and not plain), 1.0, 0.0, 0.0)


func _ambient_of(environment: Environment) -> Vector3:
	var share: float = 1.0
	if environment.ambient_light_source == Environment.AMBIENT_SOURCE_SKY:
		share -= environment.ambient_light_sky_contribution
	return _linear(environment.ambient_light_color) * environment.ambient_light_energy * share


func _light_row(light: Light3D) -> PackedVector4Array:
	var own: Dictionary = light.get_meta(&"phonglab")
	var pose: Transform3D = _pose(light)
	var size: Vector2 = own["size"]
	var row: PackedVector4Array = []
	row.resize(WIDTH)
	row[PLACE_COLUMN] = _cell(pose.origin, own["kind"])
	row[AIM_COLUMN] = _cell(-pose.basis.z, own["falloff"])
	row[KEY_COLUMN] = _cell(_linear(light.light_color) * light.light_energy, own["linear"])
	row[ATTENUATION_COLUMN] = own["attenuation"]
	row[CONE_COLUMN] = _cell(own["cone"], 0.0)
	row[RIGHT_COLUMN] = _cell(pose.basis.x * size.x / 2.0, 0.0)
	row[UP_COLUMN] = _cell(pose.basis.y * size.y / 2.0, 0.0)
	# A game that dims or tints the light dims or tints all three of PhongLab's colours.
	var intensity: float = own["intensity"] * light.light_energy / own["energy"]
	var tinted: bool = not light.light_color.is_equal_approx(own["color"])
	var columns: Dictionary = {"ambient": AMBIENT_COLUMN, "diffuse": DIFFUSE_COLUMN, "specular": SPECULAR_COLUMN}
	for term: String in columns:
		var color: Vector3 = own[term]
		row[columns[term]] = _cell(_linear(light.light_color) * color[color.max_axis_index()] if tinted else color, intensity)
	row[ENGINE_COLUMN] = _falloff(light)
	row[SHADOW_COLUMN] = Vector4(float(light.shadow_enabled), 0.0, 0.0, 0.0)
	return row


## Godot multiplies the shadow by its own falloff, which the shader needs in order to divide it out.
func _falloff(light: Light3D) -> Vector4:
	var falloff := Vector4(light.get_param(Light3D.PARAM_RANGE), light.get_param(Light3D.PARAM_ATTENUATION), 0.0, 0.0)
	var spot: SpotLight3D = light as SpotLight3D
	if spot != null:
		falloff.z = cos(deg_to_rad(spot.spot_angle))
		falloff.w = 1.0 / spot.spot_angle_attenuation
	return falloff


func _environment_row(node: Node3D, pictures: Dictionary) -> PackedVector4Array:
	var own: Dictionary = node.get_meta(&"phonglab")
	var row: PackedVector4Array = []
	if pictures.size() == MAX_PICTURES and not pictures.has(own["version"]):
		return row
	pictures[own["version"]] = own["atlas"]
	var axes: Basis = _pose(node).basis
	row.resize(WIDTH)
	row[PLACE_COLUMN] = Vector4(pictures.keys().find(own["version"]), own["peak"], 0.0, 0.0)
	row[AIM_COLUMN] = _cell(axes.z, 0.0)
	row[KEY_COLUMN] = _cell(Vector3.ZERO, own["linear"])
	row[RIGHT_COLUMN] = _cell(axes.x, 0.0)
	row[UP_COLUMN] = _cell(axes.y, 0.0)
	row[DIFFUSE_COLUMN] = _cell(own["diffuse"], own["intensity"])
	row[SPECULAR_COLUMN] = _cell(own["specular"], own["intensity"])
	return row


func _join(pictures: Dictionary) -> void:
	if pictures.is_empty() or pictures.keys() == _versions:
		return
	_versions = pictures.keys()
	var joined: Image
	var left: int = 0
	for picture: Texture2D in pictures.values():
		var image: Image = picture.get_image()
		if image == null: # a headless run has no pictures
			return
		if joined == null:
			joined = Image.create_empty(image.get_width() * pictures.size(), image.get_height(), false, image.get_format())
		joined.blit_rect(image, Rect2i(Vector2i.ZERO, image.get_size()), Vector2i(left, 0))
		left += image.get_width()
	atlas.set_image(joined)


## Where the node is drawn, which with physics interpolation (Godot 4.4) is between two physics steps.
func _pose(node: Node3D) -> Transform3D:
	var interpolated: bool = node.has_method(&"get_global_transform_interpolated")
	var pose: Transform3D = node.call(&"get_global_transform_interpolated") if interpolated else node.global_transform
	return pose.orthonormalized()


func _linear(color: Color) -> Vector3:
	var linear: Color = color.srgb_to_linear()
	return Vector3(linear.r, linear.g, linear.b)


func _cell(xyz: Vector3, w: float) -> Vector4:
	return Vector4(xyz.x, xyz.y, xyz.z, w)


## A double-precision build of Godot stores vectors in 64 bits, so their bytes cannot be used as they are.
func _floats(cells: PackedVector4Array) -> PackedFloat32Array:
	var floats: PackedFloat32Array = []
	for cell: Vector4 in cells:
		floats.append_array([cell.x, cell.y, cell.z, cell.w])
	floats.resize(4 * WIDTH * HEIGHT)
	return floats
