extends Node3D
## Shows the scenarios of scenarios.json (see godot_game_test.go) one after another, and takes a picture of each.

var scenarios: Array = JSON.parse_string(FileAccess.get_file_as_string("res://scenarios.json"))
var stage: Node3D
var sphere: MeshInstance3D
var frames: int


func run(shots: SceneTree) -> void:
	for scenario: Dictionary in scenarios:
		set_up(scenario)
		if scenario["action"] != "":
			call(scenario["action"])
		await shots.call(&"shoot", frames)
		stage.free()


func set_up(scenario: Dictionary) -> void:
	var background: Array = scenario["background"]
	RenderingServer.set_default_clear_color(Color(background[0], background[1], background[2]))
	frames = 2
	stage = Node3D.new()
	add_child(stage)
	for scene: String in scenario["scenes"]:
		stage.add_child((load("res://" + scene) as PackedScene).instantiate())
	if scenario["material"] == "":
		return
	var camera := Camera3D.new()
	camera.fov = scenario["fov"]
	stage.add_child(camera)
	var eye: Array = scenario["eye"]
	camera.look_at_from_position(Vector3(eye[0], eye[1], eye[2]), Vector3.ZERO)
	sphere = MeshInstance3D.new()
	sphere.mesh = mesh_of(sphere_arrays(1.0))
	sphere.material_override = lambert() if scenario["material"] == "lambert" else load("res://" + scenario["material"])
	stage.add_child(sphere)


func lambert() -> StandardMaterial3D:
	var material := StandardMaterial3D.new()
	material.albedo_color = Color(0.8, 0.5, 0.2).linear_to_srgb()
	material.diffuse_mode = BaseMaterial3D.DIFFUSE_LAMBERT
	material.metallic_specular = 0.0
	return material


## Godot's own sphere, turned so that its texture coordinates lie as on PhongLab's, and then moved.
func sphere_arrays(radius: float, moved: Transform3D = Transform3D.IDENTITY) -> Array:
	var mesh := SphereMesh.new()
	mesh.radius = radius
	mesh.height = 2.0 * radius
	var arrays: Array = mesh.get_mesh_arrays()
	var pose: Transform3D = moved * Transform3D(Basis(Vector3.UP, PI))
	arrays[Mesh.ARRAY_VERTEX] = pose * (arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array)
	arrays[Mesh.ARRAY_NORMAL] = Transform3D(pose.basis) * (arrays[Mesh.ARRAY_NORMAL] as PackedVector3Array)
	return arrays


func mesh_of(arrays: Array) -> ArrayMesh:
	var mesh := ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays)
	return mesh


## The next three start with a sphere that is somewhere else, and deform it back into place.
const AWAY := Transform3D(Basis(Vector3(0.6, 0.0, 0.8), 1.2), Vector3(0.7, 0.4, 0.0))


func skinned() -> void:
	var arrays: Array = sphere_arrays(1.0, AWAY)
	var bones: PackedInt32Array = []
	var weights: PackedFloat32Array = []
	for vertex: Vector3 in arrays[Mesh.ARRAY_VERTEX]:
		bones.append_array([0, 0, 0, 0])
		weights.append_array([1.0, 0.0, 0.0, 0.0])
	arrays[Mesh.ARRAY_BONES] = bones
	arrays[Mesh.ARRAY_WEIGHTS] = weights
	var skeleton := Skeleton3D.new()
	skeleton.name = "Skeleton"
	skeleton.add_bone("root")
	skeleton.set_bone_pose(0, AWAY.affine_inverse())
	stage.add_child(skeleton)
	sphere.mesh = mesh_of(arrays)
	sphere.skeleton = ^"../Skeleton"


func morphed() -> void:
	var whole: Array = sphere_arrays(1.0)
	var shape: Array = []
	shape.resize(Mesh.ARRAY_MAX)
	for index: int in [Mesh.ARRAY_VERTEX, Mesh.ARRAY_NORMAL, Mesh.ARRAY_TANGENT]:
		shape[index] = whole[index]
	var mesh := ArrayMesh.new()
	mesh.blend_shape_mode = Mesh.BLEND_SHAPE_MODE_NORMALIZED
	mesh.add_blend_shape("whole")
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, sphere_arrays(0.5, AWAY), [shape])
	sphere.mesh = mesh
	sphere.set_blend_shape_value(0, 1.0)


func instanced() -> void:
	var instances := MultiMeshInstance3D.new()
	instances.multimesh = MultiMesh.new()
	instances.multimesh.transform_format = MultiMesh.TRANSFORM_3D
	instances.multimesh.mesh = mesh_of(sphere_arrays(0.5, AWAY))
	instances.multimesh.instance_count = 2
	instances.multimesh.set_instance_transform(0, Transform3D(Basis.IDENTITY, Vector3(0.0, 0.0, 50.0)))
	instances.multimesh.set_instance_transform(1, AWAY.affine_inverse().scaled(Vector3(2.0, 2.0, 2.0)))
	instances.material_override = sphere.material_override
	stage.add_child(instances)
	sphere.hide()


## A WorldEnvironment with an ambient light of (0.4, 0.1, 0.05).
func own_environment() -> Environment:
	var world := WorldEnvironment.new()
	world.environment = Environment.new()
	world.environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
	world.environment.ambient_light_color = Color(0.4, 0.1, 0.05).linear_to_srgb()
	stage.add_child(world)
	return world.environment


