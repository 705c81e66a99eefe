"""The speed of proofs."""

from __future__ import annotations

import json
import re
from concurrent.futures import ThreadPoolExecutor
from statistics import geometric_mean

from .lab import ROOT, Lab, header, row, timed


def against_highs(lab: Lab) -> None:
    header("File", "HiGHS, s", "uflh, s", "Ratio")
    ratios = []
    for reference in lab.references(r"preferences/.*-50x"):
        theirs, finished = lab.highs(reference, "2", 3600)
        ours = lab.prove(reference, threads=1, repeats=9).seconds
        ratios.append(theirs / ours)
        row(reference.name, f"{'' if finished else 'over '}{theirs:.1f}", f"{ours:.3f}", f"{ratios[-1]:.0f}")
    row("geometric mean", "", "", f"{geometric_mean(ratios):.0f}")


def against_rivals(lab: Lab) -> None:
    """SCIP and CP-SAT run at the same time, on one thread each."""
    header("File", "SCIP, s", "CP-SAT, s")
    for reference in lab.references(r"euclid-50x50"):
        path = lab.export(reference, "2")

        def seconds(solver: str) -> str:
            result = json.loads(timed(ROOT / "scripts/rivals.py", solver, path, "--time-limit", 300, "--json").output)
            if result["status"] != "optimal":
                return f"over {result['seconds']:.0f}"
            reference.check(solver, result["objective"])
            return f"{result['seconds']:.1f}"

        with ThreadPoolExecutor() as pool:
            row(reference.name, *pool.map(seconds, ["scip", "cp-sat"]))


def threads(lab: Lab) -> None:
    header("File", "One thread, s", "Two threads, s", "Ratio")
    for reference in lab.references(r"euclid-100x100|capc-100x150"):
        one, two = (lab.prove(reference, count, repeats=3).seconds for count in (1, 2))
        row(reference.name, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}")
    header("Files, two threads", "Count", "Slowest", "Its time, s", "Most memory, MB")
    for folder in ("preferences", "mosel", "orlib", "ufllib/bilde-krarup", "ufllib/galvao-raggi", "ufllib/mstar"):
        solves = {r.name: lab.prove(r, threads=2) for r in lab.references(f"^{folder}/") if r.optimal}
        slowest = max(solves, key=lambda name: solves[name].seconds)
        row(folder, len(solves), slowest, f"{solves[slowest].seconds:.2f}", f"{max(s.megabytes for s in solves.values()):.0f}")


def classical(lab: Lab) -> None:
    header("File", "HiGHS, s", "uflh, s", "Ratio")
    for reference in lab.references(r"^orlib/|/mstar/"):
        small = re.search(r"cap\d", reference.file)
        theirs, finished = lab.highs(reference, "classical", 20, repeats=9 if small else 1)
        ours, over = lab.prove(reference, threads=1, repeats=9 if small else 3).seconds, "" if finished else "over "
        row(reference.name, f"{over}{theirs:.3f}", f"{ours:.3f}", f"{over}{theirs / ours:.1f}")


def frontier(lab: Lab) -> None:
    """Solves the 200x200 files, for at most an hour each."""
    header("Instance", "Two threads, s", "Cost", "Nodes", "Gap left", "Memory, MB")
    for family in ("mild", "euclid"):
        file = lab.data / f"preferences/{family}-200x200-1.uflp"
        solve = lab.solve(file, "--threads", 2, "--time-limit", 3600)
        row(file.stem, f"{solve.seconds:.1f}", f"{solve.cost:.0f}", solve.nodes, f"{solve.gap:.1%}", f"{solve.megabytes:.0f}")
