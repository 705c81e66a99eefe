package smooth

import (
	"sort"

	"uflh/exact/branch/internal/buffer"
	"uflh/internal/parallel"
)

// ShardRows is the least number of rows that a shard begins with, unless it is the only one.
const ShardRows = 1024

// divide splits the rows into shards, at places that no cut crosses.
func (r *relaxation) divide() {
	rows, least := r.nd.Rows(), ShardRows
	if len(r.state.Cuts) > 0 { // a shard that has lost a few rows must not swallow the next
		least /= 2
	}
	r.starts = append(r.starts[:0], 0)
	if rows >= 2*ShardRows {
		r.reach = buffer.Zeroed(r.reach, rows)
		for k := range r.state.Cuts {
			a, _ := r.state.Cuts[k].Chooser()
			b, _ := r.state.Cuts[k].Cover()
			r.reach[min(a, b)] = max(r.reach[min(a, b)], a, b)
		}
		reached := 0
		for j := range rows - least + 1 {
			if j > reached && j-r.starts[len(r.starts)-1] >= least {
				r.starts = append(r.starts, j)
			}
			reached = max(reached, int(r.reach[j]))
		}
	}
	r.shards = buffer.Extend(r.shards[:cap(r.shards)], len(r.starts))
	r.starts = append(r.starts, rows)
}

// shardOf returns the shard that holds a row.
func (r *relaxation) shardOf(row int32) *shard {
	if len(r.shards) == 1 {
		return &r.shards[0]
	}
	return &r.shards[sort.SearchInts(r.starts, int(row)+1)-1]
}

// each calls work for every shard, on all threads. Work that captures no variable takes no allocation.
func (r *relaxation) each(work func(r *relaxation, shard int, own *scratch)) {
	if r.threads == 1 || len(r.shards) == 1 {
		for k := range r.shards {
			work(r, k, &r.scratch[0])
		}
		return
	}
	parallel.Each(len(r.shards), r.threads, func(thread, k int) { work(r, k, &r.scratch[thread]) })
}
