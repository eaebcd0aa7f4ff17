"""`%%gbsh` cells in IPython."""

from __future__ import annotations

import sys
from contextlib import suppress
from typing import Any

from ._bundles import Bundle
from ._cell import run_cell
from ._error import Error
from ._session import Session


class _Outputs:
    def show_display(self, bundle: Bundle) -> None:
        from IPython.display import publish_display_data

        publish_display_data(bundle)

    show_result = show_display

    def show_stream(self, name: str, text: str) -> None:
        (sys.stdout if name == "stdout" else sys.stderr).write(text)


class _CellError(Error):
    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of Python's frames, which say nothing about the cell."""
        return f"error: {self}".splitlines()


def load_ipython_extension(ipython: Any) -> None:
    """What `%load_ext gbsh` calls. All `%%gbsh` cells share one session."""
    if ipython.find_cell_magic("gbsh") is not None:
        return
    session = Session()

    def gbsh(line: str, cell: str) -> None:
        """Runs the cell in the language of gbsh. The ring and the names last from one such cell to the next.

        `-i NAME` binds that name to Python's value first, and `-o NAME` gives its value to Python afterwards. Each
        may be repeated, or take names with commas between them.
        """
        from IPython.core.error import UsageError

        names: dict[str, list[str]] = {"-i": [], "-o": []}
        words = line.split()
        if len(words) % 2 or not set(words[::2]) <= names.keys():
            raise UsageError("%%gbsh takes only `-i NAME` and `-o NAME`; put the statements on the lines below it")
        for flag, listed in zip(words[::2], words[1::2], strict=True):
            names[flag] += listed.split(",")
        if missing := [name for name in names["-i"] if name not in ipython.user_ns]:
            raise UsageError(f"Python has no variable `{missing[0]}`")
        try:
            # The symbols of the values belong to the ring that the cell starts with.
            head, _, _ = cell.lstrip().partition("\n")
            if names["-i"] and head.startswith("ring "):
                session.run(head.partition(";")[0])
            for name in names["-i"]:
                session[name] = ipython.user_ns[name]
            run_cell(session._core, cell, _Outputs())
        except Error as error:
            raise _CellError(*error.args) from None
        for name in names["-o"]:
            if name not in session:
                raise UsageError(f"the cell has not bound `{name}`")
            ipython.user_ns[name] = result = session[name]
            with suppress(Error, ImportError):
                ipython.user_ns[name] = result.to_sympy()

    ipython.register_magic_function(gbsh, "cell", "gbsh")


def register_if_in_ipython() -> None:
    module = sys.modules.get("IPython")
    if module is not None and (ipython := module.get_ipython()) is not None:
        load_ipython_extension(ipython)
