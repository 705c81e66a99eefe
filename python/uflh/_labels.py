"""Finds the caller's own labels for the sites and customers that the program names."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from ._errors import Error
from ._tables import Table
from ._text import spell


def own_rows(role: str, table: Table, count: int) -> pd.DataFrame:
    """Return the rows of a frame of sites or customers that the program read, which keeps their order."""
    if count and len(table.frame) - count not in (0, 1):  # it skips a last row of totals
        raise Error(f"{role}: the program read {count} of {len(table.frame)} rows")
    return table.frame.iloc[: count or None]


def find(role: str, names: Sequence[str], tables: Sequence[Table]) -> pd.Index[Any]:
    """Return the labels that were spelt as these names in links or a matrix. Names from a file stay text."""
    subject = role.removesuffix("s")
    candidates = [labels for table in tables for labels in _candidates(table) if len(labels) >= len(names)]
    for labels in sorted(candidates, key=lambda labels: (len(labels), labels.name != subject)):
        positions = {_as_read(spell(label)): k for k, label in enumerate(labels.tolist())}
        if all(name in positions for name in names):
            found = labels.take([positions[name] for name in names])
            return found
    return pd.Index(names, name=subject)


def _candidates(table: Table) -> Iterator[pd.Index[Any]]:
    """Yield each set of labels in a table that could name sites or customers."""
    frame = table.frame
    is_matrix = len(table.columns) > len(frame.columns) and table.columns[0][1].equals(frame.index.to_flat_index())
    if is_matrix:
        yield frame.index
    yield frame.columns
    for heading, values in table.columns:
        if values.dtype.kind != "f" or not is_matrix or len(table.columns) < 20:
            yield pd.Index(values, name=heading or None, tupleize_cols=False).dropna().unique()


def _as_read(text: str) -> str:
    return unicodedata.normalize("NFC", text.replace("\u00a0", " ").strip())
