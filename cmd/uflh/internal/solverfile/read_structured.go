package solverfile

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
)

// document is a solution in CPLEX's XML or in Gurobi's JSON.
type document struct {
	Header struct {
		Objective json.Number `xml:"objectiveValue,attr" json:"ObjVal"`
	} `xml:"header" json:"SolutionInfo"`
	Columns []struct {
		Name  string      `xml:"name,attr" json:"VarName"`
		Value json.Number `xml:"value,attr" json:"X"`
	} `xml:"variables>variable" json:"Vars"`
}

// readXML reads the first solution in a file of CPLEX's.
func (r *reader) readXML(text io.Reader) error {
	var d document
	for decoder, found := xml.NewDecoder(text), false; !found; {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "CPLEXSolution" {
			found, err = true, decoder.DecodeElement(&d, &start)
		}
		if err != nil {
			return fmt.Errorf("it holds no whole CPLEXSolution: %w", err)
		}
	}
	return r.take(d)
}

func (r *reader) readJSON(text io.Reader) error {
	var d document
	if err := json.NewDecoder(text).Decode(&d); err != nil {
		return fmt.Errorf("it is no whole JSON solution of Gurobi's: %w", err)
	}
	return r.take(d)
}

func (r *reader) take(d document) error {
	for _, column := range d.Columns {
		if err := r.setColumn(column.Name, column.Value.String()); err != nil {
			return err
		}
	}
	return r.setObjective(d.Header.Objective.String())
}
