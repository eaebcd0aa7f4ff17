"""`%%gbsh` cells in IPython."""

from __future__ import annotations

import sys
from typing import Any

from . import _native
from ._bundles import Bundle
from ._cell import METADATA, run_cell
from ._error import Error


class _Outputs:
    def show_display(self, bundle: Bundle) -> None:
        from IPython.display import publish_display_data

        publish_display_data(bundle, METADATA)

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
    session = _native.Session()

    def gbsh(line: str, cell: str) -> None:
        """Runs the cell in the language of gbsh. The ring and the names last from one such cell to the next."""
        from IPython.core.error import UsageError

        if line.strip():
            raise UsageError("%%gbsh takes no arguments; put the statements on the lines below it")
        try:
            run_cell(session, cell, _Outputs())
        except Error as error:
            raise _CellError(*error.args) from None

    ipython.register_magic_function(gbsh, "cell", "gbsh")


def register_if_in_ipython() -> None:
    module = sys.modules.get("IPython")
    if module is not None and (ipython := module.get_ipython()) is not None:
        load_ipython_extension(ipython)
