package measure

// IsArrow reports whether Graphviz reads all of name as an arrow shape.
func IsArrow(name string) bool {
	for {
		_, _, rest, ok := cutTip(name)
		if !ok || rest == "" {
			return ok
		}
		name = rest
	}
}

// IsShape reports whether Graphviz has a node shape of that name.
func IsShape(name string) bool {
	_, known := lookupShape(name)
	return known
}
