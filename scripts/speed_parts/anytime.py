"""What a long proof says before its end, and the records."""

from __future__ import annotations

import json
import re
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from .lab import Argument, Lab, header, row, timed


def bounds(lab: Lab) -> None:
    header("File, one thread", "Limit, s", "Gap left")
    for file, limit in (("preferences/euclid-200x200-1.uflp", 30), ("records/ga750c-1.gz", 120)):
        row(file, limit, f"{lab.solve(lab.data / file, '--threads', 1, '--time-limit', limit).gap:.2%}")


def overhead(lab: Lab) -> None:
    """Sets proofs beside the same without passes and estimates."""
    header("File, one thread", "Bare, s", "Ratio with no time limit", "With a limit of twice that time")
    output = timed("env", f"UFLH_DATA={lab.data}", "go", "test", "-run", "^$", "-bench", "PassesAndEstimates", "-benchtime", "3x", "./exact/branch").output
    for name, rest in re.findall(r"^Benchmark\w+/(\S+?)(?:-\d+)?\s+3\s+(.*)$", output, re.MULTILINE):
        metrics = {unit: float(value) for value, unit in re.findall(r"([\d.]+) (\S+)", rest)}
        row(name, *(f"{metrics[unit]:.2f}" for unit in ("bare-s", "unlimited/bare", "limited/bare")))


def _long_ones(lab: Lab) -> Iterator[tuple[Argument, ...]]:
    for size, seed in ((140, 1), (145, 2), (145, 3), (150, 4), (150, 5), (150, 6)):
        file = lab.scratch / f"euclid-{size}x{size}-seed-{seed}.uflp"
        timed(lab.uflh, "generate", "euclid", "--sites", size, "--customers", size, "--seed", seed, "--output", file)
        yield (file,)
    yield (lab.data / "preferences/mild-200x200-1.uflp",)
    yield from ((lab.data / "assortment/generated-500x1000.json.gz", "--max-open", most) for most in (5, 10))
    yield from ((lab.data / f"records/{name}.gz",) for name in ("ga500c-1", "gs500c-1"))


def estimates(lab: Lab) -> None:
    """Sets the first estimate in the log after a fifth of a proof beside its true length, on one thread."""
    header("Instance", "Seconds", "Estimated after a fifth", "Ratio")
    for file, *flags in _long_ones(lab):
        began, command = time.perf_counter(), (lab.uflh, "solve", file, *flags, "--threads", 1)
        log = subprocess.run([str(part) for part in command], capture_output=True, text=True, check=True).stderr
        seconds = time.perf_counter() - began
        lines = ((float(at), float(done)) for at, done in re.findall(r"^ *([\d.]+)s .* est\. <?([\d.]+)%", log, re.MULTILINE))
        total = next((100 * at / max(done, 0.5) for at, done in lines if at >= seconds / 5), float("nan"))
        row(" ".join(map(str, (Path(str(file)).name, *flags))), f"{seconds:.1f}", f"{total:.1f}", f"{total / seconds:.2f}")


def limits(lab: Lab) -> None:
    """Proves each instance without a limit, and then with one of 1.5 times what that took, on two threads."""
    header("Instance", "Seconds", "With the limit", "Proved")
    for file, *flags in _long_ones(lab):
        free = lab.solve(Path(str(file)), *flags, "--threads", 2)
        limited = lab.solve(Path(str(file)), *flags, "--threads", 2, "--time-limit", 1.5 * free.seconds)
        row(" ".join(map(str, (Path(str(file)).name, *flags))), f"{free.seconds:.1f}", f"{limited.seconds:.1f}", limited.optimal)


def records(lab: Lab) -> None:
    """Gives each 750-site file two hours on two threads, with its proof piped through the checker."""
    header("File", "Seconds", "Cost", "Nodes", "Verified status", "Verified bound")
    for file in (lab.data / f"records/{name}.gz" for name in ("gs750c-2", "ga750c-1")):
        saved, began = lab.scratch / "record.json", time.perf_counter()
        command = (lab.uflh, "solve", file, "--threads", 2, "--time-limit", 7200, "--quiet", "--proof", "-", "--output", saved)
        with subprocess.Popen([str(part) for part in command], stdout=subprocess.PIPE) as solve:
            check = [str(lab.uflh), "verify", str(file), "--proof", "-", "--json"]
            verdict = json.loads(subprocess.run(check, stdin=solve.stdout, capture_output=True, check=True).stdout)
        nodes = json.loads(saved.read_text())["nodes"]
        row(file.stem, f"{time.perf_counter() - began:.0f}", verdict["cost"], nodes, verdict["status"], verdict["lower_bound"])
