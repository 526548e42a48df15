// Package driver is the child process of package sandbox: the only code that hands a user's shader to OpenGL.
package driver

import (
	"encoding/gob"
	"fmt"
	"image"
	"os"
	"runtime"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/usershader/sandbox"
	"phonglab/preview/offscreen"
)

// ServeIfChild never returns in a child process. In any other, it makes the sandbox available. Call it first, on the main thread.
func ServeIfChild() {
	if os.Getenv(sandbox.ChildVariable) == "" {
		sandbox.Available = true
		return
	}
	runtime.LockOSThread()
	replies, requests := gob.NewEncoder(os.Stdout), make(chan sandbox.Request)
	go receive(requests)
	go limitMemory()
	d, hello := start()
	for reply := hello; replies.Encode(reply) == nil && d != nil; {
		reply = d.answer(<-requests)
	}
	os.Exit(1)
}

// receive ends the process when its parent has gone, even while a shader holds the main thread.
func receive(requests chan<- sandbox.Request) {
	decoder := gob.NewDecoder(os.Stdin)
	for {
		var request sandbox.Request
		if decoder.Decode(&request) != nil {
			os.Exit(0)
		}
		requests <- request
	}
}

// device is the context's state.
type device struct {
	program  *program
	target   target
	meshes   map[int]*buffers
	pictures map[int]*image.NRGBA
	textures map[int32]*texture // by unit
}

func start() (*device, sandbox.Reply) {
	context, err := offscreen.Open()
	if err == nil {
		err = context.Bind()
	}
	if err != nil {
		return nil, sandbox.Reply{Failure: err.Error()}
	}
	major, minor := 3, 30
	_, _ = fmt.Sscanf(gl.GoStr(gl.GetString(gl.SHADING_LANGUAGE_VERSION)), "%d.%d", &major, &minor) // the context has at least 3.30
	var vertexArray uint32
	gl.GenVertexArrays(1, &vertexArray)
	gl.BindVertexArray(vertexArray)
	gl.Enable(gl.DEPTH_TEST)
	gl.BlendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA)
	d := &device{meshes: map[int]*buffers{}, pictures: map[int]*image.NRGBA{}, textures: map[int32]*texture{}}
	return d, sandbox.Reply{Version: 100*major + minor}
}

func (d *device) answer(request sandbox.Request) (reply sandbox.Reply) {
	if request.Forget {
		for _, each := range d.meshes {
			each.release()
		}
		clear(d.meshes)
		clear(d.pictures)
	}
	for id, m := range request.Meshes {
		d.meshes[id] = newBuffers(m)
	}
	for id, picture := range request.Pictures {
		d.pictures[id] = picture
	}
	if request.Build != nil {
		building.Store(true)
		built, logs := build(*request.Build)
		building.Store(false)
		if logs != nil {
			return sandbox.Reply{Logs: logs}
		}
		d.program, reply.Variables = built, built.variables
	}
	for _, frame := range request.Frames {
		reply.Outputs = append(reply.Outputs, d.draw(frame))
	}
	return reply
}
