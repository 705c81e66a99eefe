"""Lays out the caller's frames as tables for the program, which alone decides what their columns mean."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _geometry
from ._errors import InputError
from ._text import Column, spell

_COORDINATE_FIELDS = ("lat", "lon", "x", "y", "lat_lon", "lon_lat", "x_y")


@dataclass(frozen=True)
class Table:
    """A copy of a frame, and the columns that stand for it in a file."""

    frame: pd.DataFrame
    columns: list[Column]
    fields: dict[str, str] = field(default_factory=dict)  # what to add to the keyword `columns`
    index_names_rows: bool = False  # as in a matrix


def places(role: str, given: pd.DataFrame, mapped: Mapping[str, str], wanted: set[str], *, by_index: bool) -> Table:
    """Lay out the sites or the customers.

    `mapped` is the caller's `columns`. A level of a MultiIndex is a column too, if its name is `wanted`.
    With `by_index` the index names the rows; otherwise the program chooses between it and the columns.
    """
    frame = given.copy()
    _check_labels(role, frame.index, "index")
    columns, fields = _columns(frame), {}

    if not _maps_any(mapped, role, _COORDINATE_FIELDS, columns):
        coordinates = _geometry.coordinates(role, frame)
        columns = [column for column in columns if column[0] not in coordinates] + list(coordinates.items())
        if _geometry.LATITUDE in coordinates:
            fields = {f"{role}.lat": _geometry.LATITUDE, f"{role}.lon": _geometry.LONGITUDE}

    headings = [heading for heading, _ in columns]
    subject = role.removesuffix("s")
    index: Column = (_free_heading(frame.index, subject, headings), frame.index.to_flat_index())
    levels = [level for level in _levels(frame.index, [*headings, index[0]]) if level[0] in wanted]
    # The program looks for the word Total in a row's first cell.
    laid: list[Column] = [*columns, index] if is_row_numbers(frame.index) else [index, *columns, *levels]
    if by_index and not _maps_any(mapped, role, ("name", subject), laid):
        fields[f"{role}.{subject}"] = f"#{len(laid) if is_row_numbers(frame.index) else 1}"
    return Table(frame, laid, fields)


def links(given: pd.DataFrame) -> Table:
    """Lay out a row for each pair. The index is left out, unless it has names or holds the pairs."""
    frame = given.copy()
    columns = _columns(frame)
    return Table(frame, _levels(frame.index, [heading for heading, _ in columns]) + columns)


def links_or_matrix(given: pd.DataFrame) -> Table:
    """Lay out a frame that the program may find to be either."""
    holds_text = any(dtype.kind not in "iuf" for dtype in given.dtypes)
    if {"customer", "site"} <= set(given.index.names) or (
        is_row_numbers(given.index) and (holds_text or _has_names(given))
    ):
        return links(given)
    return _with_row_names(given)


def matrix(name: str, given: pd.DataFrame, *, by_index: bool) -> Table:
    """Lay out a wide matrix. Its rows are named by the index, or by a first column of names beside row numbers."""
    _check_labels(name, given.columns, "header")
    if not by_index and is_row_numbers(given.index) and _has_names(given):
        return links(given)
    _check_labels(name, given.index, "index")
    return _with_row_names(given)


def _has_names(frame: pd.DataFrame) -> bool:
    """Tell whether the first column holds names, and no costs."""
    heading = spell(frame.columns[0]).casefold()
    return heading in ("customer", "site", "name", "id") or pd.api.types.infer_dtype(frame.iloc[:, 0]) == "string"


def _with_row_names(given: pd.DataFrame) -> Table:
    frame = given.copy()
    # The program takes an unheaded column for row numbers only where it counts up.
    counts = not is_row_numbers(frame.index) or frame.index.equals(pd.RangeIndex(len(frame)))
    corner = spell(frame.index.name) if counts else "index"
    return Table(frame, [(corner, frame.index.to_flat_index()), *_columns(frame)], index_names_rows=True)


def _columns(frame: pd.DataFrame) -> list[Column]:
    return [(spell(label), values) for label, values in frame.items() if not _geometry.is_geometry(values)]


def shape_says(name: str, array: NDArray[Any], sites: Table | None, customers: Table | None) -> str | None:
    """Return what an array's rows must be, if the lengths of the frames allow only one answer."""

    def fits(customer_count: int, site_count: int) -> bool:
        pairs = ((customers, customer_count), (sites, site_count))
        return all(table is None or len(table.frame) == count for table, count in pairs)

    answers = [rows for rows, shape in (("customers", array.shape), ("sites", array.shape[::-1])) if fits(*shape)]
    if not answers:
        tables = {"customers": customers, "sites": sites}
        counts = " and ".join(f"{len(table.frame)} {role}" for role, table in tables.items() if table)
        raise InputError(f"{name}: the array is {array.shape[0]} x {array.shape[1]}, but there are {counts}")
    return answers[0] if len(answers) == 1 else None


