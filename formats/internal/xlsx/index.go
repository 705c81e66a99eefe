package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"uflh/formats/internal/foreign"
	"uflh/formats/internal/grid"
)

// eachRelation visits the parts that a part refers to; "" stands for the whole file.
func (book *Workbook) eachRelation(from string, visit func(kind, id, target string)) error {
	folder, name := path.Split(from)
	return book.eachTag(folder+"_rels/"+name+".rels", maxIndexBytes, func(_ *part, tag xml.StartElement) error {
		target := strings.ReplaceAll(attribute(tag, "Target"), `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join("/", folder, target)
		}
		visit(path.Base(attribute(tag, "Type")), attribute(tag, "Id"), strings.TrimPrefix(target, "/"))
		return nil
	})
}

// mainPart returns the name of the part that lists the sheets.
func (book *Workbook) mainPart() (string, error) {
	main := "xl/workbook.xml"
	_ = book.eachRelation("", func(kind, _, target string) { // without any, the usual name will do
		if kind == "officeDocument" && book.find(target) != nil {
			main = target
		}
	})
	if book.find(main) != nil && strings.EqualFold(path.Ext(main), ".xml") && !strings.HasPrefix(main, "word/") &&
		!strings.HasPrefix(main, "ppt/") {
		return main, nil
	}
	var parts []string
	for _, file := range book.archive.File {
		parts = append(parts, file.Name)
	}
	return "", foreign.Zip(parts)
}

// readIndex reads the shared texts, the styles and the list of sheets.
func (book *Workbook) readIndex() error {
	main, err := book.mainPart()
	if err != nil {
		return err
	}
	targets := map[string]string{}
	var shared, styles string
	err = book.eachRelation(main, func(kind, id, target string) {
		switch kind {
		case "worksheet":
			targets[id] = target
		case "sharedStrings":
			shared = target
		case "styles":
			styles = target
		}
	})
	if err != nil {
		return err
	}
	if err := errors.Join(book.readStrings(shared), book.readStyles(styles)); err != nil {
		return err
	}
	seen := map[string]bool{}
	err = book.eachTag(main, maxIndexBytes, func(_ *part, tag xml.StartElement) error {
		if tag.Name.Local == "calcPr" {
			book.computeOnLoad = isTrue(attribute(tag, "fullCalcOnLoad"))
		}
		title, target := attribute(tag, "name"), targets[attribute(tag, "id")]
		if tag.Name.Local != "sheet" || target == "" || seen[target] ||
			strings.HasSuffix(strings.ToLower(attribute(tag, "state")), "hidden") {
			return nil
		}
		seen[target] = true
		if len(seen) > maxSheets {
			return fmt.Errorf("more than %d sheets", maxSheets)
		}
		book.parts[title] = target
		if !book.isEmpty(title) {
			book.Titles = append(book.Titles, title)
		}
		return nil
	})
	if err == nil && len(book.Titles) == 0 {
		return errors.New("every visible sheet of the workbook is empty")
	}
	return err
}

func (book *Workbook) isEmpty(title string) bool {
	p, err := book.open(book.parts[title], maxPartBytes)
	rows := Sheet{book: book, part: p}
	for err == nil {
		var r grid.Row
		r, err = rows.Next()
		if len(r.Cells) > 0 {
			return false
		}
	}
	return errors.Is(err, io.EOF)
}

func (book *Workbook) readStrings(name string) error {
	if name == "" || book.find(name) == nil { // a cell that needs one says so
		return nil
	}
	return book.eachTag(name, maxStringsBytes, func(p *part, tag xml.StartElement) error {
		if tag.Name.Local != "si" {
			return nil
		}
		if len(book.strings) == maxStrings {
			return fmt.Errorf("the workbook holds more than %d texts; save it as CSV", maxStrings)
		}
		content, err := p.content()
		book.strings = append(book.strings, book.tidy(content.text))
		return err
	})
}
