package result

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"uflh/internal/valid"
)

// Texts is a list of names or notes. Reading stops at [valid.MaxSites] of them.
type Texts []string

// UnmarshalJSON reads a list of strings.
func (t *Texts) UnmarshalJSON(data []byte) error {
	decoder, err := enter(data, '[', "want a list of strings")
	if decoder == nil {
		return err
	}
	*t = Texts{}
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		text, ok := token.(string)
		if !ok {
			return fmt.Errorf("a list holds %v where a string belongs: names go in quotes, such as \"1\"", token)
		}
		if len(*t) == valid.MaxSites {
			return fmt.Errorf("a list is longer than the limit of %d", valid.MaxSites)
		}
		*t = append(*t, text)
	}
	return nil
}

// Visit says where a customer goes.
type Visit struct {
	Customer string
	Site     string // "" for a customer that goes unserved, which is null in JSON
}

// Assignment is a JSON object from customers to sites that keeps their order.
type Assignment []Visit

// MarshalJSON writes the object.
func (a Assignment) MarshalJSON() ([]byte, error) {
	out := bytes.NewBuffer(make([]byte, 0, 2+24*len(a)))
	encoder := json.NewEncoder(out)
	out.WriteByte('{')
	for k := range a {
		if k > 0 {
			out.WriteByte(',')
		}
		site := &a[k].Site
		if *site == "" {
			site = nil
		}
		if err := errors.Join(encoder.Encode(&a[k].Customer), out.WriteByte(':'), encoder.Encode(site)); err != nil {
			return nil, err
		}
	}
	return append(out.Bytes(), '}'), nil
}

// UnmarshalJSON reads the object, and refuses a customer that it names twice.
func (a *Assignment) UnmarshalJSON(data []byte) error {
	decoder, err := enter(data, '{', `"assignment" must be an object from customer names to site names`)
	if decoder == nil {
		return err
	}
	*a = Assignment{}
	seen := map[string]bool{}
	for decoder.More() {
		key, errKey := decoder.Token()
		value, errValue := decoder.Token()
		if err := errors.Join(errKey, errValue); err != nil {
			return err
		}
		customer, _ := key.(string)
		site, _ := value.(string)
		switch {
		case site == "" && value != nil:
			return fmt.Errorf(`"assignment" gives customer %.80q neither a site's name in quotes nor null`, customer)
		case seen[customer]:
			return fmt.Errorf(`"assignment" names customer %.80q twice`, customer)
		}
		seen[customer] = true
		*a = append(*a, Visit{Customer: customer, Site: site})
	}
	return nil
}

// enter returns a decoder just inside a list or an object. For null, it returns
// neither a decoder nor an error.
func enter(data []byte, bracket json.Delim, otherwise string) (*json.Decoder, error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	switch token, err := decoder.Token(); {
	case err != nil, token == nil:
		return nil, err
	case token != bracket:
		return nil, errors.New(otherwise)
	}
	return decoder, nil
}