def labelled(name: str, array: NDArray[Any], rows: str, sites: Table | None, customers: Table | None) -> pd.DataFrame:
    """Give an array the labels of the frames of sites and customers, or else numbers from 0."""
    other = "sites" if rows == "customers" else "customers"
    tables = {"sites": sites, "customers": customers}
    axes = []
    for role, count, what in ((rows, array.shape[0], "rows"), (other, array.shape[1], "columns")):
        table = tables[role]
        if table is not None and len(table.frame) != count:
            raise InputError(f"{name} has {count} {what}, but there are {len(table.frame)} {role}")
        axes.append(pd.RangeIndex(count) if table is None else table.frame.index)
    return pd.DataFrame(array, index=axes[0], columns=axes[1])


def is_row_numbers(index: pd.Index[Any]) -> bool:
    """Tell an index that only numbers the rows, as pandas does by default."""
    return index.name is None and index.dtype.kind in "iu"


def has_own_names(frame: pd.DataFrame) -> bool:
    """Tell whether to leave the naming of sites to the program, so that messages show no bare row numbers."""
    names = [values for label, values in frame.items() if spell(label).lower() == "name"]
    return is_row_numbers(frame.index) and all(values.is_unique and not values.hasnans for values in names)


def _check_labels(name: str, labels: pd.Index[Any], what: str) -> None:
    if labels.has_duplicates:
        label = labels[labels.duplicated()].tolist()[0]
        raise InputError(f"{name}: the {what} has a duplicate, {label!r}; each label may stand only once")
    if not isinstance(labels, pd.MultiIndex) and labels.hasnans:
        raise InputError(f"{name}: the {what} has no label (NaN) at position {np.flatnonzero(labels.isna())[0]}")


def _levels(index: pd.Index[Any], taken: list[str]) -> list[Column]:
    """Return the levels of an index as columns, apart from row numbers and those that the frame has too."""
    if is_row_numbers(index):
        return []
    names: list[Hashable] = [f"level_{k}" if name is None else name for k, name in enumerate(index.names)]
    return [(spell(name), index.get_level_values(k)) for k, name in enumerate(names) if spell(name) not in taken]


def _free_heading(index: pd.Index[Any], subject: str, taken: list[str]) -> str:
    """Return a heading for the index that no column has."""
    heading = "index" if is_row_numbers(index) else spell(index.name) or subject
    while heading.casefold() in map(str.casefold, taken):
        heading = "index" if not heading.startswith("index") else heading + "_"
    return heading


def _maps_any(mapped: Mapping[str, str], role: str, fields: tuple[str, ...], columns: list[Column]) -> bool:
    """Tell whether the caller's `columns` gives one of the fields a column of this table."""
    headings = {heading.casefold() for heading, _ in columns}
    shared = (mapped[field].casefold() for field in fields if field in mapped)
    return any(f"{role}.{field}" in mapped for field in fields) or any(
        heading in headings or heading.split("+")[0] in headings for heading in shared
    )
