"""Running and timing whole processes."""

from __future__ import annotations

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Union

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "d7c25d6"
Argument = Union[str, int, float, Path]


@dataclass(frozen=True)
class Run:
    seconds: float  # wall clock, from start to exit
    megabytes: float  # peak resident memory
    output: str


@dataclass(frozen=True)
class Solve:
    seconds: float
    megabytes: float
    optimal: bool
    cost: float
    gap: float
    nodes: int


@dataclass(frozen=True)
class Reference:
    file: str
    cost: float
    optimal: bool

    @property
    def name(self) -> str:
        return re.sub(r"\.(uflp|txt|dat)(\.gz)?$", "", Path(self.file).name)

    def check(self, solver: str, cost: float) -> None:
        if abs(cost - self.cost) > 1e-4 + 1e-9 * abs(self.cost):
            sys.exit(f"{self.file}: {solver} proved {cost}, but the reference is {self.cost}")


def timed(*command: Argument) -> Run:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        began = time.perf_counter()
        process = subprocess.Popen([str(part) for part in command], stdout=output, stderr=errors, cwd=ROOT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        text = output.read()
        if process.returncode != 0 and "Time limit reached" not in text:  # HiGHS warns by its exit code
            sys.exit(f"{command} failed:\n{text}{errors.read()}")
    return Run(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6, text)


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


class Lab:
    """The built program, the reference data and a scratch folder."""

    def __init__(self, data: Path, scratch: Path, regions: Path | None = None) -> None:
        self.regions = regions  # a folder of folders with sites.csv and customers.csv
        self.data, self.scratch, self.uflh = data, scratch, scratch / "uflh"
        timed("env", "CGO_ENABLED=0", "go", "build", "-o", self.uflh, "./cmd/uflh")
        print(timed(self.uflh, "--version").output, end="")
        with open(data / "reference.csv", newline="") as file:
            self._references = [Reference(r["file"], float(r["cost"]), r["kind"] == "optimal") for r in csv.DictReader(file)]

    def references(self, pattern: str) -> list[Reference]:
        return [reference for reference in self._references if re.search(pattern, reference.file)]

    def solve(self, file: Path, *flags: Argument) -> Solve:
        run = timed(self.uflh, "solve", file, "--json", "--quiet", *flags)
        result = json.loads(run.output)
        return Solve(run.seconds, run.megabytes, result["status"] == "optimal", result["cost"], result["gap"], result["nodes"])

    def prove(self, reference: Reference, threads: int, repeats: int = 1) -> Solve:
        """Return the median of some proofs of a reference value."""
        solves = [self.solve(self.data / reference.file, "--threads", threads) for _ in range(repeats)]
        for solve in solves:
            reference.check("uflh", solve.cost if solve.optimal else float("inf"))
        return sorted(solves, key=lambda solve: solve.seconds)[repeats // 2]

    def export(self, reference: Reference, model: str) -> Path:
        path = self.scratch / f"{reference.name}.mps"
        timed(self.uflh, "export", self.data / reference.file, "--model", model, "--output", path)
        return path

    def highs(self, reference: Reference, model: str, limit: float, repeats: int = 1) -> tuple[float, bool]:
        """Return the highs program's median seconds on one thread with a zero gap, and whether it finished."""
        program, options = timed(ROOT / "scripts/install-highs", "--program").output.strip(), self.scratch / "highs.options"
        options.write_text(f"mip_rel_gap = 0\nthreads = 1\ntime_limit = {limit}\nlog_file = {self.scratch / 'highs.log'}\n")
        path = self.export(reference, model)
        run = sorted((timed(program, "--options_file", options, path) for _ in range(repeats)), key=lambda r: r.seconds)[repeats // 2]
        proved = re.search(r"Status\s+Optimal\s+Primal bound\s+(\S+)", run.output)
        if proved:
            reference.check("HiGHS", float(proved[1]))
        return run.seconds, proved is not None