## A dim sun, and grey ambient light. The next five each add something to that.
func own_lighting() -> Environment:
	var environment: Environment = own_environment()
	environment.ambient_light_color = Color(0.7, 0.7, 0.7)
	var sun := DirectionalLight3D.new()
	sun.light_energy = 0.3
	stage.add_child(sun)
	return environment


func own_sky() -> void:
	var environment: Environment = own_lighting()
	var material := ProceduralSkyMaterial.new()
	material.sky_top_color = Color.CYAN
	environment.sky = Sky.new()
	environment.sky.sky_material = material
	environment.sky.process_mode = Sky.PROCESS_MODE_QUALITY
	environment.sky.radiance_size = Sky.RADIANCE_SIZE_32
	environment.ambient_light_source = Environment.AMBIENT_SOURCE_SKY


func probe() -> void:
	own_lighting()
	var room := ReflectionProbe.new()
	room.interior = true
	room.cull_mask = 0
	room.ambient_mode = ReflectionProbe.AMBIENT_COLOR
	room.ambient_color = Color(0.2, 0.9, 0.5)
	room.update_mode = ReflectionProbe.UPDATE_ALWAYS
	stage.add_child(room)
	frames = 4


func lightmap() -> void:
	own_lighting().ambient_light_color = Color.BLACK
	var baked: Image = Image.create_empty(4, 4, false, Image.FORMAT_RGBAH)
	baked.fill(Color(0.1, 0.6, 0.9))
	var layers := Texture2DArray.new()
	layers.create_from_images([baked])
	var arrays: Array = sphere_arrays(1.0)
	arrays[Mesh.ARRAY_TEX_UV2] = arrays[Mesh.ARRAY_TEX_UV]
	sphere.mesh = mesh_of(arrays)
	sphere.name = "Sphere"
	var maps := LightmapGI.new()
	var data := LightmapGIData.new()
	data.lightmap_textures = [layers]
	data.add_user(^"../Sphere", Rect2(0.0, 0.0, 1.0, 1.0), 0, -1)
	maps.light_data = data
	stage.add_child(maps)


func decal() -> void:
	own_lighting()
	var paint: Image = Image.create_empty(4, 4, false, Image.FORMAT_RGBA8)
	paint.fill(Color(0.1, 0.4, 0.9, 0.8))
	var stain := Decal.new()
	stain.texture_albedo = ImageTexture.create_from_image(paint)
	stain.size = Vector3(1.0, 4.0, 1.0)
	stain.rotation.x = PI / 2.0
	stage.add_child(stain)


## The sphere lies at the end of a shaft.
func ssao() -> void:
	var environment: Environment = own_lighting()
	environment.ssao_enabled = true
	environment.ssao_radius = 2.0
	environment.ssao_intensity = 8.0
	var shaft := MeshInstance3D.new()
	shaft.mesh = BoxMesh.new()
	shaft.mesh.size = Vector3(2.1, 2.1, 4.0)
	shaft.mesh.flip_faces = true
	shaft.material_override = lambert()
	stage.add_child(shaft)


func exposed_for_highlights() -> void:
	var environment: Environment = own_environment()
	environment.ambient_light_color = Color.BLACK
	environment.tonemap_exposure = 0.25


## These two replace the model in the level's scene.
func own_copy_of_the_model() -> void:
	stage.find_child("Model", true, false).free()
	stage.get_child(0).add_child((load("res://glb/model.tscn") as PackedScene).instantiate())


func model_added_later() -> void:
	stage.find_child("Model", true, false).free()
	var model: Node = (load("res://level.glb") as PackedScene).instantiate()
	model.find_child("Post").name = "Renamed"
	var stranger := MeshInstance3D.new()
	stranger.name = "Floor"
	stranger.mesh = PlaneMesh.new()
	stranger.hide()
	stage.get_child(0).add_child(model)
	stage.get_child(0).add_child(stranger)
	var unmatched: PackedStringArray = stage.find_child("Look", true, false).get(&"unmatched")
	if unmatched != PackedStringArray(["Floor"]):
		push_error("these were left alone: %s" % unmatched)


## Everything is half hidden by blue fog.
func foggy() -> void:
	var environment: Environment = own_environment()
	environment.fog_enabled = true
	environment.fog_mode = Environment.FOG_MODE_DEPTH
	environment.fog_depth_begin = 0.1
	environment.fog_depth_end = 0.2
	environment.fog_density = 0.5
	environment.fog_light_color = Color.BLUE


func second_rig_removed() -> void:
	stage.get_child(1).free()


func key_dimmed_and_moved() -> void:
	var key: Light3D = stage.find_child("key", true, false)
	key.light_energy *= 0.5
	key.reparent(stage)
	key.position = Vector3(-1.0, 2.0, 3.0)


func recolored() -> void:
	var material: ShaderMaterial = sphere.material_override.duplicate()
	material.set_shader_parameter(&"materialDiffuse", Vector3(0.1, 0.3, 0.9))
	sphere.material_override = material


func two_seconds_later() -> void:
	stage.get_child(0).set(&"time", 2.0)
