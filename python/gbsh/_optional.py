"""SymPy is imported only when it is needed: it may be missing, and it takes long to load."""

import sys
from importlib.util import find_spec


def has_sympy() -> bool:
    return sys.modules.get("sympy") is not None or find_spec("sympy") is not None


def require_sympy() -> None:
    if not has_sympy():
        raise ImportError("this needs SymPy: run `pip install sympy`, or use `gbsh.Session`", name="sympy")
