"""Turns keywords into the program's flags, and flags back into keywords."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from typing import Any

import numpy as np
import pandas as pd

from ._text import spell

COLUMN_RULES = ("max_total", "min_total", "max_per", "min_per")
_REPEATED = ("columns", "sheet", *COLUMN_RULES)  # of any other flag, the program would keep the last value
_ALSO_COLUMNS = ("fixed_cost", "capacity", "min_load", "unserved_cost", "unserved_rate")


def flag_of(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def keyword_of(flag: str) -> str:
    return flag.removeprefix("--").replace("-", "_")


def to_flags(keyword: str, value: object) -> list[str]:
    """Return the arguments for a keyword. A mapping or a list repeats the flag; None and False leave it out."""
    if keyword not in _REPEATED and pd.api.types.is_list_like(value):
        hint = "; for one at each site or customer, give their frame a column" if keyword in _ALSO_COLUMNS else ""
        raise TypeError(f"{keyword} takes one value, not a {type(value).__name__}{hint}")
    if isinstance(value, bool | np.bool_):
        return [flag_of(keyword)] if value else []
    return [f"{flag_of(keyword)}={text}" for text in _texts(value)]


def _texts(value: object) -> list[str]:
    if value is None:
        return []
    if isinstance(value, str | os.PathLike):
        return [path_text(value)]
    if isinstance(value, timedelta):
        return [spell(value.total_seconds())]
    if isinstance(value, float | np.floating) and math.isnan(value):
        return ["NaN"]
    if hasattr(value, "items"):
        return [f"{key}={text}" for key, text in _entries(value)]
    if isinstance(value, Iterable):
        return [text for item in value for text in _texts(item)]
    return [spell(value)]


def path_text(value: str | os.PathLike[str]) -> str:
    """Return text as it is, but for a leading ~/, which stands for the home folder as it does in pandas."""
    text = os.fsdecode(value)
    return os.path.expanduser(text) if text.startswith(("~/", "~" + os.sep)) else text


def _entries(mapping: Any) -> list[tuple[str, str]]:
    """Return a mapping's entries as text. A list repeats its key."""
    return [
        (spell(key), "none" if item is None else spell(item))
        for key, value in mapping.items()
        for item in (value if isinstance(value, list) else [value])
    ]


def pairs(value: object) -> list[tuple[str, str]]:
    """Return the entries of a keyword such as `columns`, given as a mapping or as text: "site=name,cost=km"."""
    if hasattr(value, "items"):
        return _entries(value)
    items = re.split(r",(?=[^,]*=)", ",".join(_texts(value)))  # any other comma is inside a heading
    return [(key, text) for key, equals, text in (item.partition("=") for item in items) if equals]


def _as_mapping(entries: Iterable[tuple[str, str]]) -> dict[str, str | list[str]]:
    texts: dict[str, list[str]] = {}
    for key, text in dict.fromkeys(entries):
        texts.setdefault(key, []).append(text)
    return {key: values if len(values) > 1 else values[0] for key, values in texts.items()}


def to_keywords(arguments: Sequence[str], given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the keywords for arguments that the program suggests, keeping the entries of those `given`."""
    keywords: dict[str, Any] = {}
    words = list(arguments)
    while words:
        flag, equals, text = words.pop(0).partition("=")
        keyword = keyword_of(flag)
        if not equals and (not words or words[0].startswith("--")):
            keywords[keyword] = True
            continue
        text = text if equals else words.pop(0)
        if "=" in text:
            keywords[keyword] = _as_mapping(pairs(keywords.get(keyword, given.get(keyword))) + pairs(text))
        else:
            keywords[keyword] = _number_or_text(text)
    return keywords


def _number_or_text(text: str) -> float | str:
    for kind in (int, float):
        try:
            number: float = kind(text)
        except ValueError:
            continue
        if str(number) == text:
            return number
    return text


def as_code(keywords: Mapping[str, object]) -> str:
    return ", ".join(f"{keyword}={value!r}" for keyword, value in keywords.items())
