package sets

// Group sorts indices by key: those with key k, for k below n, are
// members[start[k]:start[k+1]], in order. Negative keys are left out.
func Group(n int, keys []int32) (start, members []int32) {
	start = make([]int32, n+2)
	for _, k := range keys {
		if k >= 0 {
			start[k+2]++
		}
	}
	for k := 2; k < len(start); k++ {
		start[k] += start[k-1]
	}
	members = make([]int32, start[n+1])
	for i, k := range keys {
		if k >= 0 {
			members[start[k+1]] = int32(i)
			start[k+1]++
		}
	}
	return start[:n+1], members
}
