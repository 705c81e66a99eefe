package simplex

// event is a kink of g along an edge.
type event struct {
	time float64
	who  int32 // an index into moving, or ^site
}

// events is a binary heap by time. It is the innermost loop of the ratio test, and
// container/heap would allocate for every event.
type events []event

func (h events) init() {
	for k := len(h)/2 - 1; k >= 0; k-- {
		h.sink(k, h[k])
	}
}

func (h *events) push(e event) {
	heap := append(*h, e)
	k := len(heap) - 1
	for ; k > 0 && heap[(k-1)/2].time > e.time; k = (k - 1) / 2 {
		heap[k] = heap[(k-1)/2]
	}
	heap[k], *h = e, heap
}

func (h *events) pop() event {
	first, last := (*h)[0], len(*h)-1
	(*h)[:max(last, 1)].sink(0, (*h)[last])
	*h = (*h)[:last]
	return first
}

func (h events) sink(k int, e event) {
	for child := 2*k + 1; child < len(h); k, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].time < h[child].time {
			child++
		}
		if h[child].time >= e.time {
			break
		}
		h[k] = h[child]
	}
	h[k] = e
}
