"""Today's program beside the release, and the assortment instances."""

from __future__ import annotations

import json
from pathlib import Path
from statistics import geometric_mean, median

from .lab import RELEASE, Argument, Lab, Reference, header, row, timed
from .medians import published


def build(lab: Lab, commit: str | None, *flags: str) -> Path:
    """Builds a commit, or with None the working tree."""
    program, source = lab.scratch / "-".join(("uflh", commit or "today", *flags)), Path(".")
    if commit:
        source = lab.scratch / commit
        source.mkdir(exist_ok=True)
        timed("git", "archive", "--output", source / "source.tar", commit)
        timed("tar", "-xf", source / "source.tar", "-C", source)
    timed("env", "CGO_ENABLED=0", "go", "build", "-C", source, *flags, "-o", program, "./cmd/uflh")
    return program


def side_by_side(lab: Lab, programs: tuple[Path, Path], reference: Reference, *flags: Argument) -> list[float]:
    """Takes turns until the first has run for five seconds or 75 times, and returns each program's median."""
    seconds: tuple[list[float], list[float]] = ([], [])
    while sum(seconds[0]) < 5 and len(seconds[0]) < 75:
        for program, times in zip(programs, seconds):
            run = timed(program, "solve", lab.data / reference.file, "--json", "--quiet", *flags)
            result = json.loads(run.output)
            reference.check(program.name, result["cost"] if result["status"] == "optimal" else float("inf"))
            times.append(run.seconds)
    return [median(times) for times in seconds]


def compare(lab: Lab, programs: tuple[Path, Path], title: str, pattern: str) -> None:
    pairs = [side_by_side(lab, programs, r, "--threads", 1) for r in lab.references(pattern) if r.optimal]
    ratios = [before / now for before, now in pairs]
    means = (f"{geometric_mean(pair[k] for pair in pairs):.3f}" for k in (0, 1))
    row(title, len(pairs), *means, f"{geometric_mean(ratios):.2f}", f"{min(ratios):.2f}")


def against_release(lab: Lab) -> None:
    header("Files, one thread", "Count", "Release, s", "Now, s", "Ratio", "Least ratio")
    programs = build(lab, RELEASE), lab.uflh
    for sites in (30, 50, 75, 100):
        compare(lab, programs, f"{sites} sites", f"^preferences/.*-{sites}x")
    for folder in ("mosel", "orlib", "ufllib/bilde-krarup", "ufllib/galvao-raggi", "ufllib/mstar"):
        compare(lab, programs, folder, f"^{folder}/")
    portable = build(lab, RELEASE, "-tags=purego"), build(lab, None, "-tags=purego")
    compare(lab, portable, "50 sites, `-tags purego`", "^preferences/.*-50x")


def assortment(lab: Lab) -> None:
    """uflh has two threads. HiGHS gets the published instances with no limit, for at most a minute."""
    header("File", "Limit", "uflh, s", "HiGHS, s", "Published, s")
    for line in published(lab, "assortment"):
        reference = Reference(f"assortment/{line['file']}", float(line["cost"]), optimal=True)
        solve = lab.solve(lab.data / reference.file, "--threads", 2, *(("--max-open", line["max_open"]) if line["max_open"] else ()))
        reference.check("uflh", solve.cost if solve.optimal else float("inf"))
        theirs = ""
        if line["file"].startswith("published") and not line["max_open"]:
            seconds, finished = lab.highs(reference, "2", 60)
            theirs = f"{'' if finished else 'over '}{seconds:.1f}"
        row(line["file"].removesuffix(".json.gz"), line["max_open"] or "none", f"{solve.seconds:.2f}", theirs, line["published_seconds"])
