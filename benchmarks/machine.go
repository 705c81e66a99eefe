package benchmarks

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"strings"
)

// Machine says where a run was made.
type Machine struct {
	Host     string `json:"host"`
	CPU      string `json:"cpu"` // the model, on Linux; else ""
	Cores    int    `json:"cores"`
	Platform string `json:"platform"` // such as linux/amd64
	Go       string `json:"go"`
}

// describe names the kind of machine, without its host name.
func (m Machine) describe() string {
	return fmt.Sprintf("%s, %d cores, %s, %s", cmp.Or(m.CPU, "unknown processor"), m.Cores, m.Platform, m.Go)
}

func thisMachine() Machine {
	machine := Machine{Cores: runtime.NumCPU(), Platform: runtime.GOOS + "/" + runtime.GOARCH, Go: runtime.Version()}
	machine.Host, _ = os.Hostname()
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			machine.CPU = strings.TrimSpace(value)
			break
		}
	}
	return machine
}
