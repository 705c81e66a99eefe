package memory

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// systemLimit reads Linux's limits on this process from the root of its files. Mapped is the
// address space that the Go runtime counts as its own.
func systemLimit(root fs.FS, mapped int64) int64 {
	const kilobyte = 1024
	limit := groupLimit(root)
	if total, ok := numberAfter(root, "proc/meminfo", "MemTotal:"); ok {
		limit = min(limit, total*kilobyte)
	}
	if addresses, ok := numberAfter(root, "proc/self/limits", "Max address space"); ok {
		// Go reserves about 700 MB that it never fills, and the heap grows in steps of 64 MB.
		const step = 64 << 20
		size, _ := numberAfter(root, "proc/self/status", "VmSize:")
		limit = min(limit, max(addresses-size*kilobyte-step, 0)+max(mapped, step))
	}
	return limit
}

// groupLimit returns the least limit of the process's control group and of those above it,
// under either version of the interface.
func groupLimit(root fs.FS) int64 {
	limit := int64(Unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without the file there are no groups
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for folder := path.Join(mount, group); strings.HasPrefix(folder, mount); folder = path.Dir(folder) {
			if bytes, ok := numberAfter(root, path.Join(folder, file), ""); ok {
				limit = min(limit, bytes)
			}
		}
	}
	return limit
}

// numberAfter returns the number that follows a label at the start of a file's line. There is
// none where the file is missing, or has a word such as "unlimited" there.
func numberAfter(root fs.FS, file, label string) (number int64, ok bool) {
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		rest, found := strings.CutPrefix(line, label)
		if words := strings.Fields(rest); found && len(words) > 0 {
			number, err := strconv.ParseInt(words[0], 10, 64)
			return number, err == nil
		}
	}
	return 0, false
}
