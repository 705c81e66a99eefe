"""What it costs to kill and resume a proof, and to split it into parts."""

from __future__ import annotations

import heapq
import json
import random
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from .lab import Argument, Lab, header, row, timed

KILLS = 10


@dataclass(frozen=True)
class Work:
    seconds: float  # of CPU
    nodes: int
    optimum: float | None  # None unless the run proved one


def work(lab: Lab, *arguments: Argument) -> Work:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    result = json.loads(timed(lab.uflh, *arguments, "--json", "--quiet").output)
    return Work(spent() - before, result["nodes"], result["cost"] if result["status"] == "optimal" else None)


def euclid(lab: Lab, size: int, seed: int = 1) -> Path:
    path = lab.scratch / f"euclid-{size}x{size}-seed-{seed}.uflp"
    timed(lab.uflh, "generate", "euclid", "--sites", size, "--customers", size, "--seed", seed, "--output", path)
    return path


def agree(file: Path, whole: Work, pieced: Work) -> None:
    if whole.optimum is None or pieced.optimum != whole.optimum:
        sys.exit(f"{file.name}: one run proved {whole.optimum}, and several {pieced.optimum}")


def saved_nodes(checkpoint: Path) -> int:
    return int(json.loads(checkpoint.read_text().splitlines()[2])["efforts"][0]["nodes"]) if checkpoint.exists() else 0


def kills(lab: Lab) -> None:
    """A checkpoint counts the nodes up to each last save, so what a kill loses is in neither figure."""
    header("Instance", "Nodes in one run", f"Killed {KILLS} times", "Ratio")
    chance = random.Random(1)
    for seed in (1, 2, 3):
        file = euclid(lab, 120, seed)
        whole, checkpoint = work(lab, "solve", file, "--threads", 1), file.with_suffix(".checkpoint")
        solve: list[Argument] = ["solve", file, "--threads", 1, "--checkpoint", checkpoint, "--checkpoint-every", "0.1"]
        for share in sorted(chance.uniform(0, 0.6) for _ in range(KILLS)):
            target = max(share * whole.nodes, saved_nodes(checkpoint) + 1)
            with subprocess.Popen([str(word) for word in [lab.uflh, *solve, "--quiet"]], stdout=subprocess.DEVNULL) as process:
                while process.poll() is None and saved_nodes(checkpoint) < target:
                    time.sleep(0.02)
                time.sleep(chance.uniform(0, 0.1))
                if process.poll() is not None:
                    sys.exit(f"{file.name}: the proof ended before it had been killed {KILLS} times")
                process.kill()
        resumed = work(lab, *solve)
        agree(file, whole, resumed)
        row(file.stem, whole.nodes, resumed.nodes, f"{resumed.nodes / whole.nodes:.2f}")


def span(seconds: list[float], cores: int) -> float:
    """Return how long it takes if each core, once free, takes the next part."""
    free = [0.0] * cores
    for part in seconds:
        heapq.heapreplace(free, free[0] + part)
    return max(free)


def parts(lab: Lab, size: int = 160, counts: tuple[int, ...] = (64, 256)) -> None:
    """All times are CPU seconds on one thread. The speed-ups are projections from them."""
    file = euclid(lab, size)
    whole = work(lab, "solve", file, "--threads", 1)
    print(f"\n{file.stem} in one run: {whole.seconds:.1f} s, {whole.nodes} nodes")
    header("Parts", "Work against one run", "Nodes against one run", "Largest part", "Split and merge, s", "16 cores", "64 cores", "256 cores")
    for count in counts:
        folder = lab.scratch / f"{file.stem}-in-{count}"
        split = work(lab, "parts", "split", file, "--count", count, "--output", folder, "--threads", 1)
        seconds = [work(lab, "parts", "solve", folder, "--part", part, "--threads", 1).seconds for part in range(1, count + 1)]
        merge = work(lab, "parts", "merge", folder)
        agree(file, whole, merge)
        serial = split.seconds + merge.seconds
        total, spans = serial + sum(seconds), [span(seconds, cores) for cores in (16, 64, 256)]
        speed_ups = [f"{whole.seconds / (serial + s):.0f} ({whole.seconds / s:.0f})" for s in spans]
        row(count, f"{total / whole.seconds:.2f}", f"{merge.nodes / whole.nodes:.2f}", f"{max(seconds) / total:.1%}", f"{serial:.1f}", *speed_ups)
    print("\nProjected speed-ups over one thread; in brackets, without the split and the merge.")
