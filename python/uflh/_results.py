"""Results, in the caller's own labels."""

from __future__ import annotations

import html
import math
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _labels, _map
from ._program import Reply
from ._tables import Table

Status = Literal["optimal", "feasible", "infeasible", "unknown"]

_SITE_LISTS = ("open", "opened", "closed", "in_every_plan")  # the JSON keys that hold sites' names


class Answer:
    """The program's reply, with the frames that it speaks of. The plans of a sweep share one."""

    def __init__(self, reply: Reply, tables: Mapping[str, Table], reword: Callable[[str], str]) -> None:
        self.reply, self.reword = reply, reword
        self.demand = reply.numbers("demand")
        self.site_names: list[str] = reply.head["sites"] or []
        self.sites = _places("sites", len(self.site_names), lambda: self.site_names, tables)
        self.customers = _places("customers", len(self.demand), reply.customer_names, tables)
        self._label_of = dict(zip(self.site_names, self.sites.index.tolist(), strict=False))
        self.names_differ = any(name != _labels.name_of(label) for name, label in self._label_of.items())

    def relabel(self, value: Any) -> Any:
        """Return some of the JSON with the caller's labels in its lists of sites."""
        if isinstance(value, list):
            return [self.relabel(item) for item in value]
        if not isinstance(value, dict):
            return value
        return {
            key: [self._label_of[name] for name in item or ()] if key in _SITE_LISTS else self.relabel(item)
            for key, item in value.items()
        }


def _places(role: str, count: int, names: Callable[[], list[str]], tables: Mapping[str, Table]) -> pd.DataFrame:
    if role in tables:
        return _labels.own_rows(role, tables[role], count)
    pairs = [table for name, table in tables.items() if name not in ("sites", "customers")]
    return pd.DataFrame(index=_labels.find(role, names(), pairs))


class Result:
    """A plan, and what is known of it. Sites and customers go by the labels that the input gave them.

    A number that is unknown is None. `json` holds all that ``--json`` prints but the assignment.
    """

    def __init__(self, answer: Answer, plan: int | None = None) -> None:
        head = answer.reply.head
        document = head["document"] if plan is None else head["document"]["plans"][plan]
        self._answer, self._plan = answer, plan or 0
        self._summary: str = answer.reword(head["plan_summaries"][self._plan])
        self.json: dict[str, Any] = {key: value for key, value in document.items() if key != "assignment"}
        for key in ("notes", "warnings"):
            self.json[key] = [answer.reword(text) for text in document[key]]
        labelled = answer.relabel(self.json)

        self.status: Status = document["status"]
        self.stop_reason: str | None = document["stop_reason"]
        self.cost: float | None = _number(document["cost"])
        self.profit: float | None = _number(document.get("profit"))
        self.lower_bound: float | None = _number(document.get("lower_bound"))
        self.gap: float | None = _number(document.get("gap"))
        self.seconds: float = document["seconds"]
        self.open: list[Hashable] = labelled["open"]
        self.obstacle: str | None = document.get("obstacle")
        self.conflict: list[str] = document.get("conflict") or []
        self.mismatches: list[str] = document.get("mismatches") or []
        self.baseline: dict[str, Any] | None = labelled.get("baseline")
        self.alternatives: list[dict[str, Any]] = labelled.get("alternatives") or []
        self.price_of_ignoring: dict[str, Any] | None = labelled.get("price_of_ignoring")
        self.notes: list[str] = self.json["notes"]
        self.warnings: list[str] = self.json["warnings"]

    @cached_property
    def customers(self) -> pd.DataFrame:
        """The customers, with each one's `site`, its `service_cost`, and its `distance` where those are known.

        An unserved customer has no site, and its unserved cost for a cost. Where a column names the sites, and
        not their index, there is a `site_name` too.
        """
        frame = self._answer.customers.copy()
        frame["site"] = _take(self._answer.sites.index, self._assignment)
        if self._answer.names_differ:
            frame["site_name"] = _take(pd.Index(self._answer.site_names), self._assignment)
        frame["service_cost"] = self._numbers("cost")
        if self._answer.reply.has(f"distance {self._plan}"):
            frame["distance"] = self._numbers("distance")
        return frame

    @cached_property
    def sites(self) -> pd.DataFrame:
        """The sites: whether each is `open`, and the `customers`, the `load` and the `service_cost` that it gets."""
        frame = self._answer.sites.copy()
        served = np.flatnonzero(self._assignment >= 0)
        chosen = self._assignment[served]
        frame["open"] = self._is_open
        frame["customers"] = np.bincount(chosen, minlength=len(frame))
        frame["load"] = np.bincount(chosen, self._answer.demand[served], len(frame))
        frame["service_cost"] = np.bincount(chosen, self._numbers("cost")[served], len(frame))
        return frame

    @cached_property
    def rule_values(self) -> pd.DataFrame:
        """Where the plan stands against each rule: its `value`, `min` and `max`."""
        rules = pd.DataFrame(self.json.get("rule_values") or [], columns=["name", "value", "min", "max"])
        return rules.set_index("name").astype(float)

    @cached_property
    def _is_open(self) -> NDArray[np.bool_]:
        names = set(self.json["open"])
        is_open = np.zeros(len(self._answer.sites), dtype=bool)
        is_open[[k for k, name in enumerate(self._answer.site_names) if name in names]] = True
        return is_open

    @cached_property
    def _assignment(self) -> NDArray[np.intp]:
        """Each customer's site by its position, or -1."""
        return np.nan_to_num(self._numbers("site"), nan=-1).astype(np.intp)

    def _numbers(self, name: str) -> NDArray[np.float64]:
        """Return a number for each customer: NaN without a plan, and in a row of totals."""
        known = self._answer.reply.numbers(f"{name} {self._plan}")
        return np.append(known, np.full(len(self._answer.customers) - len(known), math.nan))

    def __repr__(self) -> str:
        return self._summary.rstrip()

    def _repr_html_(self) -> str:
        summary = f"<pre>{html.escape(repr(self))}</pre>"
        if self.cost is None:
            return summary
        return summary + _map.draw(self._answer.reply, self._is_open, self._assignment)


