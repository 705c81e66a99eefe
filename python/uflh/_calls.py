"""The five calls. Each is one run of the program's command of that name."""

from __future__ import annotations

import tempfile
import warnings
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, Unpack

from . import _keywords as kw
from . import _program
from ._errors import Error
from ._messages import Wording
from ._progress import Progress
from ._request import Request
from ._results import Answer, Result, Sweep, Verification

_T = TypeVar("_T")
_EXIT_USAGE = 2


def solve(data: kw.Data | None = None, /, **keywords: Unpack[kw.Solve]) -> Result:
    """Search for a plan, then prove the best one optimal.

    Costs come from one of these, each a DataFrame or a path:

    - `links`, with a row for each customer and site;
    - `costs`, a wide matrix, which may also be a NumPy array;
    - the coordinates of `sites` and `customers`, which may be GeoDataFrames of points.

    The first argument may be links, a matrix or an instance's file. `sites` and `customers` also give fixed costs,
    demands and rules. Every other keyword is a flag of ``uflh solve --help``, such as ``max_open=5``,
    ``force_open=[label]``, ``max_total={"fixed_cost": 50_000}``, ``columns={"demand": "POP"}`` or ``time_limit=60``.

    A time limit or an interrupt returns the best plan so far, and infeasibility is a status. Input that could mean
    two things raises `Unsettled`, and faulty input `InputError`.
    """
    return _call("solve", data, keywords, Result)


def search(data: kw.Data | None = None, /, **keywords: Unpack[kw.Search]) -> Result:
    """Find a good plan by local search, without a proof. The input is as for `solve`."""
    return _call("search", data, keywords, Result)


def sweep(data: kw.Data | None = None, /, **keywords: Unpack[kw.Exact]) -> Sweep:
    """Prove the best plan for each number of open sites from `min_open` to `max_open`. The input is as for `solve`."""
    return _call("sweep", data, keywords, Sweep)


def evaluate(data: kw.Data | None = None, /, **keywords: Unpack[kw.Evaluate]) -> Result:
    """Recount the plan that opens the sites in `open`, or check the result in `solution`. The input is as for `solve`.

    A plan that breaks a rule has the status "infeasible". What a check finds is in `mismatches`.
    """
    return _call("eval", data, keywords, Result)


def verify(data: kw.Data | None = None, /, **keywords: Unpack[kw.Verify]) -> Verification:
    """Check the file `proof` that `solve` wrote, without trusting the engine. Give the input as `solve` had it."""
    return _call("verify", data, keywords, Verification)


def _call(command: str, data: object, keywords: Mapping[str, Any], make: Callable[[Answer], _T]) -> _T:
    request, progress = Request({"data": data, **keywords}), Progress()
    with tempfile.TemporaryDirectory(prefix="uflh-frames-") as folder:
        try:
            outcome = _program.run(request.write(command, folder), progress.show)
        finally:
            progress.close()
    indexes = {name: table.frame.index for name, table in request.tables.items()}
    wording = Wording(folder, indexes, {keyword: keywords.get(keyword) for keyword in ("columns", "sheet")})

    reply = outcome.reply
    if reply is None or "document" not in reply.head:
        if outcome.interrupted:
            raise KeyboardInterrupt
        if reply is None:
            raise Error(f"the uflh program ended with code {outcome.code}: {_complaint(outcome.log)}")
        raise wording.error(reply.head)

    made = make(Answer(reply, request.tables, wording.reword))
    if outcome.code == _EXIT_USAGE:
        error = Error(wording.reword(_complaint(outcome.log)))
        error.result = made
        raise error
    for warning in reply.head["document"]["warnings"]:
        warnings.warn(wording.reword(warning), stacklevel=3)
    return made


def _complaint(log: str) -> str:
    """Return the program's last words, which after a crash are all that it said."""
    return log.rpartition("uflh: ")[2].strip()[:2000] or "it said nothing; the system may have run out of memory"
