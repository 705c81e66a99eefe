package parts

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"os"
	"slices"

	"uflh/instance"
	"uflh/internal/checkpoint"
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/digest"
	"uflh/internal/frontier"
	"uflh/internal/safefile"
)

// subtreesPerPart evens the parts out, for nothing foretells one subtree's work well.
// More would lengthen the split, which one thread does.
const subtreesPerPart = 48

// Splitting is the run that branches until there are enough subtrees.
type Splitting struct {
	*checkpoint.Run
	folder *Folder // its base is the last state that was saved, with all open subtrees
}

// CheckNew returns an error where dir holds a split already.
func CheckNew(dir string) error {
	f := Folder{dir: dir}
	if _, err := os.Lstat(f.path(splitFile)); err == nil {
		return fmt.Errorf("%s holds a split already; go on with its parts, or name another folder", dir)
	}
	return nil
}

// Split makes the folder dir, and begins a split into count parts. About is any JSON
// that the caller wants back from [Open].
func Split(dir string, in *instance.Instance, count int, aim checkpoint.Aim, about []byte) (*Splitting, error) {
	if count < 1 || count > MaxCount {
		return nil, fmt.Errorf("a split has 1 to %d parts, not %d", MaxCount, count)
	}
	if err := CheckNew(dir); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	f := &Folder{dir: dir, digest: digest.Of(in), in: in}
	f.ID, f.Aim, f.About = rand.Text(), aim, about
	f.Base, f.Parts = stored.StateOf(frontier.Whole(), nil), slices.Repeat([][]stored.Subtree{{}}, count)
	r, err := checkpoint.NewRun(frontier.Split, f.Base, aim, f.path(recordsFolder), func(at stored.State) error {
		f.Base = at
		return nil
	})
	r.Subtrees = count * subtreesPerPart
	return &Splitting{r, f}, cmp.Or(err, safefile.Check(f.path(splitFile)))
}

// Deal shares out the subtrees that the engine has left open, and writes the split. A
// subtree is likely the larger the fewer sites it opens and the less its bound, so they
// go to and fro in that order.
func (s *Splitting) Deal() error {
	f, at := s.folder, s.folder.Base.Frontier()
	slices.SortStableFunc(at.Open, func(a, b frontier.Subtree) int {
		return cmp.Or(a.Opened()-b.Opened(), cmp.Compare(a.Bound, b.Bound))
	})
	for k, subtree := range stored.StateOf(at, nil).Open {
		turn := k % (2 * f.Count())
		part := min(turn, 2*f.Count()-1-turn)
		f.Parts[part] = append(f.Parts[part], subtree)
	}
	f.Base.Open = []stored.Subtree{}
	return stored.Write(f.path(splitFile), splitFile, f.digest, f.manifest)
}
