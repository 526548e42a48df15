# Levels made with Godot alone. Each that is named after "--" is saved by Godot as a .tscn, loaded again, and drawn.
extends SceneTree

var level: Node3D


func _initialize() -> void:
	for title: String in OS.get_cmdline_user_args():
		if title.ends_with("-linked"):
			await _shoot(title)
			continue
		level = Node3D.new()
		level.name = "Level"
		_furnish()
		var environment := Environment.new()
		call("_" + title, environment)
		_put(WorldEnvironment.new(), Vector3.ZERO, {"environment": environment})
		_save(level, "res://%s.tscn" % title)
		await _shoot(title)
	quit()


func _shoot(title: String) -> void:
	var view := SubViewport.new()
	view.size = Vector2i(320, 240)
	view.own_world_3d = true
	view.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	root.add_child(view)
	view.add_child(load("res://%s.tscn" % title.trim_suffix("-linked")).instantiate())
	await process_frame
	var before: Array = _shining(view)
	if title.ends_with("-linked"):
		view.get_child(0).add_child(load("res://%s/lights.tscn" % title).instantiate())
	for frame: int in 3:
		await RenderingServer.frame_post_draw
	var kept: int = _shining(view).filter(before.has).size()
	var counts: String = "%d off, %d new" % [before.size() - kept, _shining(view).size() - kept]
	FileAccess.open("res://%s.txt" % title, FileAccess.WRITE).store_string(counts)
	view.get_texture().get_image().save_png("res://%s.png" % title)
	view.free()


func _shining(view: Node) -> Array:
	return view.find_children("*", "Light3D", true, false).filter(func(light: Light3D) -> bool: return light.is_visible_in_tree())


func _save(scene: Node, path: String) -> void:
	var packed := PackedScene.new()
	packed.pack(scene)
	ResourceSaver.save(packed, path)
	scene.free()


func _with(object: Object, properties: Dictionary) -> Object:
	for key: String in properties:
		object.set(key, properties[key])
	return object


func _put(node: Node, at: Vector3, properties: Dictionary = {}, parent: Node = level) -> Node:
	node.set("position", at)
	parent.add_child(_with(node, properties), true)
	node.owner = parent.owner if parent.owner != null else parent
	return node


func _mesh(mesh: Mesh, at: Vector3, material: Material, more: Dictionary = {}, parent: Node = level) -> Node:
	return _put(MeshInstance3D.new(), at, more.merged({"mesh": mesh, "material_override": material}), parent)


func _paint(color: String, more: Dictionary = {}) -> Material:
	return _with(StandardMaterial3D.new(), more.merged({"albedo_color": Color(color)}))


func _array_mesh(from: PrimitiveMesh, flags: int, material: Material) -> ArrayMesh:
	var mesh := ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, from.get_mesh_arrays(), [], {}, flags)
	mesh.surface_set_material(0, material)
	return mesh


func _furnish() -> void:
	var tiles: Dictionary = {"albedo_texture": load("res://tiles.png")}
	ResourceSaver.save(_paint("ffffff", tiles.merged({"roughness": 0.6})), "res://tiled.tres")
	var tiled: Material = load("res://tiled.tres")
	_mesh(_with(PlaneMesh.new(), {"size": Vector2(14, 14)}), Vector3.ZERO, _paint("bbbbbb", tiles.merged({"uv1_scale": Vector3(3, 2, 1)})))
	var bumpy: Material = _paint("a89880", {"normal_enabled": true, "normal_texture": load("res://bumps.png")})
	_mesh(_with(BoxMesh.new(), {"size": Vector3(14, 3, 0.5)}), Vector3(0, 1.5, -6), bumpy)
	_put(CSGBox3D.new(), Vector3(-6, 1.5, -1), {"size": Vector3(0.5, 3, 9), "material": _paint("999999")})
	_mesh(_array_mesh(SphereMesh.new(), Mesh.ARRAY_FLAG_COMPRESS_ATTRIBUTES, tiled), Vector3(0, 1.1, 0.5), null,
			{"scale": Vector3.ONE * 2.2})
	_mesh(_array_mesh(TorusMesh.new(), 0, _paint("d0a040", {"metallic": 1.0, "roughness": 0.3})), Vector3(2, 1, -2.5),
			null, {"rotation": Vector3(1, 0.3, 0)})
	var shapes: Array[Mesh] = [BoxMesh.new(), SphereMesh.new(), CylinderMesh.new(), CapsuleMesh.new(), TorusMesh.new(),
			PrismMesh.new(), QuadMesh.new()]
	for i: int in shapes.size():
		_mesh(shapes[i], Vector3(-3.6 + 1.3 * i, 0.6, 3), tiled, {"scale": Vector3.ONE * (0.55 if i in [2, 3, 4] else 0.9)})
	_put(load("res://statue.glb").instantiate(), Vector3(-3, 1.2, -1.5), {"rotation": Vector3(0, 0.5, 0)})
	_add_repeats(tiled)
	_mesh(BoxMesh.new(), Vector3(0, 1, 2), null, {"visible": false})
	_put(Camera3D.new(), Vector3(3, 4.5, 8), {"fov": 50.0, "rotation": Vector3(-0.42, 0.34, 0)})


