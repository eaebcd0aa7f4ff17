"""The language of the shell, from Python."""

from __future__ import annotations

from copy import copy
from typing import Any

from . import _native
from ._error import Error
from ._result import Remarks, Result
from ._spelling import NAME, Speller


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

    def __copy__(self) -> Session:
        """One with the same ring and names, which goes its own way."""
        other = Session()
        other._core = self._core.fork()
        return other

    def __contains__(self, name: str) -> bool:
        return self._core.is_bound(name)

    def __getitem__(self, name: str) -> Result:
        """The value of a name."""
        if name not in self:
            raise KeyError(name)
        return copy(self).run(name)[-1]

    def __setitem__(self, name: str, value: Any) -> None:
        """Binds a name to a number, a line of text, an expression of SymPy's, a matrix, or a list of such.

        A symbol stands for the variable or the parameter of its name, as if it had been typed. If there is no
        ring yet, the symbols become the variables of one over Q.
        """
        if not NAME.fullmatch(name):
            raise Error(f"{name!r} is no name in gbsh", "start with a letter, and go on with letters, digits and `_`")
        speller = Speller()
        text = speller.text(value)
        trial = copy(self)
        if speller.symbols and not self._core.has_ring():
            from ._inputs import in_sympy_order

            trial.run(f"ring Q[{', '.join(symbol.name for symbol in in_sympy_order(speller.symbols.values()))}]")
        for symbol in speller.symbols:
            # The language could read `xy` as a product, or `pi` as a number.
            [meaning] = copy(trial).run(f"({symbol})")
            if (meaning.kind, meaning.text) != ("polynomial", symbol):
                raise Error(f"`{symbol}` means something else than a variable here", "declare a ring that has it")
        trial.run(f"{name} = {text}")
        self._core, self._notes = trial._core, trial._notes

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
