package methods

// mostParts is the finest division of a bin that refutedByRounding tries.
const mostParts = 8

// refutedByBounds reports whether counting alone shows that the items do not pack.
func refutedByBounds(q Question) bool {
	return q.slack() < 0 || refutedByCount(q) || refutedByWaste(q) || refutedByRounding(q)
}

// refutedByCount is the pigeonhole principle. If k·bins+r items are packed, with 0 < r ≤ bins, the r bins with the
// most items hold at least r(k+1) of them, and so the smallest r(k+1) must fit into r bins.
//
// It tries each number of the largest items. Those that share a bin with none of them may be set aside with their bins.
func refutedByCount(q Question) bool {
	volumeBefore := make([]int, 1, FewItems)
	for i, item := range q.items {
		volumeBefore = append(volumeBefore, volumeBefore[i]+item)
	}
	alone := len(q.items)
	for last, smallest := range q.items {
		for alone > 0 && q.items[alone-1]+smallest <= q.size {
			alone--
		}
		aside := min(alone, last)
		if aside >= q.bins {
			return true
		}
		for _, aside := range [...]int{0, aside} {
			others, bins := last-aside, q.bins-aside // others is one less than the items that are left
			k, r := others/bins, others%bins+1
			if volumeBefore[last+1]-volumeBefore[last+1-r*(k+1)] > r*q.size {
				return true
			}
		}
	}
	return false
}

// refutedByWaste is Martello and Toth's bound: among the items no smaller than some threshold,
// one that leaves less room than the threshold takes up a whole bin.
func refutedByWaste(q Question) bool {
	volume, waste, alone := q.volume, 0, 0
	for last := len(q.items) - 1; last >= 0 && 2*q.items[last] <= q.size; last-- {
		threshold := q.items[last]
		for ; q.size-q.items[alone] < threshold; alone++ {
			waste += q.size - q.items[alone]
		}
		if volume+waste > q.bins*q.size {
			return true
		}
		volume -= threshold
	}
	return false
}

// refutedByRounding is Fekete and Schepers' bound. Cut a bin into k+1 parts. An item that is a whole
// number of parts weighs k for each; any other weighs k+1 for each whole part. No bin holds more than k(k+1).
func refutedByRounding(q Question) bool {
	for k := 1; k <= mostParts; k++ {
		weight := 0
		for _, item := range q.items {
			parts, rest := item*(k+1)/q.size, item*(k+1)%q.size
			if parts == 0 {
				break
			}
			if rest == 0 {
				weight += parts * k
			} else {
				weight += parts * (k + 1)
			}
		}
		if weight > q.bins*k*(k+1) {
			return true
		}
	}
	return false
}
