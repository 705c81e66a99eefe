package benchmarks

import (
	"os"
	"path/filepath"
	"testing"

	"uflh/internal/testkit"
)

// NFS grants an exclusive lock only on a file that is open for writing. Linux shows how
// a file is open in the mode of its link under /proc.
func TestTheLockFileIsOpenForWriting(t *testing.T) {
	dir := testkit.Must(filepath.EvalSymlinks(t.TempDir()))
	defer testkit.Must(claimFolder(dir)).release()
	for _, link := range testkit.Must(filepath.Glob("/proc/self/fd/*")) {
		if target, _ := os.Readlink(link); target != filepath.Join(dir, lockFile) {
			continue
		}
		if mode := testkit.Must(os.Lstat(link)).Mode(); mode&0o200 == 0 {
			t.Errorf("the lock file is open with the mode %v", mode)
		}
		return
	}
	t.Error("the lock file is not open")
}
