"""One call with SymPy's expressions: the ring that they are in, and the way to the core and back."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import chain, combinations, product
from typing import Any

import sympy

from . import _native
from ._error import Error
from ._from_sympy import Reader, Takes, depends_on, is_plain_symbol
from ._inputs import in_sympy_order
from ._to_sympy import Sieve, sifted, to_sympy

_ORDERS = {"lex": "lex", "grlex": "deglex", "deglex": "deglex", "grevlex": "degrevlex", "degrevlex": "degrevlex"}

_STEP_FUNCTIONS = (sympy.sign, sympy.Heaviside, sympy.KroneckerDelta, sympy.Mod, sympy.Piecewise)

# The core's names for what SymPy may call anything.
_ROOT = "sym0"
_NAME = re.compile(r"\bsym\d+\b")


@dataclass
class _Ring:
    modulus: int | None
    root: tuple[str, list[int]] | None
    parameters: list[str]
    variables: list[str]
    order: str
    is_integral: bool


class Problem:
    """Each list is bound to its name in the core."""

    def __init__(
        self,
        lists: dict[str, list[sympy.Basic]],
        variables: list[sympy.Expr],
        order: Any,
        modulus: int | None,
        takes: Takes,
    ) -> None:
        if str(order) not in _ORDERS:
            raise Error(f"unknown order {order!r}", "use 'lex', 'grlex' or 'grevlex'; `gbsh.Session` has more")
        self._order = _ORDERS[str(order)]
        self._modulus = modulus
        self._variables = variables
        self._reader = Reader(variables, takes)
        self._trees = [(name, self._reader.clauses(expressions)) for name, expressions in lists.items()]
        self.parameters = in_sympy_order(list(self._reader.names)[len(variables) :])
        self.numbers = list(self._reader.numbers)
        _check_free(self.parameters, variables)

    def answer(
        self, expression: str, is_basis: bool = False, sieve: Sieve | None = None, is_integral: bool = False
    ) -> Any:
        """The value of an expression of the language."""
        reader = self._reader
        variables = self._variables
        parameters = self.parameters
        meanings = {name: leaf for leaf, name in reader.names.items()}
        root = None
        if reader.numbers and self._modulus is not None:
            number = next(iter(reader.numbers))
            raise Error(f"{number} has no meaning modulo {self._modulus}", "use a new symbol, and its equation")
        if reader.numbers and reader.is_system and not parameters:
            reader.spell_numbers_as_radicals()
        elif reader.numbers:
            meanings[_ROOT], minimal = reader.spell_numbers_in_one_root(_ROOT)
            root = _ROOT, minimal
        # A ring needs a variable, even where only numbers occur.
        variable_names = [reader.names[variable] for variable in variables] or ["unused"]
        ring = _Ring(
            self._modulus, root, [reader.names[p] for p in parameters], variable_names, self._order, is_integral
        )
        try:
            value = _native.evaluate(expression, ring, self._trees)
            if sieve is not None:
                return sifted(value, meanings, sieve)
            return to_sympy(value, meanings, self._multiple() if is_basis else "itself")
        except Error as error:

            def renamed(text: str) -> str:
                return _NAME.sub(lambda name: str(meanings.get(name[0], name[0])), text)

            raise type(error)(renamed(error.message), error.help and renamed(error.help)) from None

    def _multiple(self) -> str:
        """SymPy gives a basis in the smallest ring of coefficients that holds the input."""
        reader = self._reader
        if reader.numbers or reader.has_denominators or self._modulus is not None:
            return "itself"
        return "polynomial" if reader.has_fractions else "primitive"


def _check_free(parameters: list[sympy.Expr], variables: list[sympy.Expr]) -> None:
    """The core takes the parameters to satisfy no equation, which `a` and `sqrt(a)` do."""
    if all(leaf.is_Symbol for leaf in parameters + variables):
        return
    for a in parameters:
        if a.has(*_STEP_FUNCTIONS) or (a.is_Pow and abs(a.base) == 1):
            raise Error(f"{a} may take only a few values, so it cannot be a parameter", "take its cases one by one")
    for a, b in chain(combinations(parameters, 2), product(parameters, variables)):
        if is_plain_symbol(a) and is_plain_symbol(b):
            may_depend = b in variables and b.is_Symbol and depends_on(a, [b])
        else:
            may_depend = bool(a.free_symbols & b.free_symbols) or (a.is_number and b.is_number)
        if may_depend:
            raise Error(
                f"{a} may depend on {b}, so it cannot be a parameter",
                "put symbols in their place, and add the equations that tie those together",
            )
