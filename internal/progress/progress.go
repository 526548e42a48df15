// Package progress carries a listener in a context, so that long work deep in a call can say how far it is.
package progress

import "context"

type key struct{}

// With gives a context whose long work calls listen with the fraction that is done. Calls may come from any goroutine.
func With(ctx context.Context, listen func(done float64)) context.Context {
	return context.WithValue(ctx, key{}, listen)
}

// Report tells the context's listener, if it has one.
func Report(ctx context.Context, done float64) {
	if listen, found := ctx.Value(key{}).(func(float64)); found {
		listen(done)
	}
}
