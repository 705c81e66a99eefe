package simplex

import "math"

// event is a kink of g along an edge.
type event struct {
	time float64
	who  int32 // an index into moving, or ^site
}

// events is a binary heap by time. It is the innermost loop of the ratio test, and
// container/heap would allocate for every event.
type events []event

// push adds an event, unless it never comes.
func (h *events) push(time float64, who int32) {
	if !(time < math.Inf(1)) {
		return
	}
	heap := append(*h, event{})
	k := len(heap) - 1
	for ; k > 0 && heap[(k-1)/2].time > time; k = (k - 1) / 2 {
		heap[k] = heap[(k-1)/2]
	}
	heap[k], *h = event{time, who}, heap
}

func (h *events) pop() event {
	heap, size := *h, len(*h)-1
	first, last, k := heap[0], heap[size], 0
	for child := 1; child < size; k, child = child, 2*child+1 {
		if child+1 < size && heap[child+1].time < heap[child].time {
			child++
		}
		if heap[child].time >= last.time {
			break
		}
		heap[k] = heap[child]
	}
	heap[k], *h = last, heap[:size]
	return first
}
