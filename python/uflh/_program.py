"""Finds the Go program and runs it. Its side of the exchange is cmd/uflh/python.go."""

from __future__ import annotations

import functools
import importlib.metadata
import json
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import Error

_NAME = "uflh.exe" if sys.platform == "win32" else "uflh"


def program() -> str:
    """Return the path of the program that came with the package, unless UFLH_PROGRAM names another."""
    return os.environ.get("UFLH_PROGRAM") or _installed_program()


@functools.cache
def _installed_program() -> str:
    places = [Path(__file__).parent.parent / "bin" / _NAME]  # where `pip install --target` puts it
    for distribution in importlib.metadata.distributions(name="uflh"):
        places += [Path(file.locate()) for file in distribution.files or () if file.name == _NAME]
    for place in places:
        if place.is_file():
            return str(place.resolve())
    raise Error("the uflh program is missing: install the package again, or set UFLH_PROGRAM to the program's path")


@dataclass(frozen=True)
class Reply:
    """What the program printed: blocks of bytes, and a JSON object that points to them."""

    head: dict[str, Any]
    data: bytes

    def has(self, block: str) -> bool:
        return block in self.head["blocks"]

    def numbers(self, block: str) -> NDArray[np.float64]:
        """Return a block of numbers, which is empty where the program had none to give."""
        start, end = self.head["blocks"].get(block, (0, 0))
        return np.frombuffer(self.data, "<f8", (end - start) // 8, start)

    def customer_names(self) -> list[str]:
        start, end = self.head["blocks"].get("customer names", (0, 0))
        names: list[str] = json.loads(self.data[start:end] or b"[]")
        return names


@dataclass(frozen=True)
class Outcome:
    """How a run ended. `reply` is None where the program printed none."""

    code: int
    reply: Reply | None
    log: str
    interrupted: bool


def run(arguments: Sequence[str], on_line: Callable[[str], None]) -> Outcome:
    """Run the program, and pass on each line of its standard error as it comes.

    The first KeyboardInterrupt asks the program to stop and say what it has. A second kills it, and is raised.
    """
    with _start(arguments) as process:
        assert process.stdin and process.stdout and process.stderr
        printed: list[bytes] = []
        lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        # Threads do the reading, as an interrupt would cut a read short and lose its bytes.
        readers = [
            threading.Thread(target=_read_all, args=(process.stdout, printed), daemon=True),
            threading.Thread(target=_read_lines, args=(process.stderr, lines), daemon=True),
        ]
        log: list[str] = []
        interrupted = False
        try:
            for reader in readers:
                reader.start()
            try:
                _follow(lines, log, on_line)
            except KeyboardInterrupt:
                interrupted = True
                process.stdin.close()
            for reader in readers:
                reader.join()
            process.wait()
        except BaseException:
            process.kill()
            process.wait()
            raise
    while not lines.empty():
        log.append(lines.get() or "")
    data, _, head = printed[0].rpartition(b"\0")
    reply = Reply(json.loads(head), data) if head and process.returncode >= 0 else None
    return Outcome(process.returncode, reply, "\n".join(log), interrupted)


def _start(arguments: Sequence[str]) -> subprocess.Popen[bytes]:
    """Start the program out of reach of the terminal's Ctrl-C, so that Python alone decides when it stops."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW
    pipe = subprocess.PIPE
    return subprocess.Popen(
        [program(), *arguments], stdin=pipe, stdout=pipe, stderr=pipe, process_group=0, creationflags=flags
    )


def _read_all(stream: IO[bytes], into: list[bytes]) -> None:
    into.append(stream.read())


def _read_lines(stream: IO[bytes], into: queue.SimpleQueue[str | None]) -> None:
    try:
        for line in stream:
            into.put(line.decode(errors="replace").rstrip())
    finally:
        into.put(None)


def _follow(lines: queue.SimpleQueue[str | None], log: list[str], on_line: Callable[[str], None]) -> None:
    while True:
        try:
            line = lines.get(timeout=0.1)  # not every interrupt can end a wait
        except queue.Empty:
            continue
        if line is None:
            return
        log.append(line)
        on_line(line)
