"""Spells labels, numbers and whole columns as the text that the program reads, without loss."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Column = tuple[str, "pd.Series[Any] | pd.Index[Any]"]  # a heading and its values

_CELLS_AT_ONCE = 500_000
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]')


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


def _spell_floats(numbers: NDArray[np.float64]) -> list[str]:
    """Like `_spell_float`, but quicker."""
    if np.all((np.trunc(numbers) == numbers) & (np.abs(numbers) < 1e18)):
        return list(map(str, numbers.astype(np.int64).tolist()))
    texts = list(map(repr, numbers.tolist()))
    with np.errstate(all="ignore"):
        hundredths = (np.round(numbers, 2) == numbers) & (np.trunc(numbers) != numbers)
        special = np.flatnonzero(np.isnan(numbers) | (np.round(numbers, 3) == numbers) & ~hundredths)
    for k, number in zip(special.tolist(), numbers[special].tolist(), strict=True):
        texts[k] = _spell_float(number)
    return texts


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
        """Write a table. Its header is row 2 for the program, which counts the line that names the separator."""
        rows, step = len(columns[0][1]), max(1000, _CELLS_AT_ONCE // len(columns))
        arrays = [values.array if isinstance(values, pd.Series) else values for _, values in columns]
        with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
            file.write(f"sep={self.separator}\n")
            file.write(self._line(quote(heading) for heading, _ in columns))
            for start in range(0, rows, step):
                cells = [self._cells(values[start : start + step]) for values in arrays]
                file.write("\n".join(map(self.separator.join, zip(*cells, strict=True))) + "\n")

    def _line(self, cells: Iterable[str]) -> str:
        return self.separator.join(cells) + "\n"

    def _cells(self, values: Any) -> list[str]:
        kind = values.dtype.kind
        if kind in "iu" and not pd.isna(values).any():
            return list(map(str, np.asarray(values).tolist()))
        if kind == "f":
            texts = _spell_floats(values.to_numpy(dtype=np.float64, na_value=np.nan))
            return [quote(text.replace(".", ",")) for text in texts] if self.decimal_comma else texts
        cells = np.asarray(values.astype(object), dtype=object).tolist()
        texts = [cell if type(cell) is str else spell(cell) for cell in cells]
        whole = "".join(texts)
        return list(map(quote, texts)) if self.separator in whole or _NEEDS_QUOTES.search(whole) else texts
