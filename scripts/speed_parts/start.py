"""The time that the program takes before and after its work."""

from __future__ import annotations

from statistics import median

from .lab import ROOT, Argument, Lab, header, row, timed


def start_up(lab: Lab) -> None:
    """Sets the median of 200 runs beside that of a Go program that does nothing."""
    source, empty, with_cgo = lab.scratch / "empty.go", lab.scratch / "empty", lab.scratch / "uflh-cgo"
    source.write_text("package main\n\nfunc main() {}\n")
    timed("go", "build", "-o", empty, source)
    timed("go", "build", "-o", with_cgo, "./cmd/uflh")
    solve = ("solve", ROOT / "examples/small.uflp", "--threads", "1")
    commands: dict[str, tuple[Argument, ...]] = {
        "an empty Go program": (empty,),
        "`uflh --version`": (lab.uflh, "--version"),
        "`uflh solve examples/small.uflp`": (lab.uflh, *solve),
        "the same, built with Go's default for cgo": (with_cgo, *solve),
    }
    header("Whole process", "ms")
    for title, command in commands.items():
        row(title, f"{1000 * median(timed(*command).seconds for _ in range(200)):.1f}")
