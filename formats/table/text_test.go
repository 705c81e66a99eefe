package table_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"uflh/formats"
	"uflh/formats/table"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestSavedFilesGiveTheSameInstance(t *testing.T) {
	const clean = "customer,site,cost\nCafé,007,1234.5\nCafé,7,2\nInn,7,-3.25\n"
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	checks := map[string]check{}
	for name, content := range map[string]string{
		"clean":             clean,
		"BOM":               "\ufeff" + clean,
		"UTF-16":            testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(replace(",", "\t"))),
		"UTF-16 unmarked":   testkit.Must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)),
		"Windows-1252":      testkit.Must(charmap.Windows1252.NewEncoder().String(replace(",", ";", "1234.5", "1.234,50 €", "3.25", "3,25"))),
		"decomposed accent": strings.Replace(clean, "é", "e\u0301", 1),
		"CR":                replace("\n", "\r"),
		"CRLF":              replace("\n", "\r\n"),
		"decimal commas":    "Costs, in euros\nQ3, final\n" + replace(",", ";", ".", ","),
		"spaced thousands":  replace(",", "|", "1234.5", "1\u202f234,5", "3.25", "3,25"),
		"dollars":           replace("1234.5", `"$1,234.50"`, "-3.25", "($3.25)"),
		"Swiss":             replace("1234.5", "CHF 1’234.50", "-3.25", "−3.25", ",2\n", ",2.-\n"),
		"exponent":          replace("1234.5", "1.2345E+03"),
		"title, empty rows": "Cost by site\n\nExported,today\n,,\n" + replace("\n", "\n\n ,,\n"),
		"headings":          replace("customer,site,cost", " Client Name ,WAREHOUSE,Cost (€)"),
		"quotes and spaces": replace("Café,", ` "Café" , `, "007", `="007"`),
		"sep line":          "sep=^\n" + replace(",", "^"),
		"total":             clean + "Total,,1233.25",
		"indented table":    "," + replace("\n", ",\n,"),
		"repeated row":      clean + "Café,7,2.0\n",
	} {
		checks[name] = check{input: links(content), want: "007=0 7=0; Café: 7=2 007=1234.5; Inn: 7=-3.25"}
		if _, err := formats.Read(t.Context(), strings.NewReader(content), name, formats.Options{}); err != nil && name != "sep line" {
			t.Errorf("not told as a table: %v", err)
		}
	}
	runChecks(t, checks)
}

func TestNumbers(t *testing.T) {
	costs := func(separator string, costs ...string) input {
		text := "customer,site,cost\n"
		for k := range costs {
			text += fmt.Sprintf("c,%c,%%s\n", 'A'+k)
		}
		text = strings.ReplaceAll(text, ",", separator)
		for _, cost := range costs {
			text = strings.Replace(text, "%s", `"`+cost+`"`, 1)
		}
		return links(text)
	}
	told := func(in input, decimal byte) input {
		in.options.Decimal = decimal
		return in
	}
	const thousand, one = "A=0; c: A=1234", "A=0; c: A=1.234"
	checks := map[string]check{
		"doubtful point":         {input: costs(";", "1.234"), fails: `row 2: "1.234" in column "cost" may be 1234 or 1.234`},
		"doubtful comma":         {input: costs(",", "1,234"), fails: "--decimal point"},
		"thousands points":       {input: costs(",", "1.200", "950"), fails: "--decimal comma"},
		"tabs and whole numbers": {input: costs("\t", "1.234", "950"), fails: "--decimal"},
		"told point":             {input: told(costs(";", "1.234"), '.'), want: one},
		"told comma":             {input: told(costs(";", "1.234"), ','), want: thousand},
		"told wrongly":           {input: told(costs(";", "1.5"), ','), fails: `row 2: "1.5" in column "cost" does not fit --decimal comma`},
		"plain CSV":              {input: costs(",", "1.234"), want: one, note: "is read as 1.234"},
		"CSV with thousands":     {input: costs(",", "950", "1,234"), want: "A=0 B=0; c: A=950 B=1234", note: "is read as 1234"},
		"settled later":          {input: costs(";", "1.234", "1,234", "2,5"), want: "A=0 B=0 C=0; c: B=1.234 C=2.5 A=1234"},
		"settled by a million":   {input: costs(";", "1,234", "12,34,567"), want: "A=0 B=0; c: A=1234 B=1234567"},
		"settled next door":      {input: links("customer;site;cost;fixed\nc;A;0,5;1.200\n"), want: "A=1200; c: A=0.5"},
		"both marks":             {input: costs(";", "1.5", "2,5"), fails: `row 3: "2,5" in column "cost" has a decimal comma, but "1.5" in row 2`},
		"two currencies":         {input: costs(",", "$1", "€2"), fails: "another unit"},
		"empty":                  {input: costs(",", ""), fails: `has a cost in column "cost"`},
		"unquoted comma":         {input: links("customer,site,cost\nc,A,1,234\n"), fails: `row 2: "234" stands in column 4`},
	}
	for _, text := range []string{"1e999", "5k", "1.2M", "12%", "1.2.2024", "1,23,4", "0x10", "1_0", "about 3", "-", "--1", "1-2", "1 2", "1e 000", "#DIV/0!"} {
		checks[text] = check{input: costs(",", text), fails: "is not a number"}
	}
	runChecks(t, checks)
}

