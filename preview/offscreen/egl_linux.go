package offscreen

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdlib.h>

// libEGL is loaded when needed, so that PhongLab builds and starts without it. The numbers are from EGL/egl.h.
enum {
	PLATFORM_SURFACELESS = 0x31DD, OPENGL_API = 0x30A2, END = 0x3038,
	MAJOR_VERSION = 0x3098, MINOR_VERSION = 0x30FB, PROFILE_MASK = 0x30FD, CORE_PROFILE = 1,
	RESET_NOTIFICATION = 0x31BD, LOSE_CONTEXT_ON_RESET = 0x31BF,
};

static void *(*getProcAddress)(const char *);
static void *display;

#define EGL(result, name, ...) ((result (*)(__VA_ARGS__))getProcAddress(#name))

static void *find(const char *name) { return getProcAddress(name); }

static int openDisplay(void) {
	void *library = dlopen("libEGL.so.1", RTLD_LAZY);
	if (!library) return 0;
	getProcAddress = dlsym(library, "eglGetProcAddress");
	if (!getProcAddress || !getProcAddress("eglGetPlatformDisplayEXT")) return 0;
	display = EGL(void *, eglGetPlatformDisplayEXT, unsigned, void *, const int *)(PLATFORM_SURFACELESS, NULL, NULL);
	return display && EGL(unsigned, eglInitialize, void *, int *, int *)(display, NULL, NULL);
}

static void *createContext(int reportResets) {
	const int wanted[] = {MAJOR_VERSION, 3, MINOR_VERSION, 3, PROFILE_MASK, CORE_PROFILE,
		reportResets ? RESET_NOTIFICATION : END, LOSE_CONTEXT_ON_RESET, END};
	EGL(unsigned, eglBindAPI, unsigned)(OPENGL_API);
	return EGL(void *, eglCreateContext, void *, void *, void *, const int *)(display, NULL, NULL, wanted);
}

static int makeCurrent(void *context) {
	EGL(unsigned, eglBindAPI, unsigned)(OPENGL_API);
	return EGL(unsigned, eglMakeCurrent, void *, void *, void *, void *)(display, NULL, NULL, context);
}

static void destroyContext(void *context) { EGL(unsigned, eglDestroyContext, void *, void *)(display, context); }
*/
import "C"

import (
	"errors"
	"os"
	"sync"
	"unsafe"
)

var hasDisplay = sync.OnceValue(func() bool {
	if _, set := os.LookupEnv("EGL_LOG_LEVEL"); !set {
		_ = os.Setenv("EGL_LOG_LEVEL", "fatal") // Mesa warns of each GPU that it passes over
	}
	return C.openDisplay() != 0
})

func surfaceless() (*Context, error) {
	if !hasDisplay() {
		return nil, errors.New("EGL has no surfaceless platform")
	}
	context := C.createContext(1)
	if context == nil {
		context = C.createContext(0)
	}
	if context == nil {
		return nil, errors.New("EGL has no OpenGL 3.3 core context")
	}
	return &Context{
		bind: func() error {
			if C.makeCurrent(context) == 0 {
				return errors.New("EGL cannot make its context current")
			}
			return nil
		},
		unbind:  func() { C.makeCurrent(nil) },
		destroy: func() { C.destroyContext(context) },
		another: surfaceless,
		find: func(name string) unsafe.Pointer {
			text := C.CString(name)
			defer C.free(unsafe.Pointer(text))
			return C.find(text)
		},
	}, nil
}
