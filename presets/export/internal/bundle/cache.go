package bundle

import (
	"maps"
	"reflect"
	"sync"
)

// Cache keeps costly results, such as encoded maps and meshes, from one export to the next. The zero value is ready.
type Cache struct {
	lock    sync.Mutex
	entries map[cacheKey]*cacheEntry
}

type cacheKey struct {
	key       any
	valueType reflect.Type
}

type cacheEntry struct {
	value any
	used  bool // since the last Sweep
}

// Cached gives what compute gave for the same key in this export or the last one. The key must hold all that the
// result depends on, and nobody may change the result. compute must not add files or losses, since it may not run.
// With no bundle, nothing is kept.
func Cached[Key comparable, Value any](b *Bundle, key Key, compute func() Value) Value {
	if b == nil {
		return compute()
	}
	id := cacheKey{key: key, valueType: reflect.TypeFor[Value]()}
	if value, found := b.cache.get(id).(Value); found {
		return value
	}
	value := compute()
	b.cache.put(id, value)
	return value
}

func (c *Cache) get(id cacheKey) any {
	c.lock.Lock()
	defer c.lock.Unlock()
	entry := c.entries[id]
	if entry == nil {
		return nil
	}
	entry.used = true
	return entry.value
}

func (c *Cache) put(id cacheKey, value any) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.entries == nil {
		c.entries = map[cacheKey]*cacheEntry{}
	}
	c.entries[id] = &cacheEntry{value: value, used: true}
}

// Sweep forgets what has not been used since the last sweep, so that memory stays level over a long series of edits.
func (c *Cache) Sweep() {
	c.lock.Lock()
	defer c.lock.Unlock()
	maps.DeleteFunc(c.entries, func(_ cacheKey, entry *cacheEntry) bool { return !entry.used })
	for _, entry := range c.entries {
		entry.used = false
	}
}
