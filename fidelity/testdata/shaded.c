/* Draws with a pair of shaders. Its argument is "core" or "es". */
#include "canvas.h"

static GLuint program;

static void read_shader(GLenum stage)
{
	int count;
	const char *source = read_bytes(&count);
	char log[4096] = "";
	GLuint shader = glCreateShader(stage);
	glShaderSource(shader, 1, &source, NULL);
	glCompileShader(shader);
	glGetShaderInfoLog(shader, sizeof log, NULL, log);
	require(!strstr(log, "error"), log);
	glAttachShader(program, shader);
}

static void read_program(void)
{
	char log[4096] = "";
	program = glCreateProgram();
	read_shader(GL_VERTEX_SHADER);
	read_shader(GL_FRAGMENT_SHADER);
	glLinkProgram(program);
	glGetProgramInfoLog(program, sizeof log, NULL, log);
	require(!log[0], log);
	glUseProgram(program);
}

/* Sets each uniform of a name, whether alone or as a member of a struct. values are 16 numbers. */
static void set_uniform(const char *wanted, const float *values)
{
	GLint count, size;
	glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
	for (int i = 0; i < count; i++) {
		char name[256];
		GLenum type;
		glGetActiveUniform(program, i, sizeof name, NULL, &size, &type, name);
		if (strcmp(strchr(name, '.') ? strchr(name, '.') + 1 : name, wanted))
			continue;
		GLint at = glGetUniformLocation(program, name);
		switch (type) {
		case GL_SAMPLER_2D: glUniform1i(at, (int)values[0]); break;
		case GL_FLOAT: glUniform1fv(at, 1, values); break;
		case GL_FLOAT_VEC2: glUniform2fv(at, 1, values); break;
		case GL_FLOAT_VEC3: glUniform3fv(at, 1, values); break;
		case GL_FLOAT_VEC4: glUniform4fv(at, 1, values); break;
		default: glUniformMatrix4fv(at, 1, GL_FALSE, values);
		}
	}
}

static void read_floats(float *values)
{
	for (int i = 0, count = read_int(); i < count; i++)
		require(i < 16 && scanf("%f", &values[i]) == 1, "a float");
}

static void draw(void)
{
	const size_t sizes[] = {3, 3, 2, 3}, offsets[] = {0, 12, 24, 32};
	int vertices = read_vertices();
	for (int i = 0; i < 4; i++) {
		glEnableVertexAttribArray(i);
		glVertexAttribPointer(i, sizes[i], GL_FLOAT, GL_FALSE, VERTEX_BYTES, (void *)offsets[i]);
	}
	draw_back_then_front(vertices);
}

int main(int argc, char **argv)
{
	const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE}, es[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
	int is_es = argc > 1 && !strcmp(argv[1], "es");
	open_canvas(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API, is_es ? es : core, GL_RGBA8);
	GLuint array;
	glGenVertexArrays(1, &array);
	glBindVertexArray(array);
	glEnable(GL_BLEND);
	glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
	for (char command[16], name[256]; scanf("%15s", command) == 1;) {
		float values[16] = {0};
		if (!strcmp(command, "program")) {
			read_program();
		} else if (!strcmp(command, "clockwise")) {
			glFrontFace(GL_CW);
		} else if (!strcmp(command, "clear")) {
			read_floats(values);
			glClearColor(values[0], values[1], values[2], 1);
			glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
		} else if (!strcmp(command, "uniform")) {
			require(scanf("%255s", name) == 1, "a name");
			read_floats(values);
			set_uniform(name, values);
		} else if (!strcmp(command, "unit")) {
			glActiveTexture(GL_TEXTURE0 + read_int());
		} else if (!strcmp(command, "texture")) {
			read_texture(GL_RGBA8);
		} else {
			require(!strcmp(command, "draw"), command);
			draw();
		}
	}
	return write_picture();
}
