"""Facility location where customers choose for themselves: DataFrames in, a proved plan out.

    result = uflh.solve(sites=sites, customers=customers, max_open=5)
    result.open, result.cost, result.customers["site"]

The package carries the ``uflh`` program and runs it. Keywords are that program's flags, so
``uflh solve --help`` describes them all.
"""

from ._calls import evaluate, search, solve, sweep, verify
from ._errors import Error, InputError, Question, Unsettled
from ._results import Result, Sweep, Verification

__all__ = [
    "Error",
    "InputError",
    "Question",
    "Result",
    "Sweep",
    "Unsettled",
    "Verification",
    "evaluate",
    "search",
    "solve",
    "sweep",
    "verify",
]
