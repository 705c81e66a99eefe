"""Rewords the program's messages for Python: frames for files, labels for row numbers, keywords for flags."""

from __future__ import annotations

import itertools
import os
import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ._errors import InputError, Question, Unsettled
from ._flags import as_code, keyword_of, to_keywords

_FIRST_ROW = 3  # below the line that names the separator, and the header
_MOST_CHOICES = 100

_QUOTED = r'"(?:[^"\\]|\\.)*"'
_ROW = re.compile(rf"{_QUOTED}|\brow (\d+)(: )?")
_ENTRIES = r""""[\w.]+=[^"]*"|'[\w.]+=[^']*'|[\w.]+=[^\s;]*[^\s;,.:)]"""  # FIELD=HEADING, as a shell takes it
_FLAG = re.compile(rf"{_QUOTED}|'uflh [^']*'|(?<![\w-])(--[a-z][a-z-]*)(?: ({_ENTRIES}))?")
_ADVICE = re.compile(r", add: .*")


@dataclass(frozen=True)
class Wording:
    """What a call's messages must be told: where its frames were written, and their rows' labels."""

    folder: str
    indexes: Mapping[str, pd.Index[Any]]  # by the frame's name, which is also its file's
    given: Mapping[str, Any]  # the call's keywords that a choice may add entries to

    def reword(self, text: str) -> str:
        return "\n".join(_FLAG.sub(_keyword, self._place(line)) for line in text.split("\n"))

    def _place(self, line: str) -> str:
        if not self.folder:
            return line
        prefix = self.folder + os.sep
        first = re.search(re.escape(prefix) + r"(\w+)", line)
        line = line.replace(prefix, "")
        if not first or first[1] not in self.indexes:
            return line
        index = self.indexes[first[1]]

        def label(match: re.Match[str]) -> str:
            if match[1] is None:
                return match[0]
            position = int(match[1]) - _FIRST_ROW
            if 0 <= position < len(index):
                return f"row {index[position : position + 1].tolist()[0]!r}{match[2] or ''}"
            return "" if match[2] else "the header"

        return _ROW.sub(label, line)

    def error(self, printed: Mapping[str, Any]) -> Exception:
        """Return the exception for the program's JSON of an error."""
        if printed["questions"]:
            return self._unsettled(printed["questions"], printed["error"])
        message = self.reword(printed["error"])
        if message.startswith("unknown flag"):
            return TypeError(message.replace("unknown flag", "unknown keyword", 1))
        return InputError(message)

    def _unsettled(self, asked: Sequence[Mapping[str, Any]], whole: str) -> Unsettled:
        questions = [self._question(question["text"], question["choices"] or []) for question in asked]
        combinations = itertools.product(*(question["choices"] or [] for question in asked))
        choices = [
            to_keywords([word for choice in combination for word in choice], self.given)
            for combination in itertools.islice(combinations, _MOST_CHOICES)
        ]
        lines = [question.text for question in questions]
        if len(questions) > 1 and choices:
            lines.append(f"for the first choice in each, give: {as_code(choices[0])}")
        fault = whole.partition(asked[-1]["text"])[2].strip()
        return Unsettled("\n".join([*lines, self.reword(fault)]).strip(), questions, choices)

    def _question(self, text: str, arguments: Sequence[Sequence[str]]) -> Question:
        choices = [to_keywords(choice, self.given) for choice in arguments]
        advice = (f", give: {as_code(choice)}" for choice in choices)
        return Question(_ADVICE.sub(lambda match: next(advice, match[0]), self.reword(text)), choices)


def _keyword(match: re.Match[str]) -> str:
    flag, entries = match[1], match[2]
    if flag is None:
        return match[0]
    try:
        return as_code(to_keywords([flag, *shlex.split(entries)], {})) if entries else keyword_of(flag)
    except ValueError:  # a quote that does not close
        return f"{keyword_of(flag)} {entries}"
