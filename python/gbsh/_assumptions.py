"""Whether a value is what its symbol was declared to be: positive, an integer, imaginary and so on."""

from __future__ import annotations

from functools import lru_cache

import sympy
from sympy.core.assumptions import assumptions
from sympy.core.logic import fuzzy_and

from ._error import Error


@lru_cache
def _declared(symbol: sympy.Expr) -> dict[str, bool]:
    # To be polar is a way of computing with a number, and no property of it.
    return {fact: truth for fact, truth in assumptions(symbol).items() if fact not in ("commutative", "polar")}


def meets(value: sympy.Expr, symbol: sympy.Expr) -> bool | None:
    """None if that depends on the symbols in the value."""
    facts = _declared(symbol)
    verdict = _has(value, facts)
    if verdict is None and value.is_number:
        verdict = _has(_likeness(value), facts)
        if verdict is None:
            raise Error(f"it is not known whether {value} is what {symbol} was declared to be", "use a plain symbol")
    elif verdict is None and symbol.is_real:
        # Wherever a square root is real, it is not negative.
        factor, rest = value.as_independent(*value.free_symbols, as_Add=False)
        if factor.is_real and rest.is_Pow and rest.exp is sympy.S.Half:
            return False if _has(factor * sympy.Dummy(nonnegative=True), facts) is False else None
    return verdict


def is_algebraic(number: sympy.Expr) -> bool:
    """SymPy 1.12 does not know that a `CRootOf` is."""
    known = {root: sympy.Dummy(algebraic=True, zero=False) for root in number.atoms(sympy.CRootOf)}
    return bool(number.is_number and number.xreplace(known).is_algebraic)


def only_value(symbol: sympy.Expr) -> sympy.Expr | None:
    """Any other declaration leaves a symbol infinitely many values, so that no equation holds at all of them."""
    if symbol.is_zero:
        return sympy.S.Zero
    return sympy.Integer(2) if symbol.is_prime and symbol.is_even else None


def _has(value: sympy.Expr, facts: dict[str, bool]) -> bool | None:
    known = ((getattr(value, f"is_{fact}", None), truth) for fact, truth in facts.items())
    verdict: bool | None = fuzzy_and(None if found is None else found == truth for found, truth in known)
    return verdict


def _likeness(number: sympy.Expr) -> sympy.Expr:
    """A number of which the same facts hold, and of which SymPy knows them all. Failing that, the number itself."""
    size = sympy.pi
    if not number.is_transcendental:
        if not is_algebraic(number):
            return number
        if not isinstance(number.as_coeff_Mul()[1], sympy.CRootOf):
            minimal = sympy.minimal_polynomial(number, sympy.Dummy(), polys=True)
            number = next(root for root in minimal.all_roots(radicals=False) if minimal.same_root(root, number))
        if number.is_Rational:
            return number
        size = sympy.sqrt(2)
    return pointing_like(number, size)


def pointing_like(number: sympy.Expr, size: sympy.Expr) -> sympy.Expr:
    """A multiple of a positive size that is on the same half-axis as the number, or like it on none."""
    if number.is_positive or number.is_negative:
        return size if number.is_positive else -size
    if number.is_imaginary:
        return size * sympy.I
    return size * (1 + sympy.I) if number.is_real is False and number.is_imaginary is False else number
