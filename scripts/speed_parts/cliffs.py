"""A grid of ordinary shapes, to find the next one on which the solver stalls."""

from __future__ import annotations

import itertools
import json
import math
from dataclasses import dataclass
from pathlib import Path

from .lab import Argument, Lab, header, row, timed

SECONDS = 10
SIZES = ((200, 5000), (1000, 20_000))
OPEN = (2, 5, 20, 100, None)
OBJECTIVES = ("costs", "covering", "profits")
SIDE = 300  # of a generated region


@dataclass(frozen=True)
class Cell:
    sites: int
    customers: int
    most_open: int | None
    preferences: bool
    objective: str

    def reach(self) -> float:
        """A distance at which the open sites' circles add up to a third of the map."""
        return round(SIDE / math.sqrt(3 * math.pi * (self.most_open or 50)), 1)

    def arguments(self, scratch: Path, uflh: Path) -> list[Argument]:
        folder = scratch / "cell"
        size = ("--sites", self.sites, "--customers", self.customers)
        timed(uflh, "generate", "region", *size, "--contrast", 2 if self.preferences else 1, "--output", folder)
        sites = folder / "sites.csv"
        flags: list[Argument] = ["--sites", sites, "--customers", folder / "customers.csv"]
        if self.most_open:
            flags += ["--max-open", self.most_open, "--fixed-cost", 0]
        if self.objective == "covering":
            flags += ["--cover", self.reach()]
        if self.objective == "profits":
            heading, *lines = sites.read_text().splitlines()
            margins = (self.reach() * (0.8 + 0.1 * (k % 7)) for k in itertools.count())
            rows = (f"{line},{margin:.1f}" for line, margin in zip(lines, margins, strict=False))
            sites.write_text("\n".join((f"{heading},unit_profit", *rows, "")))
            flags += ["--consider-within", self.reach(), "--unserved-cost", 0]
        return flags


def measure(lab: Lab, cell: Cell) -> str:
    """The time of a proof, or the gap and the plan's distance from the best known; then the memory.

    The best known plan is the better of this one and that of a search of the same length with another seed.
    """
    flags = (*cell.arguments(lab.scratch, lab.uflh), "--threads", 2, "--time-limit", SECONDS, "--json", "--quiet")
    run = timed(lab.uflh, "solve", *flags)
    result = json.loads(run.output)
    if result["status"] == "optimal":
        return f"{run.seconds:.1f} s, {run.megabytes:.0f} MB"
    best = min(result["cost"], json.loads(timed(lab.uflh, "search", *flags, "--seed", 1).output)["cost"])
    gap = "no bound" if result["gap"] is None else f"{result['gap']:.2%}"
    return f"**{gap}** (+{(result['cost'] - best) / abs(best):.2%}), {run.megabytes:.0f} MB"


def grid(lab: Lab) -> None:
    header("Map", "Objective", *(f"{count or 'Any number'} open" for count in OPEN))
    for (sites, customers), preferences, objective in itertools.product(SIZES, (False, True), OBJECTIVES):
        cells = (measure(lab, Cell(sites, customers, count, preferences, objective)) for count in OPEN)
        row(f"{sites} x {customers:,}{', preferences' if preferences else ''}", objective, *cells)


def few_open(lab: Lab) -> None:
    """Takes the maps of --regions, without their fixed costs. Each solve gets 20 s."""
    if lab.regions is None:
        print("Skipped: this part needs --regions.")
        return
    header("Map", "Open", "Seconds", "Cost", "Gap left", "Memory, MB")
    for sites, count in itertools.product(sorted(lab.regions.glob("*/sites.csv")), (5, 10)):
        customers = sites.with_name("customers.csv")
        flags = ("--fixed-cost", 0, "--max-open", count, "--threads", 2, "--time-limit", 20, "--json", "--quiet")
        run = timed(lab.uflh, "solve", "--sites", sites, "--customers", customers, *flags)
        result = json.loads(run.output)
        gap = "proved" if result["status"] == "optimal" else f"{result['gap']:.3%}"
        row(sites.parent.name, count, f"{run.seconds:.1f}", f"{result['cost']:.0f}", gap, f"{run.megabytes:.0f}")
