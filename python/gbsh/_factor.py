"""Factoring. A product or a power is taken apart first, and so is never multiplied out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import sympy

from ._from_sympy import depends_on
from ._inputs import Inputs, sympified
from ._options import Options
from ._polys import as_polys, domain_of
from ._problem import Problem
from ._refusals import PolynomialError

Terms = list[tuple[sympy.Expr, tuple[int, ...]]]

_VARIABLE: Terms = [(sympy.S.One, (1,))]


@dataclass
class _Factor:
    exponent: int
    # In the variables of the polynomial that it was found in.
    terms: Terms


def factor(f: Any, *gens: Any, deep: bool = False, **options: Any) -> Any:
    """`f` as a product of irreducible polynomials, as `sympy.factor` gives it.

    It may be a fraction, a relation or a list. `modulus`, `gaussian` and `extension` choose the field, and with `deep`
    the arguments of functions are factored too.
    """
    if isinstance(f, list | tuple | set):
        return type(f)(factor(part, *gens, deep=deep, **options) for part in f)
    if isinstance(f, sympy.MatrixBase):
        return f.applyfunc(lambda entry: factor(entry, *gens, deep=deep, **options))
    f = sympified(f)
    if deep and not isinstance(f, sympy.Poly):
        f = f.replace(lambda node: node.is_Function, lambda node: node.func(*factor(node.args, *gens, **options)))
    if not isinstance(f, sympy.Expr | sympy.Poly):
        return f.func(*factor(f.args, *gens, **options)) if f.args else f
    inputs = Inputs({"F": [f]}, gens, "quotients", Options(options))
    unit, factors = _factored(inputs)
    number, rest = unit.as_coeff_Mul()
    parts = [*sympy.Mul.make_args(rest), *(sympy.Pow(g, own.exponent) for g, own in factors.items())]
    for place, part in enumerate(parts):
        if part.is_Pow and not part.exp.is_Integer:
            parts[place] = sympy.Pow(factor(part.base, *gens, **options), part.exp)
    product = sympy.Mul(*parts)
    # SymPy would multiply a number into a single sum.
    return sympy.Mul(number, product, evaluate=False) if product.is_Add and abs(number) != 1 else number * product


def factor_list(f: Any, *gens: Any, frac: bool = False, **options: Any) -> tuple[Any, ...]:
    """The content of `f`, and its irreducible factors with their exponents, as `sympy.factor_list` gives them.

    With `frac`, `f` may be a fraction, and the factors of its denominator come as a third part.
    """
    inputs = Inputs({"F": [f]}, gens, "quotients", Options(options))
    unit, factors = _factored(inputs)

    def rank(g: sympy.Expr) -> tuple[Any, ...]:
        own = factors[g]
        dense = _dense(own.terms, inputs.modulus)
        return len(dense), len(own.terms[0][1]), abs(own.exponent), dense, g.name if g.is_Symbol else ""

    ordered = sorted(factors, key=rank)
    shown = as_polys(ordered, inputs.variables, domain_of(inputs)) if inputs.wants_polys and ordered else ordered
    powers = [(g, factors[key].exponent) for g, key in zip(shown, ordered, strict=True)]
    above, below = [(g, e) for g, e in powers if e > 0], [(g, -e) for g, e in powers if e < 0]
    if below and not frac:
        raise PolynomialError(f"{f} is a fraction", "add `frac=True` for the factors of its denominator")
    return (unit, above, below) if frac else (unit, above)


def _factored(inputs: Inputs) -> tuple[sympy.Expr, dict[sympy.Expr, _Factor]]:
    [f] = inputs.lists["F"]
    if not (isinstance(f, sympy.Expr) and f.is_commutative):
        raise PolynomialError(f"{f} is no polynomial or fraction", "give an expression in symbols that commute")
    unit = sympy.S.One
    factors: dict[sympy.Expr, _Factor] = {}
    variables = set(inputs.variables)
    for base, exponent in _powers(f):
        if not depends_on(base, variables) and not any(g.has(base) for g in variables if not g.is_Symbol):
            unit *= (sympy.Rational(str(base)) if base.is_Float else base) ** exponent
            continue
        content, found = _irreducible(base, inputs)
        unit *= content**exponent
        for g, own in found.items():
            factors.setdefault(g, _Factor(0, own.terms)).exponent += own.exponent * exponent
    if inputs.modulus is not None:
        problem = Problem(inputs.with_lists({"F": [unit]}))
        unit = problem.answer(f"F[1] + {problem.zero}")
    return unit, {g: own for g, own in factors.items() if own.exponent and unit != 0}


def _irreducible(f: sympy.Expr, inputs: Inputs) -> tuple[sympy.Expr, dict[sympy.Expr, _Factor]]:
    """The content, which is all that is free of the variables, and the other factors."""
    if f in inputs.variables:
        return sympy.S.One, {f: _Factor(1, _VARIABLE)}
    problem = Problem(inputs.with_lists({"F": [f]}), joins_parameters=True)
    (_, bases, exponents), builder = problem.tree(f"factor(F[1] + {problem.zero})")
    count = len(inputs.variables)
    occurring = sorted(
        {v for _, _, terms in bases if terms[1:] for _, powers in terms for v in range(count) if powers[v]}
    )
    content: list[sympy.Expr] = []
    factors = {}
    for base, exponent in zip(bases, exponents, strict=True):
        g = builder.build(base)
        terms = [(builder.build(c), tuple(powers[v] for v in occurring)) for c, powers in base[2]]
        if g in inputs.variables:
            factors[g] = _Factor(exponent, _VARIABLE)
        elif any(any(powers) for _, powers in terms):
            factors[g] = _Factor(exponent, terms)
        else:
            content.append(g**exponent)
    return content[0] if len(content) == 1 else sympy.expand(sympy.Mul(*content)), factors


def _powers(f: sympy.Expr) -> Iterator[tuple[sympy.Expr, int]]:
    """Bases with exponents, whose product is `f`."""
    for part in sympy.Mul.make_args(f):
        if part.is_Pow and part.exp.is_Integer:
            yield from ((base, exponent * part.exp.p) for base, exponent in _powers(part.base))
        elif part.is_Add and (common := _common_power(part)) is not None:
            yield from _powers(common)
            yield from _powers(sympy.Add(*(term / common for term in part.args)))
        else:
            yield part, 1


def _common_power(total: sympy.Add) -> sympy.Expr | None:
    """A power of a sum that is written in every term."""
    first, *others = map(sympy.Mul.make_args, total.args)
    shared = (part for part in first if part.is_Pow and part.base.is_Add and all(part in term for term in others))
    return next(shared, None)


def _dense(terms: Terms, modulus: int | None) -> Any:
    """The coefficients by descending degree, in nested lists. SymPy sorts its factors by these."""
    if terms and not terms[0][1]:
        c = terms[0][0]
        if c.is_Rational:
            return [c.p % modulus if modulus else c, 0]
        return list(c.evalf().as_real_imag()) if c.is_number else [0, 0]
    by_degree: dict[int, Terms] = defaultdict(list)
    for c, powers in terms:
        by_degree[powers[0]].append((c, powers[1:]))
    zero = [0, 0] if len(terms[0][1]) == 1 else []
    return [_dense(by_degree[d], modulus) if d in by_degree else zero for d in range(max(by_degree), -1, -1)]
