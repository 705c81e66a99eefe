"""Finds the caller's own labels for the sites and customers that the program names."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from ._errors import Error
from ._tables import Table
from ._text import spell

_MOST_COLUMNS = 100  # a table with more is a matrix, whose names come first


def own_rows(role: str, table: Table, count: int) -> pd.DataFrame:
    """Return a frame of sites or customers, which the program has read in order, perhaps but for a row of totals."""
    if count and len(table.frame) - count not in (0, 1):
        raise Error(f"{role}: the program read {count} of {len(table.frame)} rows")
    return table.frame


def find(role: str, names: Sequence[str], tables: Sequence[Table]) -> pd.Index[Any]:
    """Return the labels that were spelt as these names in links or a matrix. Names from a file stay text."""
    subject = role.removesuffix("s")
    candidates = [labels for table in tables for labels in _candidates(table) if len(labels) >= len(names)]
    for labels in sorted(candidates, key=lambda labels: (len(labels), labels.name != subject)):
        positions = {name_of(label): k for k, label in enumerate(labels.tolist())}
        if all(name in positions for name in names):
            return labels.take([positions[name] for name in names])
    return pd.Index(names, name=subject)


def _candidates(table: Table) -> Iterator[pd.Index[Any]]:
    """Yield each set of labels in a table that could name sites or customers."""
    if table.index_names_rows:
        yield table.frame.index
    yield table.frame.columns
    for heading, values in table.columns[:_MOST_COLUMNS]:
        yield pd.Index(values.unique(), name=heading or None, tupleize_cols=False)


def name_of(label: object) -> str:
    """Return the name that the program makes of a label."""
    return unicodedata.normalize("NFC", spell(label).replace("\u00a0", " ").strip())
