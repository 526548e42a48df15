extends Node
## Hands the page a picture from the scene's camera, and one from the page's eye if it names one. A test's own scene
## can have a function run(shots) instead, which takes the pictures itself.


func _ready() -> void:
	Engine.time_scale = 0.0 # lights that orbit stay where they start
	get_viewport().msaa_3d = Viewport.MSAA_DISABLED
	await get_tree().process_frame
	if get_tree().current_scene.has_method(&"run"):
		await get_tree().current_scene.call(&"run", self)
	else:
		await shoot()
	var eye: Variant = JSON.parse_string(JavaScriptBridge.eval("JSON.stringify(window.eye)"))
	if eye != null:
		get_viewport().get_camera_3d().look_at_from_position(Vector3(eye[0], eye[1], eye[2]), Vector3.ZERO)
		await shoot()
	JavaScriptBridge.eval("finish()")


func shoot() -> void:
	for frame: int in 2:
		await RenderingServer.frame_post_draw
	var png: PackedByteArray = get_viewport().get_texture().get_image().save_png_to_buffer()
	JavaScriptBridge.eval("shots.push('data:image/png;base64,%s')" % Marshalls.raw_to_base64(png))


## Waits for a JavaScript expression that gives a promise. Nothing is drawn meanwhile, which saves the processor.
func await_page(promise: String) -> void:
	RenderingServer.render_loop_enabled = false
	JavaScriptBridge.eval("window.busy = 1; %s.catch(console.error).then(() => window.busy = 0)" % promise)
	while JavaScriptBridge.eval("window.busy") == 1:
		await get_tree().process_frame
	RenderingServer.render_loop_enabled = true
