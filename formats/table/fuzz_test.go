package table_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"uflh/formats/table"
)

// readAnything wants an instance with proper names, or an error that names the file.
func readAnything(t *testing.T, in input) {
	t.Helper()
	got, _, err := in.read(t)
	if err != nil {
		if !strings.Contains(err.Error(), ".csv") && !strings.Contains(err.Error(), "--") {
			t.Fatalf("the error names no file and no flag: %v", err)
		}
		return
	}
	if text := describe(got); !utf8.ValidString(text) {
		t.Fatalf("read as %q", text)
	}
}

// FuzzText feeds text files, in the roles that the bits of use choose.
func FuzzText(f *testing.F) {
	f.Add(twoLinks, "", uint8(0))
	f.Add("Title\r\nsep=;\nCustomer;Depot;Cost (€);rank;demand\r\n\"a\"\"\";Caf\xe9;1.234,5 €;1;(2)\nTotal;;3", "", uint8(0))
	f.Add("\xff\xfes\x00i\x00t\x00e\x00\t\x00c\x00\n\x00A\x00\t\x001\x00", "", uint8(0))
	f.Add(",A,B,demand\nc,1,x,2\nfixed cost,1,2,\n", "site,c\nA,1\nB,2\n", uint8(4))
	f.Add("", "name,lat,lon,attractiveness,status,demand\nA,1°N,2,3,open,4\nB,5,6,7,,8\n", uint8(3))
	f.Add(twoLinks, "id,x,y,fixed,forced_open\nNorth,1,2,3,y\nSouth,,,4,\n", uint8(1))
	f.Add("customer,site,cost\nTotal,,3\n", "", uint8(0))
	f.Add(",A,B\nfixed cost,1,2\n", "", uint8(0))
	f.Add("from_id,to_id,travel_time,profit,capacity\n1,7,NaN,2,3\n2,7,4,5,3\n", "index,lat_long,open\n7,\"(1.5, 2.5)\",yes\n", uint8(1))
	f.Add("north,south,Remarks\n1.5,2,ok\n3,4,\n", ",Small,Large\n1,2,3\n", uint8(34))
	dir := f.TempDir() // a folder for each try would be slow
	f.Fuzz(func(t *testing.T, main, other string, use uint8) {
		in := input{links: main, dir: dir, options: table.Options{Nearest: int(use >> 6)}}
		if use&32 != 0 {
			in.options.MaxDistance = new(5.0)
		}
		for bit, content := range []*string{&in.sites, &in.customers, &in.preferences} {
			if use&(1<<bit) != 0 {
				*content = other
			}
		}
		readAnything(t, in)
	})
}

// FuzzWorkbook feeds the XML inside a workbook, which changes to a zip would not reach.
func FuzzWorkbook(f *testing.F) {
	f.Add(smallSheet, smallTexts, `<s><numFmts><numFmt numFmtId="9" formatCode="000"/></numFmts><cellXfs><xf numFmtId="9"/><xf numFmtId="14"/></cellXfs></s>`)
	f.Add(strings.Replace(smallSheet, "</w>", `<mergeCell ref="A5:B6"/></w>`, 1), smallTexts, `<s><numFmts><numFmt numFmtId="9" formatCode="[&lt;9]00\-0;[h]&quot;x&quot;_)"/></numFmts><cellXfs><xf numFmtId="9"/></cellXfs></s>`)
	f.Fuzz(func(t *testing.T, worksheet, texts, styles string) {
		readAnything(t, links(zipped(worksheet, texts, styles)))
	})
}

func FuzzGeoJSON(f *testing.F) {
	f.Add(points(`"name":"A","kind":"site","fixed":2`, "1,2", `"kind":"customer","demand":1.5e1`, "3,4,5"))
	f.Add(`{"type":"Feature","id":7,"geometry":{"type":"MultiPoint","coordinates":[[1,2]]}} {"type":"Feature","geometry":null}`)
	f.Fuzz(func(t *testing.T, text string) { readAnything(t, links(text)) })
}
