package arenas

import (
	"os"
	"syscall"
)

func init() {
	const variable, unlimited = "MALLOC_ARENA_MAX", ^uint64(0)
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur == unlimited {
		return
	}
	if _, set := os.LookupEnv(variable); set {
		return
	}
	if program, err := os.Executable(); err == nil {
		_ = syscall.Exec(program, os.Args, append(os.Environ(), variable+"=1")) // failing that, go on
	}
}
