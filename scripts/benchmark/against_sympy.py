"""Times `gbsh.groebner` against `sympy.groebner`, from expressions to expressions, and checks that they agree.

Run as `python scripts/benchmark/against_sympy.py [NAME ...]`. SymPy's cache is cleared before each call.
"""

import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import sympy
from sympy.core.cache import clear_cache

import gbsh

# The polynomials, their variables and the order.
System = tuple[list[sympy.Expr], tuple[sympy.Symbol, ...], str]

# A call is repeated until it has taken so many seconds in all.
ENOUGH = 1.0


def katsura(n: int) -> System:
    """In n + 1 variables."""
    u = sympy.symbols(f"u0:{n + 1}")
    at = dict(zip(range(-n, n + 1), u[:0:-1] + u, strict=True))
    squares = [sum(at[k] * at.get(m - k, 0) for k in at) - u[m] for m in range(n)]
    return [sum(at.values()) - 1, *squares], u, "grevlex"


def cyclic(n: int) -> System:
    x = sympy.symbols(f"x1:{n + 1}")
    sums = [sum(sympy.prod((x + x)[start : start + size]) for start in range(n)) for size in range(1, n)]
    return [*sums, sympy.prod(x) - 1], x, "grevlex"


def systems() -> dict[str, System]:
    x, y, z = sympy.symbols("x y z")
    return {
        "two-lines": ([x + y - 3, x - y - 1], (x, y), "lex"),
        "two-curves": ([x**3 - 2 * x * y, x**2 * y - 2 * y**2 + x], (x, y), "grlex"),
        "three-surfaces": ([x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1], (x, y, z), "lex"),
        "katsura-6": katsura(6),
        "cyclic-6": cyclic(6),
    }


def timed(groebner: Callable[..., Any], system: System) -> tuple[float, list[sympy.Expr]]:
    """The median of the seconds, and the basis."""
    polynomials, variables, order = system
    seconds: list[float] = []
    while sum(seconds) < ENOUGH:
        clear_cache()
        start = time.perf_counter()
        basis = list(groebner(polynomials, *variables, order=order))
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), basis


def main() -> None:
    known = systems()
    for name in sys.argv[1:] or known:
        ours, basis = timed(gbsh.groebner, known[name])
        theirs, expected = timed(sympy.groebner, known[name])
        if basis != expected:
            sys.exit(f"{name}: the bases differ")
        print(f"{name:15} gbsh {ours * 1000:8.2f} ms   SymPy {theirs * 1000:10.2f} ms   {theirs / ours:6.1f} times")


if __name__ == "__main__":
    main()
