// Package sets is a union-find structure over the integers 0 to n-1.
package sets

// Sets is a partition. A set is named by its least member.
type Sets []int32

// New returns n sets of one member each.
func New(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Find returns the name of the set that holds a.
func (s Sets) Find(a int32) int32 {
	for s[a] != a {
		s[a] = s[s[a]]
		a = s[a]
	}
	return a
}

// Union joins the sets of a and b, and reports whether they were apart.
func (s Sets) Union(a, b int32) bool {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
	return a != b
}

// Number counts the sets off from 0, in the order of their names, and returns
// the number of each member's set.
func (s Sets) Number() (of []int32, count int) {
	of = make([]int32, len(s))
	for i := range int32(len(s)) {
		if name := s.Find(i); name == i {
			of[i] = int32(count)
			count++
		} else {
			of[i] = of[name]
		}
	}
	return of, count
}
