extends Node3D
## Stands for the user's game: Godot's own sphere, dressed and lit as host.json says (see host_test.go).

var settings: Dictionary = JSON.parse_string(FileAccess.get_file_as_string("res://host.json"))
var sphere := MeshInstance3D.new()


func _ready() -> void:
	var background: Vector3 = vector(settings["background"])
	RenderingServer.set_default_clear_color(Color(background.x, background.y, background.z))
	var camera := Camera3D.new()
	camera.fov = settings["fov"]
	add_child(camera)
	camera.look_at_from_position(vector(settings["eye"]), Vector3.ZERO)

	var mesh := SphereMesh.new()
	mesh.radius = 1.0
	mesh.height = 2.0
	sphere.mesh = mesh
	sphere.rotation.y = PI # Godot's u starts at +Z
	sphere.material_override = load("res://material/%s.tres" % settings["material"])
	add_child(sphere)

	if settings["rig"]:
		add_child((load("res://rig/lights.tscn") as PackedScene).instantiate())
	for light: Dictionary in settings["lights"]:
		add_light(light)


func add_light(own: Dictionary) -> void:
	var light: Light3D
	if own["type"] == "point":
		light = OmniLight3D.new()
		light.position = vector(own["position"])
		light.set_param(Light3D.PARAM_RANGE, 1000.0)
		light.set_param(Light3D.PARAM_ATTENUATION, 0.0)
	else:
		light = DirectionalLight3D.new()
		light.basis = Basis.looking_at(vector(own["direction"]))
	light.light_energy = own["intensity"]
	add_child(light)


func vector(numbers: Array) -> Vector3:
	return Vector3(numbers[0], numbers[1], numbers[2])
