package safefile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// unfinished holds the temporary files that exist now, as keys.
var unfinished sync.Map

// createTemporary makes a file beside path. Unlike [os.CreateTemp], it leaves
// the permissions to the umask.
func createTemporary(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".uflh-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		unfinished.Store(file, nil)
	}
	return file, err
}

// discard removes a temporary file, unless it has been renamed already.
func discard(file *os.File) {
	_ = file.Close()
	_ = os.Remove(file.Name())
	unfinished.Delete(file)
}

// Abandon removes the temporary files of writes that are still going on. A
// program calls it just before it exits.
func Abandon() {
	for key := range unfinished.Range {
		discard(key.(*os.File))
	}
}
