extends Node3D
## A small game with its own model, camera and torch. Its look comes from PhongLab, in the folder "look".

var seconds: float = 0.0

@onready var ring: MeshInstance3D = $Statue/Ring
@onready var ball: MeshInstance3D = $Statue/Ball
@onready var player: Node3D = $Player
@onready var torch: SpotLight3D = $Player/Camera/Torch
@onready var help: Label = $Help


func _ready() -> void:
	if not ResourceLoader.exists("res://look/apply_preset.gd"):
		help.text = "Export look.json into the folder \"look\" first, as README.md describes. Then run the game again."
		return
	# In your own game you can do these three things in the editor instead, by dragging the files into the scene.
	add_child((load("res://look/apply_preset.gd") as GDScript).new())
	add_child((load("res://look/lights.tscn") as PackedScene).instantiate())
	add_child((load("res://look/live_link.gd") as GDScript).new())


func _process(delta: float) -> void:
	seconds += delta
	ring.rotate_y(0.6 * delta)
	ball.position = Vector3(1.8 * cos(seconds), 0.35 + 0.6 * absf(sin(3.0 * seconds)), 1.8 * sin(seconds))
	player.rotate_y(1.5 * delta * Input.get_axis(&"ui_left", &"ui_right"))
	if Input.is_action_just_pressed(&"ui_accept"):
		torch.visible = not torch.visible
