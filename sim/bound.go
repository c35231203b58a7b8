package sim

// LowerBound returns a makespan that no schedule of the instance can beat, even
// one made with knowledge of the future.
func LowerBound(in *Instance) int {
	fastest := make([]int, in.Colours)
	for c := range fastest {
		fastest[c] = maxDuration
		for _, booth := range in.Booths {
			fastest[c] = min(fastest[c], booth.ProcessTime[c])
		}
	}
	// The trucks released from any step on must all be painted after it.
	bound, work := 0, 0
	for j := len(in.Tasks) - 1; j >= 0; j-- {
		task := in.Tasks[j]
		work += fastest[task.Colour]
		bound = max(bound, task.Release+max(fastest[task.Colour], (work+len(in.Booths)-1)/len(in.Booths)))
	}
	return bound
}
