package presets

import "phonglab/internal/property"

// These aliases let other modules name the types that the Properties methods use.
type (
	Property      = property.Property // one field's description, bound to the variable that holds it
	PropertyKind  = property.Kind
	PropertyRange = property.Range
	PropertyValue = property.Value
)
