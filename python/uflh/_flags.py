"""Turns keywords into the program's flags, and flags back into keywords."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from typing import Any

import numpy as np

from ._text import spell


def flag_of(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def keyword_of(flag: str) -> str:
    return flag.removeprefix("--").replace("-", "_")


def to_flags(keyword: str, value: object) -> list[str]:
    """Return the arguments for a keyword. A mapping or a list repeats the flag; None and False leave it out."""
    if isinstance(value, bool | np.bool_):
        return [flag_of(keyword)] if value else []
    return [f"{flag_of(keyword)}={text}" for text in _texts(value)]


def _texts(value: object) -> list[str]:
    if value is None:
        return []
    if isinstance(value, os.PathLike):
        return [os.fsdecode(value)]
    if isinstance(value, timedelta):
        return [spell(value.total_seconds())]
    if isinstance(value, float) and math.isnan(value):
        return ["NaN"]
    if hasattr(value, "items"):
        return [f"{spell(key)}={_entry(item)}" for key, item in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [text for item in value for text in _texts(item)]
    return [spell(value)]


def _entry(item: object) -> str:
    if item is None:
        return "none"
    return "+".join(map(spell, item)) if isinstance(item, list) else spell(item)


def pairs(value: object) -> dict[str, str]:
    """Return the entries of a keyword such as `columns`, given as a mapping or as text: "site=name,cost=km"."""
    if isinstance(value, Mapping):
        return {spell(key): _entry(item) for key, item in value.items()}
    entries: dict[str, str] = {}
    key = ""
    for item in filter(None, ",".join(_texts(value)).split(",")):
        if "=" in item:
            key, _, entries[item.partition("=")[0]] = item.partition("=")
        else:  # a comma inside a heading
            entries[key] = entries.get(key, "") + "," + item
    return entries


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
            keywords[keyword] = pairs(keywords.get(keyword, given.get(keyword))) | pairs(text)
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
