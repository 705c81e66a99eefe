package solverfile

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
)

// readXML reads the first solution in a file of CPLEX's.
func (r *reader) readXML(text io.Reader) error {
	var solution struct {
		Header struct {
			Objective string `xml:"objectiveValue,attr"`
		} `xml:"header"`
		Variables []struct {
			Name  string `xml:"name,attr"`
			Value string `xml:"value,attr"`
		} `xml:"variables>variable"`
	}
	for decoder, found := xml.NewDecoder(text), false; !found; {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "CPLEXSolution" {
			found, err = true, decoder.DecodeElement(&solution, &start)
		}
		if err != nil {
			return fmt.Errorf("it holds no whole CPLEXSolution: %w", err)
		}
	}
	for _, variable := range solution.Variables {
		if err := r.setColumn(variable.Name, variable.Value); err != nil {
			return err
		}
	}
	return r.setObjective(solution.Header.Objective)
}

// readJSON reads a solution in Gurobi's JSON format.
func (r *reader) readJSON(text io.Reader) error {
	var solution struct {
		SolutionInfo struct{ ObjVal json.Number }
		Vars         []struct {
			VarName string
			X       json.Number
		}
	}
	if err := json.NewDecoder(text).Decode(&solution); err != nil {
		return fmt.Errorf("it is no whole JSON solution of Gurobi's: %w", err)
	}
	for _, variable := range solution.Vars {
		if err := r.setColumn(variable.VarName, variable.X.String()); err != nil {
			return err
		}
	}
	return r.setObjective(solution.SolutionInfo.ObjVal.String())
}
