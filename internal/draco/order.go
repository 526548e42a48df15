package draco

import "slices"

// order is the sequence in which a walk over the triangles meets their vertices. Attributes are stored in it.
type order struct {
	*cornerTable
	corners []corner // at which each value's vertex was first met
	valueOf []int32  // for each vertex, or unmet
	visited []bool   // for each triangle
}

const unmet = -1

// walk visits every triangle. The deeper compression levels prefer vertices that more neighbours can predict.
func walk(t *cornerTable, byDegree bool) *order {
	o := &order{
		cornerTable: t, corners: make([]corner, 0, len(t.leftmost)),
		valueOf: slices.Repeat([]int32{unmet}, len(t.leftmost)), visited: make([]bool, len(t.vertex)/3),
	}
	from := o.depthFirst
	if byDegree {
		from = (&degreeWalk{order: o, degrees: make([]int32, len(t.leftmost))}).from
	}
	for face := range o.visited {
		if c := corner(3 * face); !o.visited[face] {
			o.meet(c + 1)
			o.meet(c + 2)
			from(c)
		}
	}
	return o
}

func (o *order) value(c corner) int32 { return o.valueOf[o.vertex[c]] }

// meet tells whether a corner's vertex is new, and if so gives it the next value.
func (o *order) meet(c corner) bool {
	vertex := o.vertex[c]
	if o.valueOf[vertex] != unmet {
		return false
	}
	o.valueOf[vertex], o.corners = int32(len(o.corners)), append(o.corners, c)
	return true
}

func (o *order) isOpen(c corner) bool { return c != none && !o.visited[c.face()] }

func (o *order) depthFirst(start corner) {
	for stack := []corner{start}; len(stack) > 0; {
		c := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for o.isOpen(c) {
			o.visited[c.face()] = true
			right, left := o.opposite[c.next()], o.opposite[c.previous()]
			switch {
			case o.meet(c) && !o.onBoundary(o.vertex[c]): // the walk will come round this vertex to the left one
				c = right
			case !o.isOpen(right):
				c = left
			default:
				if c = right; o.isOpen(left) {
					stack = append(stack, left)
				}
			}
		}
	}
}

type degreeWalk struct {
	*order
	degrees []int32     // how often each unmet vertex has been seen across an edge
	stacks  [3][]corner // by priority, the most urgent first
	best    int
}

func (w *degreeWalk) from(start corner) {
	w.best = 0
	for c := start; c != none; c = w.pop() {
		for w.isOpen(c) {
			w.visited[c.face()] = true
			w.meet(c)
			right, left := w.opposite[c.next()], w.opposite[c.previous()]
			switch {
			case w.isOpen(left) && w.takes(left, !w.isOpen(right)):
				c = left
			case w.isOpen(right) && w.takes(right, true):
				c = right
			}
		}
	}
}

// takes tells whether the walk goes straight on to a corner. If not, the corner is kept for later.
func (w *degreeWalk) takes(c corner, mayGoOn bool) bool {
	priority := 0
	if vertex := w.vertex[c]; w.valueOf[vertex] == unmet {
		w.degrees[vertex]++
		priority = 3 - int(min(w.degrees[vertex], 2))
	}
	if mayGoOn && priority <= w.best {
		return true
	}
	w.stacks[priority], w.best = append(w.stacks[priority], c), min(w.best, priority)
	return false
}

func (w *degreeWalk) pop() corner {
	for ; w.best < len(w.stacks); w.best++ {
		if stack := w.stacks[w.best]; len(stack) > 0 {
			w.stacks[w.best] = stack[:len(stack)-1]
			return stack[len(stack)-1]
		}
	}
	return none
}
