/* Draws with an exported preset.h. Its argument is "direct" or "linear". */
#include "canvas.h"
#include "preset.h"

int main(int argc, char **argv)
{
	const EGLint attributes[] = {EGL_NONE};
	int linear = argc > 1 && !strcmp(argv[1], "linear");
	open_canvas(EGL_OPENGL_API, attributes, linear ? GL_SRGB8_ALPHA8 : GL_RGBA8);
	phonglab_camera(WIDTH / (double)HEIGHT);
	phonglab_lights();
	glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
	glEnableClientState(GL_VERTEX_ARRAY);
	glEnableClientState(GL_NORMAL_ARRAY);
	glEnableClientState(GL_TEXTURE_COORD_ARRAY);
	int index = 0;
	for (char command[16]; scanf("%15s", command) == 1;) {
		if (!strcmp(command, "material")) {
			index = read_int();
			phonglab_material(index);
			(phonglab_diffuse_map(index) ? glEnable : glDisable)(GL_TEXTURE_2D);
		} else if (!strcmp(command, "texture")) {
			read_texture(linear ? GL_SRGB8_ALPHA8 : GL_RGBA8);
			phonglab_texture_parameters(index);
		} else {
			require(!strcmp(command, "draw"), command);
			int vertices = read_vertices();
			glVertexPointer(3, GL_FLOAT, VERTEX_BYTES, (void *)0);
			glNormalPointer(GL_FLOAT, VERTEX_BYTES, (void *)12);
			glTexCoordPointer(2, GL_FLOAT, VERTEX_BYTES, (void *)24);
			draw_back_then_front(vertices);
		}
	}
	return write_picture();
}
