"""Turns a call's keywords into files and arguments."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _tables
from ._errors import InputError, Question, Unsettled
from ._flags import COLUMN_RULES, flag_of, pairs, path_text, to_flags
from ._results import Result
from ._tables import Table
from ._text import Dialect, quote, spell

_MAIN = ("data", "links", "costs")  # the program's FILE, under each of its names
_MATRICES = ("costs", "preferences", "scores")
_SITE_LISTS = ("force_open", "force_closed", "open", "baseline")
_RESULTS = ("start", "solution")


class Request:
    """The frames of one call as tables, and its other keywords."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.keywords = {keyword: value for keyword, value in given.items() if value is not None}
        self.tables: dict[str, Table] = {}
        reserved = self.keywords.keys() & {"help", "h", "json"}  # they would change what the program prints
        if reserved:
            raise TypeError(f"unknown keyword {min(reserved)}")
        main = [name for name in _MAIN if name in self.keywords]
        if len(main) > 1:
            raise TypeError(f"give only one of the first argument, links and costs, not both {main[0]} and {main[1]}")
        if not main and not {"sites", "customers"} & self.keywords.keys():
            raise TypeError("give links, a matrix or an instance's file, or else sites and customers with coordinates")
        if isinstance(self.keywords.get("data"), np.ndarray):
            self.keywords["costs"] = self.keywords.pop("data")
        self._take_places()
        self._take_pairs()

    def _take_frame(self, name: str) -> pd.DataFrame | None:
        """Take a keyword that holds a table off the keywords, unless it names a file."""
        value = self.keywords.get(name)
        if value is None or isinstance(value, str | os.PathLike):
            return None
        del self.keywords[name]
        if isinstance(value, np.ndarray) and name in _MATRICES:
            value = self._labelled(name, value)
        if isinstance(value, pd.Series):
            value = value.to_frame()
        if not isinstance(value, pd.DataFrame):
            kinds = "a DataFrame, an array" if name in ("data", *_MATRICES) else "a DataFrame"
            raise TypeError(f"{name} must be {kinds} or a path, not {type(value).__name__}")
        if len(value) == 0 or (len(value.columns) == 0 and name not in ("sites", "customers")):
            raise InputError(f"{name}: the frame is empty")
        return value

    def _take_places(self) -> None:
        given = [self.keywords[name] for name in {*_MAIN, *_MATRICES} if name in self.keywords]
        arrays = any(isinstance(value, np.ndarray) for value in given)
        mapped = pairs(self.keywords.get("columns"))
        wanted = {heading for _, heading in mapped}
        wanted |= {heading for rule in COLUMN_RULES for heading, _ in pairs(self.keywords.get(rule))}
        for role in ("sites", "customers"):
            frame = self._take_frame(role)
            if frame is not None:
                by_index = arrays or not (given or (role == "sites" and _tables.has_own_names(frame)))
                self.tables[role] = _tables.places(role, frame, dict(mapped), wanted, by_index=by_index)

    def _take_pairs(self) -> None:
        for name in ("data", "links", *_MATRICES):
            is_array = isinstance(self.keywords.get(name), np.ndarray)
            frame = self._take_frame(name)
            if frame is None:
                continue
            if name == "data":
                self.tables[name] = _tables.links_or_matrix(frame)
            elif name == "links":
                self.tables[name] = _tables.links(frame)
            else:
                self.tables[name] = _tables.matrix(name, frame, by_index=is_array)
                self.keywords.setdefault("row_names", "first")

    def _labelled(self, name: str, array: NDArray[Any]) -> pd.DataFrame:
        if array.ndim != 2:
            raise InputError(f"{name}: a matrix has two dimensions, and this array has the shape {array.shape}")
        for role in ("sites", "customers"):
            if role in self.keywords:
                raise InputError(f"{name}: an array has no names to match with a file; give {role} as a DataFrame")
        sites, customers = self.tables.get("sites"), self.tables.get("customers")
        rows = self.keywords.get("rows") or _tables.shape_says(name, array, sites, customers)
        if rows is None:
            choices = [{"rows": "customers"}, {"rows": "sites"}]
            text = f"{name}: nothing says what the rows of this {array.shape[0]} x {array.shape[1]} array are"
            text += "".join(f"\n  if they are {choice['rows']}, give: rows={choice['rows']!r}" for choice in choices)
            raise Unsettled(text, [Question(text, choices)], choices)
        self.keywords["rows"] = rows
        return _tables.labelled(name, array, rows, sites, customers)

    def write(self, command: str, folder: str) -> list[str]:
        """Write the files into a folder, and return the program's arguments."""
        keywords = dict(self.keywords)
        dialect = Dialect.of(keywords.get("separator"), keywords.get("decimal"))
        for name, table in self.tables.items():
            keywords[name] = Path(folder, name)
            dialect.write(keywords[name], table.columns)
        for name in _RESULTS:
            if isinstance(keywords.get(name), Result):
                text, keywords[name] = json.dumps(keywords[name].json), Path(folder, name)
                keywords[name].write_text(text, encoding="utf-8")

        own, flags, files = ["--json", f"--frames={folder}"], ["--json"], []
        for keyword, value in keywords.items():
            if keyword not in _SITE_LISTS and isinstance(value, str) and value == "-":
                raise InputError(f"{keyword}: a call has no standard input or output; give a path")
            if keyword in _MAIN:
                files.append(path_text(value))
            elif keyword in _SITE_LISTS and not isinstance(value, os.PathLike):
                rows, text = self._site_list(keyword, value)
                own += [f"--site-rows={flag_of(keyword)[2:]}={','.join(map(str, rows))}"] if rows else []
                flags.append(f"{flag_of(keyword)}={text}")
            else:
                flags += to_flags(keyword, value)
        for table in self.tables.values():
            flags += to_flags("columns", table.fields)
        return ["__python", *own, "--", command, *flags, "--", *files]

    def _site_list(self, keyword: str, value: object) -> tuple[list[int], str]:
        """Return the positions of the sites that are labels of their frame, and the names of the others."""
        index = self.tables["sites"].frame.index if "sites" in self.tables else pd.Index([])
        position = {label: k for k, label in enumerate(index.tolist())}
        if isinstance(value, Result):
            value = value.open
        if isinstance(value, str) and value not in position:
            return [], value  # as on the command line
        is_label = isinstance(value, str | tuple) and value in position
        labels = list(value) if isinstance(value, Iterable) and not is_label else [value]
        if any(isinstance(label, bool | np.bool_) for label in labels):
            raise TypeError(f"{keyword} takes labels, not a mask: give sites.index[mask]")
        absent = [label for label in labels if label not in position]
        if not absent:
            return [position[label] for label in labels], ""
        # Text may be the names that a column gives the sites. A number among those could pass for a label.
        if position and (len(absent) < len(labels) or not all(isinstance(label, str) for label in labels)):
            raise InputError(f"{keyword}: {absent[0]!r} is not in the index of sites")
        return [], ",".join(quote(spell(label)) for label in labels)
