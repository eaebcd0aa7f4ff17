"""Sums of terms in symbols, put together without SymPy's simplifying.

There is nothing to simplify, and SymPy takes longer to see that than the core takes to find a basis. So this puts the
arguments in SymPy's canonical order itself: a number first, and the rest as `Basic.compare` has them.
"""

from __future__ import annotations

from functools import cmp_to_key
from operator import itemgetter
from typing import Any

import sympy

# What `Basic.compare` looks at first is the class.
_SPECIAL = {(1, 1): 0, (1, 2): 1, (-1, 1): 2}
_INTEGER, _RATIONAL, _SYMBOL, _POWER, _PRODUCT = range(3, 8)

Key = tuple[Any, ...]


def _joined(kind: type[sympy.Expr], parts: tuple[sympy.Expr, ...]) -> sympy.Expr:
    joined = sympy.Expr.__new__(kind, *parts)
    joined.is_commutative = True
    return joined


class Sums:
    """For one list of symbols. The polynomials of a basis have most of their monomials in common."""

    def __init__(self, symbols: list[sympy.Symbol]) -> None:
        self._symbols = symbols
        ordered = sorted(symbols, key=cmp_to_key(sympy.Basic.compare))
        self._ranks = [ordered.index(symbol) for symbol in symbols]
        self._powers: dict[tuple[int, int], tuple[Key, sympy.Expr]] = {}
        self._monomials: dict[tuple[int, ...], tuple[Key, tuple[sympy.Expr, ...]]] = {}

    def _power(self, place: int, exponent: int) -> tuple[Key, sympy.Expr]:
        if (place, exponent) not in self._powers:
            key = _SYMBOL if exponent == 1 else _POWER, self._ranks[place], exponent
            self._powers[place, exponent] = key, self._symbols[place] ** exponent
        return self._powers[place, exponent]

    def _monomial(self, exponents: tuple[int, ...]) -> tuple[Key, tuple[sympy.Expr, ...]]:
        if exponents not in self._monomials:
            powers = sorted([self._power(place, e) for place, e in enumerate(exponents) if e], key=itemgetter(0))
            self._monomials[exponents] = tuple(map(itemgetter(0), powers)), tuple(map(itemgetter(1), powers))
        return self._monomials[exponents]

    def of(self, terms: list[tuple[sympy.Rational, tuple[int, ...]]]) -> sympy.Expr:
        """For different monomials, with coefficients that are not zero."""
        keyed: list[tuple[Key, sympy.Expr]] = []
        for c, exponents in terms:
            keys, factors = self._monomial(exponents)
            if c is not sympy.S.One or not factors:
                number = _SPECIAL.get((c.p, c.q), _INTEGER if c.q == 1 else _RATIONAL), c.p, c.q
                keys, factors = (number, *keys), (c, *factors)
            if len(factors) == 1:
                keyed.append((keys[0], factors[0]))
            else:
                keyed.append(((_PRODUCT, len(keys), keys), _joined(sympy.Mul, factors)))
        if len(keyed) < 2:
            return keyed[0][1] if keyed else sympy.S.Zero
        return _joined(sympy.Add, tuple(map(itemgetter(1), sorted(keyed, key=itemgetter(0)))))
