"""One call with SymPy's expressions: the ring that they are in, and the way to the core and back."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, combinations, product
from typing import Any

import sympy
from sympy.core.assumptions import check_assumptions

from . import _native
from ._error import Error
from ._from_sympy import Reader, Takes, is_plain_symbol
from ._to_sympy import to_sympy

_ORDERS = {"lex": "lex", "grlex": "deglex", "deglex": "deglex", "grevlex": "degrevlex", "degrevlex": "degrevlex"}

_ANY = sympy.Dummy().assumptions0
_REAL = sympy.Dummy(real=True).assumptions0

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


class Problem:
    """The inputs are lists or single expressions. Each is bound, as a list, to its name in the core."""

    def __init__(
        self, inputs: dict[str, Any], generators: tuple[Any, ...], order: Any, modulus: int | None, takes: Takes
    ) -> None:
        if str(order) not in _ORDERS:
            raise Error(f"unknown order {order!r}", "use 'lex', 'grlex' or 'grevlex'; `gbsh.Session` has more")
        self._order = _ORDERS[str(order)]
        lists = {name: _expressions(given) for name, given in inputs.items()}
        polys = [f for expressions in lists.values() for f in expressions if isinstance(f, sympy.Poly)]
        self._modulus = _one_modulus(modulus, polys)
        variables = _generators(generators) or list(dict.fromkeys(gen for f in polys for gen in f.gens))

        self._reader = Reader(variables, takes)
        self._trees = [(name, self._reader.clauses(expressions)) for name, expressions in lists.items()]
        leaves = self._reader.names
        self._variables = variables or _in_sympy_order([leaf for leaf in leaves if is_plain_symbol(leaf)])
        taken = set(self._variables)
        self._parameters = _in_sympy_order([leaf for leaf in leaves if leaf not in taken])
        _check_free(self._parameters, self._variables)

    def is_real(self) -> bool:
        """Whether only real solutions are wanted, and can be told from the others."""
        return self._modulus is None and not self._parameters and all(v.is_real for v in self._variables)

    def meets_assumptions(self, solution: dict[sympy.Symbol, sympy.Expr]) -> bool:
        """Whether no value is known to contradict what its symbol was declared to be, such as positive."""
        if self._modulus is not None:
            return True
        settled = _REAL if self.is_real() else _ANY
        return all(
            symbol.assumptions0 == settled or check_assumptions(value, symbol) is not False
            for symbol, value in solution.items()
        )

    def answer(self, expression: str, is_basis: bool = False) -> Any:
        """The value of an expression of the language."""
        reader = self._reader
        variables = self._variables
        parameters = self._parameters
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
        if not variables and reader.is_system:
            raise Error("there is no unknown to solve for", "name the unknowns after the equations")
        # A ring needs a variable, even where only numbers occur.
        variable_names = [reader.names[variable] for variable in variables] or ["unused"]
        ring = _Ring(self._modulus, root, [reader.names[p] for p in parameters], variable_names, self._order)
        try:
            value = _native.evaluate(expression, ring, self._trees)
            return to_sympy(value, meanings, self._multiple() if is_basis else "itself")
        except Error as error:

            def renamed(text: str) -> str:
                return _NAME.sub(lambda name: str(meanings.get(name[0], name[0])), text)

            raise Error(renamed(error.message), error.help and renamed(error.help)) from None

    def _multiple(self) -> str:
        """SymPy gives a basis in the smallest ring of coefficients that holds the input."""
        reader = self._reader
        if reader.numbers or reader.has_denominators or self._modulus is not None:
            return "itself"
        return "polynomial" if reader.has_fractions else "primitive"


def _sympified(given: Any) -> sympy.Basic:
    try:
        return sympy.sympify(given, strict=True)
    except sympy.SympifyError:
        cure = "; `gbsh.Session().run` takes text" if isinstance(given, str) else ""
        raise TypeError(f"{given!r} is not a SymPy expression{cure}") from None


def _expressions(given: Any) -> list[sympy.Basic]:
    is_many = isinstance(given, Iterable | sympy.MatrixBase) and not isinstance(given, str)
    return [_sympified(part) for part in (given if is_many else [given])]


def _one_modulus(given: int | None, polys: list[sympy.Poly]) -> int | None:
    moduli = {int(f.domain.characteristic()) for f in polys if f.domain.is_FiniteField}
    if given is not None:
        moduli.add(operator.index(given))
    if len(moduli) > 1:
        raise Error(f"there are several moduli: {sorted(moduli)}", "use one field for all the polynomials")
    return next(iter(moduli), None)


def _generators(given: tuple[Any, ...]) -> list[sympy.Expr]:
    """They may come one by one, or as one sequence."""
    if len(given) == 1 and isinstance(given[0], set | frozenset):
        return _in_sympy_order(_generators(tuple(given[0])))
    if len(given) == 1 and isinstance(given[0], list | tuple | sympy.Tuple | sympy.MatrixBase):
        given = tuple(given[0])
    generators = [_sympified(generator) for generator in given]
    for generator in generators:
        if not isinstance(generator, sympy.Expr) or generator.is_Rational or generator.is_Add or generator.is_Mul:
            raise Error(f"{generator} cannot be a variable", "give symbols after the list of polynomials")
    if len(set(generators)) < len(generators):
        raise Error(f"a variable is named twice in {generators}", "give each once")
    return generators


def _in_sympy_order(leaves: list[sympy.Expr]) -> list[sympy.Expr]:
    """That is x, y, z, then p to w, then a to o, with numbers by their size."""
    if len(leaves) < 2:
        return leaves
    ranks = {leaf: rank for rank, leaf in enumerate(sympy.Poly(sympy.Add(*leaves), expand=False).gens)}
    return sorted(leaves, key=lambda leaf: ranks.get(leaf, len(ranks)))


def _check_free(parameters: list[sympy.Expr], variables: list[sympy.Expr]) -> None:
    """The core takes the parameters to satisfy no equation, which `a` and `sqrt(a)` do."""
    if all(leaf.is_Symbol for leaf in parameters + variables):
        return
    for a, b in chain(combinations(parameters, 2), product(parameters, variables)):
        if is_plain_symbol(a) and is_plain_symbol(b):
            may_depend = b in variables and b.is_Symbol and a.has(b)
        else:
            may_depend = bool(a.free_symbols & b.free_symbols) or (a.is_number and b.is_number)
        if may_depend:
            raise Error(
                f"{a} may depend on {b}, so it cannot be a parameter",
                "put symbols in their place, and add the equations that tie those together",
            )
