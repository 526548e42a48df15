/* A first OpenGL program: it draws a ball with the two shaders that it is given, and takes every uniform from uniforms.h. */
#pragma GCC diagnostic ignored "-Wunused-function"
#include "canvas.h"
#include "uniforms.h"

static void read_shader(GLuint program, GLenum stage)
{
	int count;
	const char *source = read_bytes(&count);
	GLuint shader = glCreateShader(stage);
	glShaderSource(shader, 1, &source, NULL);
	glCompileShader(shader);
	glAttachShader(program, shader);
}

int main(void)
{
	const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
	open_canvas(EGL_OPENGL_API, core, GL_RGBA8);
	GLuint program = glCreateProgram(), array;
	read_shader(program, GL_VERTEX_SHADER);
	read_shader(program, GL_FRAGMENT_SHADER);
	glLinkProgram(program);

	glGenVertexArrays(1, &array);
	glBindVertexArray(array);
	int vertices = read_vertices();
	for (size_t i = 0; i < 2; i++) {
		glEnableVertexAttribArray(i);
		glVertexAttribPointer(i, 3, GL_FLOAT, GL_FALSE, VERTEX_BYTES, (void *)(12 * i));
	}
	glClearColor(PHONGLAB_BACKGROUND, 1);
	glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
	phonglab_set_uniforms(program);
	glDrawArrays(GL_TRIANGLES, 0, vertices);
	return write_picture();
}
