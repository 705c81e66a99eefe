"""The keywords of each call, for type checkers and editors.

At run time the program is the judge: a keyword is passed on as the flag of its name. A test holds these lists
against the program's flags.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import timedelta
from os import PathLike
from typing import Any, Literal, TypeAlias, TypedDict

import pandas as pd
from numpy.typing import NDArray

from ._results import Result

File: TypeAlias = str | PathLike[str]
Frame: TypeAlias = pd.DataFrame | pd.Series
Data: TypeAlias = File | Frame | NDArray[Any]
Sites: TypeAlias = Hashable | Iterable[Hashable]
Time: TypeAlias = float | str | timedelta
Limits: TypeAlias = Mapping[str, float] | str | Sequence[str]


class Input(TypedDict, total=False):
    """What to read, how to read it, and the rules."""

    links: File | Frame | None
    costs: Data | None
    sites: File | Frame | None
    customers: File | Frame | None
    preferences: Data | None
    scores: Data | None

    format: str | None
    columns: Mapping[str, Hashable | list[Hashable]] | str | Sequence[str] | None
    sheet: Mapping[str, str] | str | None
    encoding: str | None
    separator: str | None
    decimal: Literal["point", "comma"] | None
    rows: Literal["customers", "sites"] | None
    row_names: Literal["first", "none"] | None
    exact_names: bool
    west_positive: bool
    no_route: float | Literal["none"] | None
    gaps: Literal["fill", "keep"] | None
    formulas: Literal["stored"] | None
    competitors: Literal["ignore"] | None

    fixed_cost: float | None
    rate: float | None
    unserved_cost: float | None
    unserved_rate: float | None
    unit: Literal["km", "mi"] | None
    rounding: Literal["nearest", "down", "up", "none"] | None
    ties: Literal["optimistic", "pessimistic"] | None
    consider_within: float | None
    consider_nearest: int | None

    min_open: int | None
    max_open: int | None
    force_open: Sites
    force_closed: Sites
    max_total: Limits | None
    min_total: Limits | None
    max_per: Limits | None
    min_per: Limits | None
    capacity: float | None
    min_load: float | None
    capacities: Literal["enforce", "ignore"] | None
    min_served: float | None
    max_distance: float | None
    cover: float | None
    baseline: Result | File | Sites
    max_changes: int | None


class Output(Input, total=False):
    output: File | None
    report: File | None
    price_of_ignoring: bool


class Run(Output, total=False):
    time_limit: Time | None
    start: Result | File | None
    method: Literal["vns", "tabu", "both"] | None
    seed: int | None
    threads: int | None
    quiet: bool


class Exact(Run, total=False):
    gap: float | None
    engine: Literal["builtin", "highs"] | None
    model: str | int | None


class Solve(Exact, total=False):
    proof: File | None
    checkpoint: File | None
    checkpoint_every: Time | None
    alternatives: int | None
    objective: Literal["cost", "worst-distance"] | None


class Search(Run, total=False):
    iterations: int | None
    target: float | None


class Evaluate(Output, total=False):
    open: Sites
    solution: Result | File | None


class Verify(Input, total=False):
    proof: File
