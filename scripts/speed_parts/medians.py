"""Published p-median instances."""

from __future__ import annotations

import csv
import sys

from .lab import Argument, Lab, Reference, Solve, header, row

COLUMNS = ("File", "p", "Seconds", "Nodes", "Above the optimum", "Gap left", "Memory, MB")


def published(lab: Lab, folder: str) -> list[dict[str, str]]:
    with open(lab.data / folder / "values.csv", newline="") as table:
        return list(csv.DictReader(table))


def measure(lab: Lab, folder: str, line: dict[str, str], limit: float, *more: object, gap: float = 0) -> Solve:
    """Solves on two threads, holds the result against the optimum, and prints a row that ends with more cells."""
    reference = Reference(f"{folder}/{line['file']}", float(line["cost"]), optimal=True)
    flags: tuple[Argument, ...] = ("--rounding", "down", "--max-open", line["open"]) if folder == "tsplib" else ()
    solve = lab.solve(lab.data / reference.file, *flags, "--threads", 2, "--time-limit", limit, "--gap", gap)
    if solve.optimal:
        reference.check("uflh", solve.cost)
    elif not solve.cost * (1 - solve.gap) - 1e-3 <= reference.cost <= solve.cost:
        sys.exit(f"{reference.file}, p = {line['open']}: {solve} rules out the optimum {reference.cost}")
    row(line["file"], line["open"], f"{solve.seconds:.2f}", solve.nodes, f"{solve.cost / reference.cost - 1:.3%}",
        "proved" if solve.optimal else f"{solve.gap:.3%}", f"{solve.megabytes:.0f}", *more)
    return solve


def graphs(lab: Lab) -> None:
    header(*COLUMNS)
    for line in published(lab, "pmed"):
        measure(lab, "pmed", line, 40)


def points(lab: Lab) -> None:
    """The rows up to 5,934 points that were published with at most 100 s, for 40 s each."""
    print("\nThe published seconds are from one thread of another machine.")
    header(*COLUMNS, "Published seconds")
    solves = [
        measure(lab, "tsplib", line, 40, line["published_seconds"])
        for line in published(lab, "tsplib")
        if line["file"] != "usa13509.tsp" and float(line["published_seconds"] or "inf") <= 100
    ]
    print(f"\n{sum(solve.optimal for solve in solves)} of {len(solves)} proved; the slowest took "
          f"{max(solve.seconds for solve in solves):.1f} s, and the largest {max(solve.megabytes for solve in solves):.0f} MB.")


def usa(lab: Lab) -> None:
    """The time to a gap of 0.1%."""
    header(*COLUMNS, "Published seconds")
    for line in published(lab, "tsplib"):
        if line["file"] == "usa13509.tsp" and line["open"] in ("100", "2000"):
            measure(lab, "tsplib", line, 300, line["published_seconds"], gap=0.001)
