"""Measures what a call adds to the command, and sets uflh beside spopt. docs/python.md has the figures.

    python python/benchmark.py overhead
    python python/benchmark.py spopt --time-limit 300    # needs `pip install spopt highspy`, and UFLH_DATA

Run it where uflh is installed.
"""

from __future__ import annotations

import argparse
import importlib
import os
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import uflh
from uflh._program import program

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"


def clocks() -> NDArray[np.float64]:
    """Return the wall clock, and the processor time of this process and of those that it has waited for."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return np.array([time.perf_counter(), time.process_time() + children.ru_utime + children.ru_stime])


def seconds(work: Callable[[], object]) -> NDArray[np.float64]:
    began = clocks()
    work()
    return clocks() - began


def spelt(times: NDArray[np.float64]) -> str:
    return f"{times[0]:.3f} s ({times[1]:.3f} s of processor time)"


def places(count: int, seed: int) -> pd.DataFrame:
    """Return points that are spread evenly over a square, with all their digits."""
    rng = np.random.default_rng(seed)
    return pd.DataFrame({"x": rng.uniform(0, 1000, count), "y": rng.uniform(0, 1000, count)})


def customers_of(count: int) -> pd.DataFrame:
    return places(count, 2).assign(demand=np.random.default_rng(3).integers(10, 190, count))


def compare_with_command(title: str, folder: Path, rounds: int, **keywords: Any) -> None:
    """Time the command on a folder's two files, and in turns the call on their frames, up to the result's frames."""
    paths = {role: folder / f"{role}.csv" for role in ("sites", "customers")}
    sites, customers = (pd.read_csv(path, index_col="name") for path in paths.values())
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in (paths | keywords).items()]

    def command() -> object:
        return subprocess.run([program(), "solve", "--quiet", *flags], capture_output=True, check=True)

    def call() -> object:
        result = uflh.solve(sites=sites, customers=customers, quiet=True, **keywords)
        return result.sites, result.customers

    times = [(seconds(command), seconds(call)) for _ in range(rounds)]
    alone, called = np.median(times, axis=0)
    print(f"{title}, medians of {rounds}:\n  command {spelt(alone)}\n  call    {spelt(called)}")


def overhead() -> None:
    compare_with_command("the example, 12 x 72", EXAMPLES, 51, rate=0.5)
    with tempfile.TemporaryDirectory() as folder:
        places(4, 1).assign(fixed_cost=1).to_csv(Path(folder, "sites.csv"), index_label="name")
        customers_of(1_000_000).rename(index="c{}".format).to_csv(Path(folder, "customers.csv"), index_label="name")
        # So few sites make the proof short, and its own scatter small.
        compare_with_command("4 x 1,000,000", Path(folder), 3)


def compare_with_spopt(title: str, distance: NDArray[Any], demand: NDArray[Any], count: int, limit: float) -> None:
    """Solve one p-median problem from the same arrays, whose rows are customers."""
    pulp, locate = importlib.import_module("pulp"), importlib.import_module("spopt.locate")
    began = clocks()
    customers = pd.DataFrame({"demand": demand})
    result = uflh.solve(distance, customers=customers, min_open=count, max_open=count, threads=1, quiet=True)
    print(f"{title}, {count} open:\n  uflh: {spelt(clocks() - began)}, {result.status}, cost {result.cost}")

    began = clocks()
    model = locate.PMedian.from_cost_matrix(distance, demand, p_facilities=count)
    print(f"  spopt's model alone: {spelt(clocks() - began)}")
    model.problem.solve(pulp.HiGHS(msg=False, timeLimit=limit, gapRel=0, threads=1))
    status, cost = pulp.LpSolution[model.problem.sol_status], model.problem.objective.value()
    print(f"  spopt with HiGHS: {spelt(clocks() - began)}, {status}, cost {cost}")


def spopt(limit: float) -> None:
    folder = Path(os.environ["UFLH_DATA"], "planning", "san-francisco")
    trips = pd.read_csv(folder / "SF_network_distance_candidateStore_16_censusTract_205_new.csv")
    distance = trips.pivot_table(index="DestinationName", columns="name", values="distance").to_numpy()
    demand = trips.groupby("DestinationName")["demand"].first().to_numpy()
    compare_with_spopt("San Francisco, 16 x 205", distance, demand, 4, limit)

    sites, customers = places(200, 1).to_numpy(), customers_of(5000)
    distance = np.linalg.norm(customers[["x", "y"]].to_numpy()[:, np.newaxis] - sites, axis=2)
    compare_with_spopt("a map, 200 x 5,000", distance, customers["demand"].to_numpy(), 20, limit)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=["overhead", "spopt"])
    parser.add_argument("--time-limit", type=float, default=300, help="seconds for each of spopt's solves")
    arguments = parser.parse_args()
    if arguments.what == "overhead":
        overhead()
    else:
        spopt(arguments.time_limit)


if __name__ == "__main__":
    main()
