"""Gröbner bases and exact solutions of polynomial systems.

`Session` runs the language of the gbsh shell. The functions take and give SymPy's expressions, and are all that needs
SymPy.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from ._error import Error as Error
from ._magic import load_ipython_extension as load_ipython_extension
from ._magic import register_if_in_ipython as _register_if_in_ipython
from ._native import VERSION as _VERSION
from ._optional import has_sympy as _has_sympy
from ._optional import require_sympy as _require_sympy
from ._result import Result as Result
from ._session import Session as Session

if TYPE_CHECKING:
    from ._arithmetic import discriminant as discriminant
    from ._arithmetic import gcd as gcd
    from ._arithmetic import resultant as resultant
    from ._bases import GroebnerBasis as GroebnerBasis
    from ._bases import eliminate as eliminate
    from ._bases import groebner as groebner
    from ._bases import is_zero_dimensional as is_zero_dimensional
    from ._bases import reduced as reduced
    from ._factor import factor as factor
    from ._factor import factor_list as factor_list
    from ._reals import exists as exists
    from ._reals import forall as forall
    from ._reals import maximize as maximize
    from ._reals import minimize as minimize
    from ._solvers import nonlinsolve as nonlinsolve
    from ._solvers import nsolve as nsolve
    from ._solvers import solve as solve
    from ._solvers import solve_poly_system as solve_poly_system

# These load SymPy, which takes long, so each is imported when it is first asked for.
_WITH_SYMPY = {
    name: module
    for module, names in {
        "._arithmetic": ["discriminant", "gcd", "resultant"],
        "._bases": ["GroebnerBasis", "eliminate", "groebner", "is_zero_dimensional", "reduced"],
        "._factor": ["factor", "factor_list"],
        "._reals": ["exists", "forall", "maximize", "minimize"],
        "._solvers": ["nonlinsolve", "nsolve", "solve", "solve_poly_system"],
    }.items()
    for name in names
}

__all__ = ["Error", "Result", "Session", *(_WITH_SYMPY if _has_sympy() else [])]
__version__: str = _VERSION


def __getattr__(name: str) -> Any:
    if name not in _WITH_SYMPY:
        raise AttributeError(f"module 'gbsh' has no attribute {name!r}")
    _require_sympy()
    found = globals()[name] = getattr(_import_module(_WITH_SYMPY[name], __name__), name)
    return found


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


_register_if_in_ipython()