func _add_repeats(material: Material) -> void:
	var crates: MultiMesh = _with(MultiMesh.new(), {"transform_format": MultiMesh.TRANSFORM_3D, "use_colors": true,
			"instance_count": 3, "mesh": BoxMesh.new()})
	for i: int in 3:
		crates.set_instance_transform(i, Transform3D(Basis(Vector3.UP, i), Vector3(1.2 * i, 0.2 * i, 0)))
		crates.set_instance_color(i, Color.from_hsv(i / 3.0, 0.7, 0.6))
	_put(MultiMeshInstance3D.new(), Vector3(3, 0.5, -4),
			{"multimesh": crates, "material_override": _paint("dddddd", {"vertex_color_use_as_albedo": true})})
	var library := MeshLibrary.new()
	library.create_item(0)
	library.set_item_mesh(0, _with(PrismMesh.new(), {"left_to_right": 0.0, "size": Vector3(1, 0.8, 0.5), "material": material}))
	var grid: GridMap = _put(GridMap.new(), Vector3(-1, 0.4, -5.5),
			{"mesh_library": library, "cell_size": Vector3.ONE * 1.1, "cell_center_z": false})
	for i: int in 24:
		grid.set_cell_item(Vector3i(i % 8 - 4, floori(i / 8.0), 0), 0, i)


func _day(environment: Environment) -> void:
	_put(DirectionalLight3D.new(), Vector3.ZERO, {"rotation": Vector3(-0.9, 0.8, 0), "shadow_enabled": true,
			"directional_shadow_max_distance": 25.0})
	_with(environment, {"background_mode": Environment.BG_SKY,
			"sky": _with(Sky.new(), {"sky_material": ProceduralSkyMaterial.new(), "radiance_size": Sky.RADIANCE_SIZE_32})})
	environment.tonemap_mode = Environment.TONE_MAPPER_FILMIC


func _torches(environment: Environment) -> void:
	var torch := Node3D.new()
	_put(OmniLight3D.new(), Vector3(0, 0.4, 0), {"name": "Flame", "light_color": Color("ffa050"), "light_energy": 3.0,
			"omni_range": 7.0}, torch)
	_save(torch, "res://torch.tscn")
	_put(load("res://torch.tscn").instantiate(PackedScene.GEN_EDIT_STATE_INSTANCE), Vector3(-4, 2, 1), {"name": "Torch"})
	var other: Node = _put(load("res://torch.tscn").instantiate(PackedScene.GEN_EDIT_STATE_INSTANCE),
			Vector3(3.5, 2.4, -2), {"name": "BlueTorch"})
	level.set_editable_instance(other, true)
	_with(other.get_node("Flame"), {"light_color": Color("60a0ff"), "omni_attenuation": 1.5, "light_energy": 5.0})
	_put(OmniLight3D.new(), Vector3(3, 2.5, 3.5), {"name": "crystal", "light_color": Color("80ffc0")})
	_put(SpotLight3D.new(), Vector3(0, 6, 4), {"name": "spot", "rotation": Vector3(-1, 0, 0), "spot_range": 14.0,
			"spot_angle": 28.0, "light_energy": 6.0})
	_with(environment, {
		"background_mode": Environment.BG_COLOR, "background_color": Color("101420"),
		"ambient_light_source": Environment.AMBIENT_SOURCE_COLOR,
		"ambient_light_color": Color("8090c0"), "ambient_light_energy": 0.3,
	})


func _fog(environment: Environment) -> void:
	_torches(environment)
	_with(environment, {"fog_enabled": true, "fog_density": 0.03, "fog_light_color": Color("505868"),
			"tonemap_mode": Environment.TONE_MAPPER_ACES})


func _panorama(environment: Environment) -> void:
	var material: Material = _with(PanoramaSkyMaterial.new(), {"panorama": load("res://tiles.png")})
	_with(environment, {"background_mode": Environment.BG_SKY,
			"sky": _with(Sky.new(), {"sky_material": material, "radiance_size": Sky.RADIANCE_SIZE_32})})
	environment.sky_rotation = Vector3(0, 1, 0)
