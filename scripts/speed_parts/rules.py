"""The planner's rules: published files with capacities and with groups, and maps under each kind of rule."""

from __future__ import annotations

import csv
import json
import math
import re
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

from .lab import Argument, Lab, header, row, timed


def _values(lab: Lab, folder: str, pattern: str) -> list[dict[str, str]]:
    with open(lab.data / folder / "values.csv", newline="") as file:
        return [line for line in csv.DictReader(file) if re.search(pattern, line["file"])]


def _measure(lab: Lab, folder: str, pattern: str, limit: float) -> None:
    header("File", "Status", "Cost", "Gap", "Seconds", "Known cost", "Published bound", "Published, s")
    for line in _values(lab, folder, pattern):
        file = lab.data / folder / line["file"]
        began = time.perf_counter()
        command = (lab.uflh, "solve", file, "--threads", 2, "--time-limit", limit, "--json", "--quiet")
        result = json.loads(subprocess.run([str(part) for part in command], capture_output=True, check=False).stdout)
        seconds, known = time.perf_counter() - began, float(line["cost"] or math.inf)
        proved = math.inf if result["status"] == "infeasible" else result["lower_bound"]
        if proved > known + 1e-4 or (line["kind"] == "infeasible" and result["cost"] is not None):
            sys.exit(f"{file}: the bound is {proved} and the cost {result['cost']}, but {known} is known")
        gap = "" if result["gap"] is None else f"{result['gap']:.2%}"
        published = (line.get("published_bound", ""), line.get("published_seconds", ""))
        name = line["file"].removesuffix(".json.gz")
        row(name, result["status"], result["cost"], gap, f"{seconds:.2f}", line["cost"], *published)


def capacitated(lab: Lab) -> None:
    _measure(lab, "capacitated", "", 600)


def pricing(lab: Lab) -> None:
    _measure(lab, "pricing", "", 60)


def _add_regions(sites: Path) -> None:
    """Gives the sites a column of ten regions: strips from west to east, with as many sites each."""
    with open(sites, newline="") as file:
        lines = list(csv.DictReader(file))
    for place, line in enumerate(sorted(lines, key=lambda line: float(line["x"]))):
        line["strip"] = f"strip {10 * place // len(lines)}"
    with open(sites, "w", newline="") as file:
        writer = csv.DictWriter(file, list(lines[0]))
        writer.writeheader()
        writer.writerows(lines)


def _binding_rules(lab: Lab, folder: Path, tables: tuple[Argument, ...]) -> dict[str, tuple[Argument, ...]]:
    """Rules that a plan within 0.2% of the free optimum breaks."""
    free = json.loads(timed(lab.uflh, "solve", *tables, "--gap", 0.002, "--time-limit", 30, "--json", "--quiet").output)
    loads: Counter[str] = Counter()
    with open(folder / "customers.csv", newline="") as file:
        for customer in csv.DictReader(file):
            loads[free["assignment"][customer["name"]]] += int(customer["demand"])
    return {
        "two thirds of the fixed cost": ("--max-total", f"fixed_cost={free['fixed_cost'] * 2 // 3}"),
        "two thirds of the sites, spread over ten regions": ("--max-per", f"strip={len(loads) // 15}"),
        "a capacity that a fifth exceed": ("--capacity", sorted(loads.values())[len(loads) * 4 // 5 - 1]),
    }


def maps(lab: Lab) -> None:
    """Takes the maps of --regions, or else a generated one of 1000 x 20,000."""
    header("Map", "Rule", "Open", "Gap after 60 s", "Memory, MB")
    folders = [lab.scratch / "region"]
    if lab.regions is None:
        timed(lab.uflh, "generate", "region", "--sites", 1000, "--customers", 20_000, "--output", folders[0])
    else:
        folders = [file.parent for file in sorted(lab.regions.glob("*/sites.csv"))]
    for folder in folders:
        sites = lab.scratch / "sites.csv"
        sites.write_bytes((folder / "sites.csv").read_bytes())
        _add_regions(sites)
        tables = ("--sites", sites, "--customers", folder / "customers.csv", "--threads", 2)
        for name, flags in _binding_rules(lab, folder, tables).items():
            run = timed(lab.uflh, "solve", *tables, *flags, "--time-limit", 60, "--json", "--quiet")
            result = json.loads(run.output)
            row(folder.name, name, len(result["open"]), f"{result['gap']:.2%}", f"{run.megabytes:.0f}")
