"""Shows the program's progress lines: in place in a notebook or on a terminal, and as a log elsewhere."""

from __future__ import annotations

import importlib
import re
import shutil
import sys
from typing import Any

_PROGRESS_LINE = re.compile(r"(?:\d+ open)? *(\d+\.\d)s ")
_QUIET_SECONDS = 0.5  # work that ends sooner shows nothing


class Progress:
    def __init__(self) -> None:
        self._display: Any = None  # the notebook's output that holds the line
        self._width = 0  # of the line on a terminal

    def show(self, line: str) -> None:
        """Show a line of the program's standard error, if it tells of progress."""
        match = _PROGRESS_LINE.match(line)
        if not match or float(match[1]) < _QUIET_SECONDS or sys.stderr is None:
            return
        if self._display:
            self._display.update({"text/plain": line}, raw=True)
        elif _in_notebook():
            self._display = importlib.import_module("IPython.display").DisplayHandle()
            self._display.display({"text/plain": line}, raw=True)
        elif sys.stderr.isatty():
            self._width = shutil.get_terminal_size().columns - 1
            self._draw(line)
        else:
            print(line, file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._display:
            self._display.update({"text/plain": ""}, raw=True)
        if self._width:
            self._draw("")

    def _draw(self, line: str) -> None:
        print(f"\r{line:{self._width}.{self._width}}\r", end="", file=sys.stderr, flush=True)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")