def _number(value: float | None) -> float | None:
    return None if value is None else float(value)


def _take(labels: pd.Index[Any], positions: NDArray[np.intp]) -> Any:
    """Return the labels at some positions, and a missing value for -1. Integers never become floats."""
    flat = labels.to_flat_index()
    if flat.dtype.kind in "iub" and (positions < 0).any():
        return pd.array(flat.to_numpy()).take(positions, allow_fill=True)
    return flat.array.take(positions, allow_fill=True)


class Sweep(Mapping[int, Result]):
    """The best plan for each number of open sites: ``sweep[4]`` is a `Result`, and `table` compares them all."""

    def __init__(self, answer: Answer) -> None:
        document = answer.reply.head["document"]
        self._summary: str = answer.reword(answer.reply.head["summary"])
        self._plans = {plan["count"]: Result(answer, k) for k, plan in enumerate(document["plans"])}
        self.best_count: int | None = document["best_count"]
        self.in_every_plan: list[Hashable] = answer.relabel({"open": document["in_every_plan"]})["open"]
        self.seconds: float = document["seconds"]
        self.notes: list[str] = [answer.reword(text) for text in document["notes"]]
        self.warnings: list[str] = [answer.reword(text) for text in document["warnings"]]

    @property
    def best(self) -> Result | None:
        """The cheapest plan of all."""
        return None if self.best_count is None else self[self.best_count]

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each count: its status, costs, bound, distances where they are known, and open sites."""
        amounts = ["cost", "fixed_cost", "service_cost", "unserved_cost", "lower_bound", "gap"]
        rows = []
        for plan in self.values():
            row = {"status": plan.status} | {key: plan.json.get(key) for key in amounts}
            row |= {f"{key}_distance": plan.json["travel"][key] for key in ("mean", "worst") if "travel" in plan.json}
            rows.append(row | {"open": plan.open})
        table = pd.DataFrame(rows, index=pd.Index(list(self), name="count"), columns=None if rows else amounts)
        return table.astype(dict.fromkeys(amounts, float))

    def __getitem__(self, count: int) -> Result:
        return self._plans[count]

    def __iter__(self) -> Iterator[int]:
        return iter(self._plans)

    def __len__(self) -> int:
        return len(self._plans)

    def __repr__(self) -> str:
        return self._summary.rstrip()


class Verification:
    """The verdict on a proof. It is true where the proof holds; otherwise `reason` says why not."""

    def __init__(self, answer: Answer) -> None:
        document = answer.reply.head["document"]
        self._summary: str = answer.reply.head["summary"]
        self.json: dict[str, Any] = document
        self.verified: bool = document["verified"]
        self.reason: str | None = answer.reword(document.get("reason", "")) or None
        self.status: Status = document["status"]
        self.cost: float | None = _number(document["cost"])
        self.lower_bound: float | None = _number(document["lower_bound"])
        self.open: list[Hashable] = answer.relabel(document)["open"]

    def __bool__(self) -> bool:
        return self.verified

    def __repr__(self) -> str:
        return (self._summary + (self.reason or "")).rstrip()
