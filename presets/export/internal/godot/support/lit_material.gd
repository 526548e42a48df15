@tool
extends "material.gd"
## Connects a lit material to the table of lights that all PhongLab exports in the game share.

const LightTable := preload("light_table.gd")

var _table: RefCounted


func _start() -> void:
	super()
	_table = LightTable.shared()
	changed.connect(_bind)
	_bind()


func _bind() -> void:
	# These go straight to the renderer, so that the editor never saves them into the material's file.
	var table: Texture2D = _table.get(&"texture")
	var atlas: Texture2D = _table.get(&"atlas")
	RenderingServer.material_set_param(get_rid(), &"lightTable", table.get_rid())
	RenderingServer.material_set_param(get_rid(), &"environmentAtlas", atlas.get_rid())
