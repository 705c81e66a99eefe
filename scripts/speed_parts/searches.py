"""The speed of the heuristics, of loading, and of the inner loops."""

from __future__ import annotations

import csv
import json
import re
from pathlib import Path

from .lab import Lab, Reference, header, row, timed

METHODS = ("both", "vns", "tabu")
SEEDS = 10


def hit_rates(lab: Lab) -> None:
    """For each method: the runs that reached the reference in time, and the worst file's hits."""
    header("Files", "Limit, s", *METHODS)
    groups = {
        "preferences, proven": ([r for r in lab.references("^preferences/") if r.optimal], 0.1),
        "mosel": (lab.references("^mosel/"), 0.1),
        "500x500 and 1000x1000": (lab.references("500x500|1000x1000"), 5),
        "ufllib, Gap": (lab.references("/gap-"), 2),
        "ufllib, projective planes": (lab.references("/fpp/"), 2),
        "ufllib, the rest": (lab.references("^ufllib/(?!gap-|fpp/)"), 2),
    }
    for number, (name, (references, limit)) in enumerate(groups.items()):
        hits, cells = _campaign(lab, lab.scratch / f"campaign-{number}", references, limit), []
        for method in METHODS:
            cells.append(f"{sum(hits[method])}/{SEEDS * len(references)}, worst {min(hits[method])}")
        row(name, limit, *cells)


def _campaign(lab: Lab, folder: Path, references: list[Reference], limit: float) -> dict[str, list[int]]:
    suite = folder.with_suffix(".csv")
    with open(suite, "w", newline="") as file:
        rows = [(lab.data / r.file, r.cost, "optimal" if r.optimal else "best-known") for r in references]
        csv.writer(file).writerows([("file", "cost", "kind"), *rows])
    flags = ["--seeds", SEEDS, "--time-limit", limit, "--jobs", 1, "--stop-at-reference", "--quiet"]
    timed(lab.uflh, "bench", suite, "--methods", ",".join(METHODS), "--output", folder, *flags)
    with open(folder / "instances.csv", newline="") as file:
        table = list(csv.DictReader(file))
    return {method: [int(r["hits"]) for r in table if r["method"] == method] for method in METHODS}


def rugged(lab: Lab) -> None:
    """Whole runs of 2 s on one thread, against the best of them and of a run of 30 s on two."""
    header("euclid 1000 × 1000, seed", "Best known", "Runs that reach it", "Worst run, above it")
    file = lab.scratch / "rugged.uflp"

    def search(seed: int, threads: int, limit: float) -> float:
        flags = ("--seed", seed, "--threads", threads, "--time-limit", limit, "--json", "--quiet")
        return float(json.loads(timed(lab.uflh, "search", file, *flags).output)["cost"])

    for instance in range(106, 111):
        timed(lab.uflh, "generate", "euclid", "--sites", 1000, "--customers", 1000, "--seed", instance, "--output", file)
        costs = [search(seed, 1, 2) for seed in range(1, SEEDS + 1)]
        best = min(search(0, 2, 30), *costs)
        row(instance, f"{best:.0f}", f"{costs.count(best)}/{SEEDS}", f"{max(costs) / best - 1:.2%}")


def scale(lab: Lab) -> None:
    """Loading is a whole `uflh eval`; the search is a whole `uflh search` of one iteration, on two threads."""
    header("Instance", "File, MB", "Loaded, s", "MB/s", "Local optimum, s", "Peak bytes per entry")
    for sites, customers, listed in ((1581, 1581, 1581), (5000, 5000, 5000), (5000, 20_000, 50), (5000, 200_000, 50)):
        dense = listed == sites
        file = lab.scratch / ("large.uflp" if dense else "large.json")
        timed(lab.uflh, "generate", "euclid", "--sites", sites, "--customers", customers, "--nearest", listed, "--output", file)
        loaded = sorted(timed(lab.uflh, "eval", file, "--open", 1, "--unserved-cost", 0).seconds for _ in range(3))[1]
        search = timed(lab.uflh, "search", file, "--iterations", 1, "--threads", 2, "--quiet")
        assert "iteration limit" in search.output
        size, name = file.stat().st_size / 1e6, f"{sites} × {customers}, " + ("dense" if dense else f"lists of {listed}")
        per_entry = search.megabytes * 1e6 / (customers * listed)
        row(name, f"{size:.0f}", f"{loaded:.2f}", f"{size / loaded:.0f}", f"{search.seconds:.2f}", f"{per_entry:.0f}")


def kernels(_: Lab) -> None:
    header("Go benchmark", "µs", "Also")
    packages = ("./internal/delta", "./exact/branch/internal/...", "./formats", "./formats/table")
    output = timed("go", "test", "-p", 1, "-run", "^$", "-bench", ".", "-benchtime", "0.5s", *packages).output
    for name, nanoseconds, rest in re.findall(r"^Benchmark(\S+?)(?:-\d+)?\s+\d+\s+([\d.]+) ns/op(.*)$", output, re.MULTILINE):
        row(name, f"{float(nanoseconds) / 1000:.1f}", " ".join(rest.split()[:2]))
