"""The package's exceptions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any


class Error(Exception):
    """A call failed. If it had a result by then, as when its output could not be saved, that is in `result`."""

    result: Any = None


class InputError(Error, ValueError):
    """The input or a keyword is faulty. The message names the place and the cause."""


@dataclass(frozen=True)
class Question:
    """One thing that the input leaves open. Each choice is the keywords that give one answer."""

    text: str
    choices: list[dict[str, Any]]


class Unsettled(InputError):
    """The input could mean several things, which lead to different plans.

    Each of `choices` is keywords that answer all `questions`, the likeliest first. Where the call had
    `columns`, a choice's `columns` holds those too, so it takes their place.
    """

    def __init__(self, message: str, questions: Sequence[Question] = (), choices: Sequence[dict[str, Any]] = ()):
        super().__init__(message)
        self.questions = list(questions)
        self.choices = list(choices)
