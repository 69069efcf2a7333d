package measure

// IsArrow reports whether Graphviz reads all of name as an arrow shape.
func IsArrow(name string) bool {
	for length := 0.0; name != "" || length == 0; {
		before := name
		if length, name = cutArrowPart(name); name == before {
			return false
		}
	}
	return true
}

// IsShape reports whether Graphviz has a node shape of that name.
func IsShape(name string) bool {
	_, known := lookupShape(name)
	return known
}
