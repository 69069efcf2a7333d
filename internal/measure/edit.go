package measure

import "slices"

// EditMarkup returns an HTML label with each attribute of its tags replaced by
// what edit returns for it; an empty value removes it. The names of tags are in
// upper case. A label that is not well formed is returned as it is.
func EditMarkup(label string, edit func(tag, name, value string) string) string {
	root, err := parseMarkup(label)
	if err != nil {
		return label
	}
	root.each(func(e *element) {
		for _, a := range slices.Clone(e.attrs) {
			if value := edit(e.name, a.Name.Local, a.Value); value != a.Value {
				e.set(a.Name.Local, value)
				e.respell()
			}
		}
	})
	return root.String()
}
