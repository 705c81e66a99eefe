"""Maps from coordinates: the gap within a time limit, and what is proved."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path

from .lab import Lab, header, row, timed

SECONDS = {(200, 5000): 2, (500, 10_000): 10, (1000, 20_000): 20, (2000, 100_000): 60, (5000, 1_000_000): 300}
COLUMNS = ("Region", "Sites", "Customers", "Limit, s", "Seconds", "Cost", "Open", "Gap left", "Memory, MB")


def _generated(lab: Lab) -> Iterator[Path]:
    for sites, customers in SECONDS:
        for seed in (1, 2, 3) if customers < 1_000_000 else (1,):
            for kind, contrast in (("region", 2), ("classical", 1)):
                folder = lab.scratch / f"{kind}-{sites}x{customers}-{seed}"
                flags = ("--sites", sites, "--customers", customers, "--seed", seed, "--contrast", contrast)
                timed(lab.uflh, "generate", "region", *flags, "--output", folder)
                yield folder


def _size(folder: Path) -> tuple[int, int]:
    """Reads line by line, for this process's memory would count towards its children's."""
    with open(folder / "sites.csv") as sites, open(folder / "customers.csv") as customers:
        return sum(1 for _ in sites) - 1, sum(1 for _ in customers) - 1


def _folders(lab: Lab) -> list[Path]:
    """The regions of --regions, or else generated ones, the smallest first."""
    found = _generated(lab) if lab.regions is None else (file.parent for file in sorted(lab.regions.glob("*/sites.csv")))
    return sorted(found, key=_size)


def _solve(lab: Lab, folder: Path, limit: float) -> bool:
    tables = ("--sites", folder / "sites.csv", "--customers", folder / "customers.csv")
    run = timed(lab.uflh, "solve", *tables, "--threads", 2, "--time-limit", limit, "--json", "--quiet")
    result = json.loads(run.output)
    proved: bool = result["status"] == "optimal"
    gap = "proved" if proved else "no bound" if result["gap"] is None else f"{result['gap']:.3%}"
    row(folder.name, *_size(folder), limit, f"{run.seconds:.1f}", f"{result['cost']:.2f}", len(result["open"]), gap, f"{run.megabytes:.0f}")
    return proved


def gaps(lab: Lab) -> None:
    """Each region gets the time of the first size that has as many customers, loading included."""
    header(*COLUMNS)
    for folder in _folders(lab):
        customers = _size(folder)[1]
        _solve(lab, folder, next((limit for (_, most), limit in SECONDS.items() if customers <= most), max(SECONDS.values())))


def reach(lab: Lab) -> None:
    """Ten minutes for each region, up to the first that is not proved."""
    header(*COLUMNS)
    for folder in _folders(lab):
        if not _solve(lab, folder, 600):
            return
