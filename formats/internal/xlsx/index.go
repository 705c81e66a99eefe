package xlsx

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"uflh/formats/internal/foreign"
)

// relations returns the parts that a part refers to, by their kind, and the sheets by their ID too.
// The name "" stands for the whole file.
func (book *Workbook) relations(from string) (targets map[string]string, err error) {
	folder, name := path.Split(from)
	targets = map[string]string{}
	err = book.eachTag(folder+"_rels/"+name+".rels", maxIndexBytes, func(_ *part, tag xml.StartElement) error {
		kind, target := path.Base(attribute(tag, "Type")), strings.ReplaceAll(attribute(tag, "Target"), `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join("/", folder, target)
		}
		if kind == "worksheet" {
			kind += " " + attribute(tag, "Id")
		}
		targets[kind] = target[1:]
		return nil
	})
	return targets, err
}

// mainPart returns the name of the part that lists the sheets.
func (book *Workbook) mainPart() (string, error) {
	targets, _ := book.relations("") // without any, the usual name will do
	for _, main := range []string{targets["officeDocument"], "xl/workbook.xml"} {
		if book.find(main) != nil && strings.EqualFold(path.Ext(main), ".xml") && !strings.HasPrefix(main, "word/") &&
			!strings.HasPrefix(main, "ppt/") {
			return main, nil
		}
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
	targets, err := book.relations(main)
	if err := cmp.Or(err, book.readStrings(targets["sharedStrings"]), book.readStyles(targets["styles"])); err != nil {
		return err
	}
	seen := map[string]bool{}
	err = book.eachTag(main, maxIndexBytes, func(_ *part, tag xml.StartElement) error {
		switch title, target := attribute(tag, "name"), targets["worksheet "+attribute(tag, "id")]; {
		case tag.Name.Local == "calcPr":
			book.computeOnLoad = isTrue(attribute(tag, "fullCalcOnLoad"))
		case tag.Name.Local != "sheet", target == "", seen[target],
			strings.HasSuffix(strings.ToLower(attribute(tag, "state")), "hidden"):
		case len(seen) == maxSheets:
			return fmt.Errorf("more than %d sheets", maxSheets)
		default:
			seen[target], book.parts[title] = true, target
			if !book.isEmpty(title) {
				book.Titles = append(book.Titles, title)
			}
		}
		return nil
	})
	if err == nil && len(book.Titles) == 0 {
		return errors.New("every visible sheet of the workbook is empty")
	}
	return err
}

func (book *Workbook) isEmpty(title string) bool {
	for rows := book.rowsOf(title); ; {
		if r, err := rows.Next(); err != nil || len(r.Cells) > 0 {
			return errors.Is(err, io.EOF)
		}
	}
}

func (book *Workbook) readStrings(name string) error {
	if book.find(name) == nil { // a cell that needs one says so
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
