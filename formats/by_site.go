package formats

import (
	"fmt"
	"slices"
)

// readBySite reads a matrix with a row for each site, and returns its columns one after another. It calls
// beginRow before each row. It never holds both forms whole, and trusts the matrix's size once a quarter has come.
func (p *parser) readBySite(name string, rows, columns int, beginRow func(i int)) (byColumn []float64) {
	const batch = 32     // rows moved together, so that writes fill whole cache lines
	var kept [][]float64 // the rows that have not been moved, in memory that is used again
	for i, moved := 0, 0; i < rows && p.OK(); i++ {
		beginRow(i)
		if i-moved == len(kept) {
			kept = append(kept, nil)
		}
		row := p.Append(kept[i-moved][:0], columns)
		if len(row) < columns {
			p.ExpectedNumber("row %d, column %d of %s", i+1, len(row)+1, name)
			break
		}
		kept[i-moved] = row
		if i+1 < rows && (i < rows/4 || i+1-moved < batch) {
			continue
		}
		if byColumn == nil {
			byColumn = make([]float64, rows*columns)
		}
		for waiting := range slices.Chunk(kept[:i+1-moved], batch) {
			for j := range columns {
				part := byColumn[j*rows+moved:][:len(waiting)]
				for k, row := range waiting {
					part[k] = row[j]
				}
			}
			moved += len(waiting)
		}
	}
	return byColumn
}

// readCostsBySite reads the rest of a classical file, which has a row of costs for each site.
func (p *parser) readCostsBySite(beginRow func(i int)) {
	name := fmt.Sprintf("the costs of %d sites by %d customers", p.sites, p.customers)
	costs := p.readBySite(name, p.sites, p.customers, beginRow)
	p.requireEnd("%d sites and %d customers", p.sites, p.customers)
	p.addAll(func(j int) list { return list{costs: costs[j*p.sites:][:p.sites]} })
}
