"""The one exception of the package."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any


class Error(Exception):
    """Why there is no answer. It prints as the shell would show it.

    Attributes:
        message: The cause.
        help: The cure, if one is known.
        source: The file that the place is in, or `<input>`.
        line, column: The place, in characters from 1. Both are 0 where there is no text.
        results: What `Session.run` had found before the error.
    """

    __module__ = "gbsh"

    def __init__(
        self,
        message: str,
        help: str | None = None,
        source: str = "",
        line: int = 0,
        column: int = 0,
        shown: str | None = None,
    ) -> None:
        # A subclass may also be an exception of SymPy's, which takes other arguments.
        Exception.__init__(self, message, help, source, line, column, shown)
        self.message = message
        self.help = help
        self.source = source
        self.line = line
        self.column = column
        self.results: Sequence[Any] = ()
        self._shown = shown or f"error: {message}" + (f"\nhelp: {help}" if help else "")

    def __str__(self) -> str:
        return self._shown.removeprefix("error: ")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, {"results": self.results}
