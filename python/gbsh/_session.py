"""The language of the shell, from Python."""

from . import _native
from ._error import Error
from ._result import Remarks, Result


class Session:
    """A ring and names that last from one piece of text to the next."""

    __module__ = "gbsh"

    def __init__(self) -> None:
        self._core = _native.Session()
        self._notes: list[str] = []

    def run(self, text: str) -> list[Result]:
        """Runs text as a script, and gives a result for each thing that it shows. A binding shows nothing.

        It raises `Error` at the first statement that fails. That one changes nothing, and those before it keep their
        effect. The same holds for Ctrl-C, which raises `KeyboardInterrupt`.
        """
        collector = _Collector()
        self._notes = collector.all_notes
        try:
            self._core.run(text, collector)
        except Error as error:
            error.results = collector.finish()
            raise
        return collector.finish()

    @property
    def notes(self) -> list[str]:
        """All the notes of the last run, with those of statements that showed nothing."""
        return list(self._notes)


class _Collector:
    def __init__(self) -> None:
        self.all_notes: list[str] = []
        self._results: list[Result] = []
        # For the next result. Those of one statement share their notes, which may come after them.
        self._remarks = Remarks()

    def begin(self) -> None:
        self.finish()
        self._remarks = Remarks()

    def note(self, note: str) -> None:
        self._remarks.notes.append(note)
        self.all_notes.append(note)

    def value(self, value: _native.Value) -> None:
        self._add(value)

    def shown(self, kind: str, text: str, markdown: str) -> None:
        if kind == "trace":
            self._remarks.trace.add(text, markdown)
        else:
            self._add((kind, text))

    def finish(self) -> list[Result]:
        """Steps that led to no result, as those of a binding, are a result themselves."""
        if steps := self._remarks.trace.text():
            self._add(("trace", steps))
        return self._results

    def _add(self, content: _native.Value | tuple[str, str]) -> None:
        self._results.append(Result(content, self._remarks))
        self._remarks = Remarks(self._remarks.notes)
