// Package sandbox runs a user's shader in a child process with a time limit, so that a shader that loops for ever or
// crashes the driver costs nothing but that process. The child is this same program: see package driver.
package sandbox

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"os/exec"
	"time"

	"phonglab/internal/mesh"
)

// ChildVariable is set in the environment of the child.
const ChildVariable = "PHONGLAB_SHADER_CHILD"

// Available is set by a program that can act as the child.
var Available bool

// The ways in which a shader can end its process.
var (
	ErrTimeout = errors.New("the shader did not finish in time, so it was stopped; look for a loop that never ends")
	ErrCrash   = errors.New("the shader crashed the graphics driver, or used too much memory")
)

// TimeLimit is how long one request may take. PHONGLAB_SHADER_SECONDS changes it, for a slow machine.
func TimeLimit() time.Duration {
	if limit, err := time.ParseDuration(os.Getenv("PHONGLAB_SHADER_SECONDS") + "s"); err == nil && limit > 0 {
		return limit
	}
	return 10 * time.Second
}

// Process is a child with an OpenGL context. Use it from one goroutine at a time.
type Process struct {
	Version int // the newest GLSL that the driver has

	command  *exec.Cmd
	requests *gob.Encoder
	replies  *gob.Decoder
	ended    error
	ration   time.Duration // what is left for all requests together

	pending  Request // uploads that go with the next request
	meshes   map[*mesh.Mesh]int
	pictures map[*image.NRGBA]int
}

// Start makes a child. For many small pictures, a software renderer is quicker without its threads.
func Start(ctx context.Context, smallPictures bool) (*Process, error) {
	if !Available {
		return nil, errors.New("only the phonglab program can run your own shader")
	}
	program, err := ownProgram()
	if err != nil {
		return nil, err
	}
	p := &Process{command: exec.Command(program), ration: math.MaxInt64}
	p.command.Env = append(os.Environ(), ChildVariable+"=1")
	if smallPictures {
		p.command.Env = append(p.command.Env, "LP_NUM_THREADS=0")
	}
	input, errIn := p.command.StdinPipe()
	output, errOut := p.command.StdoutPipe()
	if err := errors.Join(errIn, errOut, p.command.Start()); err != nil {
		return nil, fmt.Errorf("the process that runs shaders could not start: %w", err)
	}
	p.requests, p.replies = gob.NewEncoder(input), gob.NewDecoder(output)
	p.forget()
	const startLimit = time.Minute // no shader is involved yet
	hello, err := p.exchange(ctx, nil, startLimit)
	switch {
	case ctx.Err() != nil:
		err = ctx.Err()
	case err != nil:
		err = errors.New("the process that runs shaders could not start OpenGL")
	case hello.Failure != "":
		err = errors.New(hello.Failure)
	default:
		p.Version = hello.Version
		return p, nil
	}
	p.Close()
	return nil, err
}

// ownProgram still finds the running program on Linux after an upgrade has replaced its file.
func ownProgram() (string, error) {
	const running = "/proc/self/exe"
	if _, err := os.Stat(running); err == nil {
		return running, nil
	}
	return os.Executable()
}

// Ration limits the time of all later requests together, against a shader that is slow in each of many.
func (p *Process) Ration(total time.Duration) { p.ration = total }

// Close ends the child. It may be called more than once.
func (p *Process) Close() { p.end(errors.New("the shader's process is closed")) }

func (p *Process) end(cause error) {
	if p.ended == nil {
		p.ended = cause
		_ = p.command.Process.Kill()         // it may have ended already
		go func() { _ = p.command.Wait() }() // a process that is stuck in the driver may take long to go
	}
}

// exchange sends a request, if there is one, and waits for the reply. After any error the process is gone.
func (p *Process) exchange(ctx context.Context, request *Request, limit time.Duration) (Reply, error) {
	if p.ended != nil {
		return Reply{}, p.ended
	}
	var reply Reply
	done := make(chan error, 1)
	go func() {
		if request != nil {
			_ = p.requests.Encode(request) // if this fails, so does the reply
		}
		done <- p.replies.Decode(&reply)
	}()
	timer, start := time.NewTimer(min(limit, p.ration)), time.Now()
	defer func() { p.ration -= time.Since(start) }()
	defer timer.Stop()
	select {
	case err := <-done:
		if err == nil {
			return reply, nil
		}
		p.end(ErrCrash)
	case <-timer.C:
		p.end(ErrTimeout)
	case <-ctx.Done():
		p.end(context.Cause(ctx))
	}
	return Reply{}, p.ended
}
