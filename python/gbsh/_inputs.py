"""What the arguments of a call mean: the expressions, the variables and the modulus."""

from __future__ import annotations

import operator
from collections.abc import Collection, Iterable, Iterator, Mapping
from copy import copy
from functools import reduce
from typing import Any

import sympy

from ._assumptions import is_algebraic
from ._error import Error
from ._from_sympy import Takes, as_power, is_plain_symbol
from ._options import Options, characteristic
from ._refusals import GeneratorsError

_LETTERS = {letter: rank for rank, letter in enumerate("xyzpqrstuvwabcdefghijklmno")}


class Inputs:
    """Each is a list or a single expression, and has the name that it will be bound to in the core."""

    def __init__(
        self, given: Mapping[str, Any], generators: tuple[Any, ...], takes: Takes, options: Options | None = None
    ) -> None:
        self.takes = takes
        self.options = options = options or Options({})
        lists = {name: listed(parts) for name, parts in given.items()}
        parts = [part for own in lists.values() for part in own]
        polys = [f for f in parts if isinstance(f, sympy.Poly)]
        # The elements of a basis do not know their field.
        bases = [own.domain for own in given.values() if hasattr(own, "fglm") and getattr(own, "modulus", None)]
        domains = [f.domain for f in polys] + bases + ([] if options.domain is None else [options.domain])
        self.modulus = _one_modulus(options.modulus, domains)
        self.lists = {name: [_as_expression(part) for part in own] for name, own in lists.items()}
        self.variables = named(generators or tuple(sympy.flatten([options.given.get("gens", [])])))
        if not self.variables:
            implied = [v for v in _implied(parts, takes) if v not in options.declared]
            first = [v for v in named((options.given.get("wrt", []),)) if v in implied]
            self.variables = list(dict.fromkeys(first + implied))
        # SymPy answers with a `Poly` if it is asked to, or else if it was given one.
        self.wants_polys = bool(options.given.get("polys", bool(polys)))
        # Of two, SymPy keeps the domains. Of any other number, it looks at the coefficients afresh.
        self.is_field = options.is_field or (len(polys) == len(parts) == 2 and any(d.is_Field for d in domains))

    def with_lists(self, lists: dict[str, list[sympy.Basic]], variables: list[sympy.Expr] | None = None) -> Inputs:
        other = copy(self)
        other.lists, other.variables = lists, variables or self.variables
        return other

    def with_options(self, options: Options) -> Inputs:
        other = copy(self)
        other.options = options
        return other


def plain_symbols(node: sympy.Basic, beside: Collection[sympy.Expr] = ()) -> Iterator[sympy.Expr]:
    """With repeats. The symbol in a `CRootOf` is none."""
    if node in beside or isinstance(node, sympy.CRootOf | sympy.AlgebraicNumber):
        return
    if is_plain_symbol(node):
        yield node
    else:
        for part in node.args:
            yield from plain_symbols(part, beside)


def _generators(node: sympy.Basic, takes: Takes, found: dict[sympy.Expr, None]) -> None:
    """Adds all that is not made by arithmetic, such as `x`, `sin(t)` and `pi`, but for the algebraic numbers."""
    if node.is_Number or node in found:
        return
    is_power = node.is_Pow and node.exp.is_Integer and (node.exp.p >= 0 or takes == "quotients")
    if is_power or node.is_Add or node.is_Mul or not isinstance(node, sympy.Expr):
        for part in node.args:
            _generators(part, takes, found)
    elif is_plain_symbol(node):
        found[node] = None
    elif not (node.is_infinite or is_algebraic(node)):
        expanded = node.expand()
        if expanded != node:
            _generators(expanded, takes, found)
        else:
            found[as_power(node, takes)[0]] = None


def in_sympy_order(leaves: Iterable[sympy.Expr]) -> list[sympy.Expr]:
    """That is x, y, z, then p to w, then a to o, then the others by name, with numbers by their size."""

    def rank(leaf: sympy.Expr) -> tuple[int, str, int]:
        name = leaf.name if type(leaf) is sympy.Symbol else str(leaf)
        stem = name.rstrip("0123456789")
        return _LETTERS.get(stem, len(_LETTERS)), stem, int(name[len(stem) :] or 0)

    return sorted(leaves, key=rank)


def sympified(given: Any) -> sympy.Basic:
    try:
        found = sympy.sympify(given, strict=not isinstance(given, str))
    except sympy.SympifyError:
        if isinstance(given, str):
            raise
        found = None
    if not isinstance(found, sympy.Basic):
        raise TypeError(f"{given!r} is not a SymPy expression")
    return found


def listed(given: Any) -> list[sympy.Basic]:
    # The expressions of a basis do not know their field.
    if isinstance(given, sympy.GroebnerBasis):
        return list(given.polys)
    is_many = isinstance(given, Iterable | sympy.MatrixBase) and not isinstance(given, str)
    return [sympified(part) for part in (given if is_many else [given])]


def _as_expression(part: sympy.Basic) -> sympy.Basic:
    return part.as_expr() if isinstance(part, sympy.Poly) else part


def _one_modulus(given: int | None, domains: list[Any]) -> int | None:
    moduli = {characteristic(domain) for domain in domains} - {0}
    if given is not None:
        moduli.add(given)
    if len(moduli) > 1:
        raise Error(f"there are several moduli: {sorted(moduli)}", "use one field for all the polynomials")
    return next(iter(moduli), None)


def named(given: tuple[Any, ...]) -> list[sympy.Expr]:
    """They may come one by one, or as one sequence."""
    if len(given) == 1 and isinstance(given[0], set | frozenset):
        return in_sympy_order(named(tuple(given[0])))
    if len(given) == 1 and isinstance(given[0], list | tuple | sympy.Tuple | sympy.MatrixBase):
        given = tuple(given[0])
    generators = [sympified(generator) for generator in given]
    for generator in generators:
        if not isinstance(generator, sympy.Expr) or generator.is_Rational or generator.is_Add or generator.is_Mul:
            raise GeneratorsError(f"{generator} cannot be a variable", "give symbols after the list of polynomials")
    if len(set(generators)) < len(generators):
        raise GeneratorsError(f"a variable is named twice in {generators}", "give each once")
    return generators


def _implied(parts: list[sympy.Basic], takes: Takes) -> list[sympy.Expr]:
    """The variables where none is named: the generators if all is given as `Poly`, and otherwise all that occur."""
    takes_any = takes in ("polynomials", "quotients")
    rings = list(dict.fromkeys(f.gens for f in parts if isinstance(f, sympy.Poly)))
    if len(rings) > 1:
        rings = [reduce(operator.add, (sympy.Poly(0, *gens) for gens in rings)).gens]
    unified = rings[0] if rings else ()
    # `Poly` makes a generator of whatever it meets, such as sqrt(2) or 1/x, and forgets what that satisfies.
    declared = [g for g in unified if is_plain_symbol(g) or (takes_any and not is_algebraic(g))]
    has_others = not rings or any(not isinstance(part, sympy.Poly) and any(plain_symbols(part)) for part in parts)
    found = dict.fromkeys(declared)
    for part in map(_as_expression, parts) if has_others else unified:
        if takes_any:
            _generators(part, takes, found)
        else:
            found.update(dict.fromkeys(plain_symbols(part, declared)))
    others = list(found)[len(declared) :]
    if not others:
        return declared
    ranked = in_sympy_order(found)
    return ranked if [g for g in ranked if g in declared] == declared else declared + in_sympy_order(others)
