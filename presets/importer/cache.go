package importer

import (
	"sync"
	"time"
)

// cache holds the latest few values, and lets go of them all once it has not been used for a while.
type cache[K comparable, V any] struct {
	size     int
	lifetime time.Duration

	mutex  sync.Mutex
	keys   []K
	values map[K]V
	expiry *time.Timer
}

func (c *cache[K, V]) get(key K) (V, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	value, ok := c.values[key]
	if ok {
		c.expiry.Reset(c.lifetime)
	}
	return value, ok
}

func (c *cache[K, V]) put(key K, value V) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.values == nil {
		c.values, c.expiry = map[K]V{}, time.AfterFunc(c.lifetime, c.clear)
	}
	if _, known := c.values[key]; !known {
		c.keys = append(c.keys, key)
	}
	if c.values[key] = value; len(c.keys) > c.size {
		delete(c.values, c.keys[0])
		c.keys = c.keys[1:]
	}
	c.expiry.Reset(c.lifetime)
}

func (c *cache[K, V]) clear() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	clear(c.values)
	c.keys = nil
}
