package memory

import (
	"runtime/debug"
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheLeastLimitOfTheSystemHolds(t *testing.T) {
	const mb = 1 << 20
	for _, c := range []struct {
		name  string
		files map[string]string
		want  int64
	}{
		{"no files", nil, Unlimited},
		{"the machine", map[string]string{
			"proc/meminfo":     "MemTotal:  2048 kB\nMemFree: 1 kB\n",
			"proc/self/limits": "Max address space   unlimited  unlimited  bytes\n",
		}, 2 * mb},
		{"a group above ours", map[string]string{
			"proc/self/cgroup":                   "0::/jobs/ours\n",
			"sys/fs/cgroup/jobs/ours/memory.max": "max\n",
			"sys/fs/cgroup/jobs/memory.max":      "5000\n",
		}, 5000},
		{"a container under version 1", map[string]string{
			"proc/self/cgroup":                           "5:cpu:/other\n4:memory:/hidden\n",
			"sys/fs/cgroup/other/memory.max":             "1\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "7000\n",
		}, 7000},
		{"address space", map[string]string{
			"proc/self/limits": "Max open files 1024 1024 files\nMax address space 2147483648 unlimited bytes\n",
			"proc/self/status": "Name: uflh\nVmSize:\t 716800 kB\n",
		}, (2048 - 700) * mb},
	} {
		root := fstest.MapFS{}
		for name, text := range c.files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := systemLimit(root, 4*mb); got != c.want {
			t.Errorf("%s: %d, want %d", c.name, got, c.want)
		}
	}
}

func TestWorkBeyondTheRuntimesLimitIsRefused(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(100 << 20))
	if err := Check("a list", 50<<20); err != nil {
		t.Error(err)
	}
	if err := Check("a list", 200<<20); err == nil || !strings.Contains(err.Error(), "a list needs about 200 MB") {
		t.Errorf("error %v", err)
	}
}