func TestEncodingsAndQuotes(t *testing.T) {
	cyrillic := testkit.Must(charmap.Windows1251.NewEncoder().String("customer,site,cost\nc,Тула,1\n"))
	kanji := testkit.Must(japanese.ShiftJIS.NewEncoder().String("customer,site,cost\nc,表参道,1\n"))
	runChecks(t, map[string]check{
		"unnamed code page": {input: links(cyrillic), fails: "name it with --encoding"},
		"unnamed Japanese":  {input: links(kanji), fails: "name it with --encoding"},
		"named code page":   {input: input{links: cyrillic, options: table.Options{Encoding: "cp1251"}}, want: "Тула=0; c: Тула=1"},
		"named Japanese":    {input: input{links: kanji, options: table.Options{Encoding: "cp932"}}, want: "表参道=0; c: 表参道=1"},
		"wrong code page":   {input: input{links: cyrillic, options: table.Options{Encoding: "utf-8"}}, fails: "wrong code page"},
		"unknown code page": {input: input{links: cyrillic, options: table.Options{Encoding: "x"}}, fails: "is unknown"},
		"quotes":            {input: links("customer,site,cost\n\"a,\n\"\"b\"\"\",12\" pipe,1\n"), want: "12\" pipe=0; a,\n\"b\": 12\" pipe=1"},
		"open quote":        {input: links("customer,site,cost,note\nc,A,1,\"oh\nd,A,2,\n"), fails: "row 2: a quote opens and never closes"},
		"late quote":        {input: links("customer,site,cost,note\nc,A,1,\"oh\nd,A,2,\"x\"\n"), fails: "row 2: a quote opens"},
		"UTF-32":            {input: links("\xff\xfe\x00\x00a\x00\x00\x00"), fails: "save it as UTF-8"},
		"old workbook":      {input: links("\xd0\xcf\x11\xe0"), fails: "save it as plain xlsx"},
	})
}

// manyLinks has rows of many lengths, so that blocks of the file end everywhere in a row.
func manyLinks(customers, sites int) string {
	var text strings.Builder
	text.WriteString("customer,site,cost,rank\r\n")
	for j := range customers {
		for i := range sites {
			fmt.Fprintf(&text, "\"c\"\"%d\",s%d,%d.5,%d\r\n", j, i, i*j, i)
		}
	}
	return text.String()
}

func TestLongFile(t *testing.T) {
	text := manyLinks(2000, 30)
	in, _, err := links(text).read(t)
	if err != nil || in.Entries() != 60000 || in.Customers() != 2000 {
		t.Fatal(err)
	}
	for j := range in.Customers() {
		_, costs := in.List(j)
		for i, cost := range costs {
			if cost != float64(i*j)+0.5 {
				t.Fatalf("customer %d, site %d: cost %v", j, i, cost)
			}
		}
	}
	if _, _, err := links(text + "c,s,?,1").read(t); err == nil || !strings.Contains(err.Error(), "row 60002:") {
		t.Errorf("got %v, want an error in row 60002", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := table.Read(ctx, strings.NewReader(text), "f", table.Options{}, instance.Optimistic); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v from a cancelled read", err)
	}
}

func BenchmarkLinks(b *testing.B) {
	text := strings.ReplaceAll(manyLinks(20000, 50), `"`, "")
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := table.Read(b.Context(), strings.NewReader(text), "f", table.Options{}, instance.Optimistic); err != nil {
			b.Fatal(err)
		}
	}
}
