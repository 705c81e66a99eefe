"""Spells labels, numbers and whole columns as the text that the program reads, without loss."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Values: TypeAlias = "pd.Series[Any] | pd.Index[Any]"
Column: TypeAlias = tuple[str, Values]  # a heading and its values

_NUMBER = "\0"  # stands in a cell for the next of the table's numbers


def spell(value: object) -> str:
    """Return the text of a label or a cell. Values that pandas finds equal, such as 7 and 7.0, are spelt alike."""
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        return "(" + ", ".join(_spell_part(part) for part in value) + ")"
    if isinstance(value, float | np.floating):
        return _spell_float(float(value))
    if isinstance(value, Decimal):
        return str(int(value)) if value.is_finite() and value == int(value) else _spell_float(float(value))
    return "" if value is None or value is pd.NA or value is pd.NaT else str(value)


def _spell_part(part: object) -> str:
    return repr(str(part)) if isinstance(part, str) else spell(part)


def _spell_float(number: float) -> str:
    if number != number:
        return ""
    if number.is_integer() and abs(number) < 1e18:
        return str(int(number))
    text = repr(number)
    return text + "0" if text[-4:-3] == "." else text  # 1.125 could be read as a thousand, 1.1250 cannot


def quote(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


@dataclass(frozen=True)
class Dialect:
    """How to write CSV. `separator` and `decimal` are meant for the caller's files, but they hold for all."""

    separator: str = ","
    decimal_comma: bool = False

    @staticmethod
    def of(separator: str | None, decimal: str | None) -> Dialect:
        named = {"": ",", "comma": ",", "semicolon": ";", "tab": "\t", r"\t": "\t"}
        given = str(separator or "")
        return Dialect(named.get(given.lower(), given), str(decimal).lower() in ("comma", ","))

    def write(self, path: Path, columns: list[Column]) -> None:
        """Write a table for cmd/uflh/python_numbers.go to finish, which spells numbers far more quickly.

        The header is row 2 for the program, which counts the line that names the separator.
        """
        numbers = [None if self.decimal_comma else _as_floats(values) for _, values in columns]
        cells = [
            self._cells(values) if floats is None else itertools.repeat(_NUMBER, len(floats))
            for (_, values), floats in zip(columns, numbers, strict=True)
        ]
        headings = self._guarded([heading for heading, _ in columns])
        lines = map(self.separator.join, itertools.chain([headings], zip(*cells, strict=True)))
        text = "\n".join([f"sep={self.separator}", *lines, ""])
        path.with_suffix(".cells").write_bytes(text.encode("utf-8-sig", errors="replace"))
        by_column = [floats for floats in numbers if floats is not None]
        np.array(by_column, dtype="<f8").T.copy().tofile(path.with_suffix(".numbers"))

    def _cells(self, values: Values) -> list[str]:
        cells = np.asarray(values.astype(object), dtype=object).tolist()
        texts = [cell if type(cell) is str else spell(cell) for cell in cells]
        if self.decimal_comma and values.dtype.kind == "f":
            texts = [text.replace(".", ",") for text in texts]
        return self._guarded(texts)

    def _guarded(self, texts: list[str]) -> list[str]:
        whole = "".join(texts)
        if any(character in whole for character in (self.separator, _NUMBER, *'",\r\n')):
            return [quote(text.replace(_NUMBER, "\N{REPLACEMENT CHARACTER}")) for text in texts]
        return texts


def _as_floats(values: Values) -> NDArray[np.float64] | None:
    """Return a column of numbers as floats, unless that would change one."""
    if values.dtype.kind not in "iuf":
        return None
    floats: NDArray[np.float64] = values.to_numpy(dtype=np.float64, na_value=np.nan)
    return None if values.dtype.kind != "f" and np.any(np.abs(floats) >= 2**53) else floats
