#!/usr/bin/env python3
"""Solve an MPS file from `uflh export` with SCIP or CP-SAT, on one thread and to a zero gap.

    scripts/rivals.py scip model.mps --time-limit 600
    scripts/rivals.py cp-sat model.mps --json

The solver is installed under .tools/ on first use. The seconds are wall clock,
and cover reading the file and solving it but not starting Python.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal, Optional

TOOLS = Path(__file__).resolve().parent.parent / ".tools"

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Outcome:
    status: Status
    objective: Optional[float]
    lower_bound: Optional[float]
    seconds: float


def use(requirement: str) -> None:
    """Make a pinned package importable, installing it under .tools/ if need be."""
    home = TOOLS / f"{requirement.replace('==', '-')}-{sys.implementation.cache_tag}"
    if not home.is_dir():
        TOOLS.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=TOOLS) as scratch:
            unpacked = Path(scratch) / "packages"
            pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
            subprocess.run(
                [*pip, "--no-warn-conflicts", "--only-binary", ":all:", "--target", str(unpacked), requirement],
                check=True,
                stdout=sys.stderr,
                env={**os.environ, "PIP_ROOT_USER_ACTION": "ignore"},
            )
            unpacked.rename(home)
    sys.path.insert(0, str(home))


def solve_with_scip(path: Path, limit: float) -> Outcome:
    from pyscipopt import Model

    began = time.perf_counter()
    model = Model()
    model.hideOutput()
    model.readProblem(str(path))
    model.setParams({"limits/gap": 0.0, "limits/absgap": 0.0, "limits/time": limit, "lp/threads": 1})
    model.optimize()
    seconds = time.perf_counter() - began

    if model.getStatus() == "infeasible":
        return Outcome("infeasible", None, None, seconds)
    bound = None if model.isInfinity(abs(model.getDualbound())) else model.getDualbound()
    if model.getNSols() == 0:
        return Outcome("unknown", None, bound, seconds)
    return Outcome("optimal" if model.getStatus() == "optimal" else "feasible", model.getObjVal(), bound, seconds)


def solve_with_cp_sat(path: Path, limit: float) -> Outcome:
    from ortools.linear_solver.python import model_builder

    began = time.perf_counter()
    model = model_builder.Model()
    if not model.import_from_mps_file(str(path)):
        raise OSError(f"{path} is not an MPS file")
    # CP-SAT works on integers and would put continuous columns on a grid. Whole
    # y make every column of these models 0 or 1, so the optimum stays the same.
    for index in range(model.num_variables):
        model.var_from_index(index).is_integral = True
    solver = model_builder.Solver("sat")
    solver.set_time_limit_in_seconds(limit)
    solver.set_solver_specific_parameters("num_workers:1 relative_gap_limit:0 absolute_gap_limit:0")
    status = solver.solve(model)
    seconds = time.perf_counter() - began

    if status == model_builder.SolveStatus.INFEASIBLE:
        return Outcome("infeasible", None, None, seconds)
    if status == model_builder.SolveStatus.OPTIMAL:
        return Outcome("optimal", float(solver.objective_value), float(solver.best_objective_bound), seconds)
    if status == model_builder.SolveStatus.FEASIBLE:
        return Outcome("feasible", float(solver.objective_value), float(solver.best_objective_bound), seconds)
    if status == model_builder.SolveStatus.NOT_SOLVED:
        return Outcome("unknown", None, None, seconds)
    raise OSError(f"CP-SAT failed on {path}: {status.name}")


SOLVERS: dict[str, tuple[str, Callable[[Path, float], Outcome]]] = {
    "scip": ("pyscipopt==6.3.0", solve_with_scip),
    "cp-sat": ("ortools==9.15.6755", solve_with_cp_sat),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("solver", choices=SOLVERS)
    parser.add_argument("file", type=Path, help="an MPS file")
    parser.add_argument("--time-limit", type=float, default=600, metavar="SECONDS", help="default: 600")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    arguments = parser.parse_args()
    if not arguments.file.is_file():
        parser.error(f"{arguments.file} is not a file")
    if not 0 < arguments.time_limit < 1e9:
        parser.error("--time-limit wants seconds above zero")

    requirement, solve = SOLVERS[arguments.solver]
    try:
        use(requirement)
        outcome = solve(arguments.file, arguments.time_limit)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"rivals.py: {error}", file=sys.stderr)
        return 2
    fields = {"solver": arguments.solver, "package": requirement, **asdict(outcome)}
    print(json.dumps(fields) if arguments.json else "\n".join(f"{key} {value}" for key, value in fields.items()))
    return 0 if outcome.objective is not None else 1


if __name__ == "__main__":
    sys.exit(main())
