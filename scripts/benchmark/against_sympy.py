"""Times each function against SymPy's, on a small and a large input, from expressions to expressions.

Run as `python scripts/benchmark/against_sympy.py [NAME ...]`, with python-flint installed, which makes SymPy faster.
SymPy's cache is cleared before each call, and the two answers must agree.
"""

import math
import signal
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import sympy
from sympy.abc import a, b, c, x, y, z
from sympy.core.cache import clear_cache

import gbsh

# A call is repeated until it has taken so many seconds in all, and is cut off after the second number.
ENOUGH, LONGEST = 0.3, 10

# It is given `gbsh` or `sympy`.
Job = Callable[[Any], Any]


def cyclic(n: int) -> list[sympy.Expr]:
    u = sympy.symbols(f"x1:{n + 1}")
    sums = [sum(sympy.prod((u + u)[start : start + size]) for start in range(n)) for size in range(1, n)]
    return [*sums, sympy.prod(u) - 1]


def call(name: str, *arguments: Any, **options: Any) -> Job:
    return lambda package: getattr(package, name)(*arguments, **options)


def jobs() -> dict[str, tuple[Job, Job]]:
    f, g, h = (x + y + 2 * z + 1) ** 5 + 1, (x - y + z - 3) ** 5 + y, (2 * x + y - z + 1) ** 4 + z
    fg, fh, power = (sympy.expand(p) for p in (f * g, f * h, (x + y + z + 1) ** 10))
    circle = [x**2 + y**2 - 25, x - y - 1]
    surfaces = [x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1]
    grid = [sympy.expand(sympy.prod(v - k for k in range(4))) for v in (x + y, y - z, z + 2 * x)]
    general = x**6 + a * x**4 + b * x**3 + c * x**2 + y * x + z
    return {
        "groebner": (call("groebner", circle), call("groebner", cyclic(6), order="grevlex")),
        "reduced": (call("reduced", x**3 * y, circle), call("reduced", power, surfaces, order="grevlex")),
        "factor": (call("factor", x**3 - y**3), call("factor", fg)),
        "factor_list": (call("factor_list", x**3 - y**3), call("factor_list", fg)),
        "gcd": (call("gcd", x**2 - y**2, x**3 - y**3), call("gcd", fg, fh)),
        "resultant": (call("resultant", *circle, x), call("resultant", sympy.expand(f), sympy.expand(h), x)),
        "discriminant": (call("discriminant", a * x**2 + b * x + c, x), call("discriminant", general, x)),
        "solve": (call("solve", circle, x, y, dict=True), call("solve", grid, x, y, z, dict=True)),
        "solve_poly_system": (call("solve_poly_system", circle, x, y), call("solve_poly_system", grid, x, y, z)),
        "nonlinsolve": (call("nonlinsolve", circle, [x, y]), call("nonlinsolve", grid, [x, y, z])),
    }


def timed(job: Job, package: Any) -> tuple[float, Any]:
    """The median of the seconds, and the answer."""
    seconds: list[float] = []
    try:
        while sum(seconds) < ENOUGH:
            clear_cache()
            signal.alarm(LONGEST)
            start = time.perf_counter()
            answer = job(package)
            seconds.append(time.perf_counter() - start)
    except KeyboardInterrupt:
        return math.inf, None
    finally:
        signal.alarm(0)
    return statistics.median(seconds), answer


def main() -> None:
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    known = jobs()
    print("| Function | Small: gbsh | SymPy | Large: gbsh | SymPy |\n|---|---|---|---|---|")
    for name in sys.argv[1:] or known:
        cells = []
        for job in known[name]:
            (ours, answer), (theirs, expected) = timed(job, gbsh), timed(job, sympy)
            if expected is not None and answer != expected:
                sys.exit(f"{name}: the answers differ")
            cells += [
                f"{seconds * 1000:.2f}" if seconds < math.inf else f"> {LONGEST}000" for seconds in (ours, theirs)
            ]
        print(f"| `{name}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
