"""Runs a cell of a notebook, for the kernel and for `%%gbsh`."""

from typing import Protocol

from . import _bundles, _native
from ._bundles import Bundle


class Outputs(Protocol):
    """Where the output of a cell goes."""

    def show_result(self, bundle: Bundle) -> None: ...
    def show_display(self, bundle: Bundle) -> None: ...
    def show_stream(self, name: str, text: str) -> None: ...


def run_cell(session: _native.Session, code: str, outputs: Outputs) -> bool:
    """Shows each result as soon as it is known. Gives whether the cell said `quit`."""
    listener = _Listener(outputs)
    try:
        return session.run(code, listener)
    finally:
        listener.show_trace()


class _Listener:
    def __init__(self, outputs: Outputs) -> None:
        self._outputs = outputs
        self._trace = _bundles.Trace()

    def show_trace(self) -> None:
        """The steps go as one output, since a table cannot be split."""
        trace, self._trace = self._trace, _bundles.Trace()
        if trace.text():
            self._outputs.show_display(trace.bundle())

    def begin(self) -> None:
        self.show_trace()

    def note(self, note: str) -> None:
        self.show_trace()
        self._outputs.show_stream("stderr", f"note: {note}\n")

    def value(self, value: _native.Value) -> None:
        self.show_trace()
        bundle = _bundles.of_value(value)
        self._outputs.show_result(bundle)
        if "image/svg+xml" in bundle and (caption := _bundles.of_caption(value)):
            self._outputs.show_display(caption)

    def shown(self, kind: str, text: str, markdown: str) -> None:
        if kind == "trace":
            self._trace.add(text, markdown)
        else:
            self.show_trace()
            self._outputs.show_stream("stdout", text)
