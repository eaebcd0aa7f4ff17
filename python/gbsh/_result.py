"""What a statement shows, as an object. Nothing here knows the kinds of value."""

from __future__ import annotations

import json
import operator
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, overload

from . import _bundles, _native
from ._error import Error
from ._optional import require_sympy


@dataclass
class Remarks:
    """What a statement said beside one of its results."""

    notes: list[str] = field(default_factory=list)
    trace: _bundles.Trace = field(default_factory=_bundles.Trace)


class _LastValue:
    found: _native.Value

    def begin(self) -> None: ...
    def note(self, note: str) -> None: ...
    def shown(self, kind: str, text: str, markdown: str) -> None: ...

    def value(self, value: _native.Value) -> None:
        self.found = value


class Result:
    """A value of any kind, or text that a statement printed. `Session.run` makes them.

    One that has elements, such as a list, a matrix or some solutions, has a length, is indexed from 0, and can be
    iterated over.
    """

    __module__ = "gbsh"

    def __init__(self, content: _native.Value | tuple[str, str], remarks: Remarks) -> None:
        self._content = content
        self._remarks = remarks

    def __getstate__(self) -> dict[str, Any]:
        """A value is pickled as the script that `save` would write for it, beside its text and its fields."""
        state: dict[str, Any] = vars(self) | {"_record": self._record}
        if isinstance(state.get("_content"), _native.Value):
            state["_script"] = state.pop("_content").script()
        return state

    def __getattr__(self, name: str) -> _native.Value:
        """That script is run once the value itself is wanted."""
        if name != "_content" or "_script" not in vars(self):
            raise AttributeError(f"a Result has no attribute {name!r}")
        listener = _LastValue()
        _native.Session().run(vars(self)["_script"], listener)
        self._content = listener.found
        return listener.found

    @cached_property
    def _record(self) -> dict[str, Any]:
        if isinstance(self._content, tuple):
            kind, text = self._content
            return {"kind": kind, "text": text.removesuffix("\n")}
        record: dict[str, Any] = json.loads(self._content.json())
        return record

    @property
    def kind(self) -> str:
        """As in `--format json`: `polynomial`, `list`, `ideal`, `solutions`, `print` and so on."""
        return str(self._record["kind"])

    @property
    def text(self) -> str:
        """As the shell prints it."""
        return str(self._record["text"])

    @property
    def fields(self) -> dict[str, Any]:
        """The further fields that `--format json` has for its kind."""
        return {key: value for key, value in self._record.items() if key not in ("type", "kind", "text")}

    @property
    def notes(self) -> list[str]:
        """The notes of its statement, such as what that assumed of the parameters."""
        return list(self._remarks.notes)

    @property
    def trace(self) -> str:
        """The steps that were shown on the way to it."""
        return self._remarks.trace.text()

    def to_sympy(self) -> Any:
        """The value in SymPy, with a symbol for each name of its ring.

        An ideal is the list of its generators, and solutions are as `gbsh.solve` gives them.
        """
        require_sympy()
        from ._to_sympy import to_sympy

        return self.text if isinstance(self._content, tuple) else to_sympy(self._content)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<gbsh {self.kind}: {self.text}>"

    def __bool__(self) -> bool:
        """A truth value is what it says, and a result with elements is true if it has any."""
        count = None if isinstance(self._content, tuple) else self._content.count()
        if count is not None:
            return count != (0, True)
        if self.kind != "boolean":
            raise TypeError(f"a result of the kind {self.kind!r} is neither true nor false; compare it in gbsh")
        return bool(self._record["value"])

    def _elements(self) -> tuple[_native.Value, int, bool]:
        if isinstance(self._content, tuple) or (count := self._content.count()) is None:
            raise TypeError(f"a result of the kind {self.kind!r} has no elements")
        return self._content, *count

    def __len__(self) -> int:
        return self._elements()[1]

    @overload
    def __getitem__(self, place: int) -> Result: ...

    @overload
    def __getitem__(self, place: slice) -> list[Result]: ...

    def __getitem__(self, place: int | slice) -> Result | list[Result]:
        value, count, _ = self._elements()
        if isinstance(place, slice):
            return [self[k] for k in range(count)[place]]
        if not -count <= operator.index(place) < count:
            raise IndexError(f"{value.noun()} of {count} has no element {place}")
        element = value.element(place % count)
        if element is None:
            raise Error(f"the elements of {value.noun()} such as this are only counted", "read its text or its fields")
        return Result(element, Remarks(self._remarks.notes))

    def __iter__(self) -> Iterator[Result]:
        value, count, are_all = self._elements()
        if not are_all:
            raise Error(f"there is more to {value.noun()} such as this than its elements", "take those by their index")
        return (self[place] for place in range(count))

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> _bundles.Bundle:
        if isinstance(self._content, tuple):
            return {"text/plain": self.text}
        return _bundles.of_value(self._content)
