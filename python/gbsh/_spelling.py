"""Python's values as text in the language, for `session[name] = value`."""

from __future__ import annotations

import math
import numbers
import re
from decimal import Decimal
from typing import Any

from ._error import Error

NAME = re.compile(r"[^\W\d_](\w|_\{[A-Za-z0-9]+\})*")
_FUNCTIONS = {"Abs": "abs"} | {name: name for name in ["sin", "cos", "tan", "asin", "acos", "atan", "exp", "log"]}
_CONSTANTS = {"Pi": "pi", "Exp1": "exp(1)", "ImaginaryUnit": "sqrt(-1)", "BooleanTrue": "true", "BooleanFalse": "false"}
_JOINTS = {"Add": " + ", "Mul": "*", "And": " and ", "Or": " or "}


class Speller:
    """Each part is put in brackets, so that none can bind to its neighbour."""

    def __init__(self) -> None:
        # The symbol that each name stands for.
        self.symbols: dict[str, Any] = {}

    def text(self, value: Any) -> str:
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, str) and "".join(value.splitlines()) == value:
            return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"'
        if isinstance(value, numbers.Rational):
            # Python refuses to print a long `int`, but not a `Decimal`.
            p, q = (Decimal(int(part)) for part in (value.numerator, value.denominator))
            return f"({p:f})" if q == 1 else f"({p:f}/{q:f})"
        if isinstance(value, numbers.Real | Decimal) and math.isfinite(value):
            return f"({Decimal(str(value)):f})"
        if isinstance(value, complex):
            return f"({self.text(value.real)} + {self.text(value.imag)}*sqrt(-1))"
        if getattr(value, "is_Matrix", False) and hasattr(value, "tolist"):
            return f"matrix({self.text(value.tolist())})"
        if hasattr(value, "tolist"):
            return self.text(value.tolist())
        if isinstance(value, list | tuple | range):
            return f"[{', '.join(map(self.text, value))}]"
        if hasattr(value, "is_Symbol"):
            return self._expression(value)
        raise TypeError(f"gbsh has no value like {value!r}; give numbers, a line of text, SymPy's expressions or lists")

    def _expression(self, node: Any) -> str:
        kind = type(node).__name__
        if node.is_Symbol:
            if not NAME.fullmatch(node.name) or self.symbols.setdefault(node.name, node) != node:
                raise Error(f"{node.name!r} is no name in gbsh, or is that of two symbols", "rename the symbol")
            return str(node.name)
        if node.is_Poly:
            return self.text(node.as_expr())
        if kind in _CONSTANTS:
            return _CONSTANTS[kind]
        if kind in ("Tuple", "GroebnerBasis"):
            return self.text(list(node))
        # SymPy's odd root of a negative number is not real, and that of the language is.
        is_other_root = node.is_Pow and node.base.is_negative and node.exp.is_Rational and node.exp.q > 2
        if is_other_root or not (node.is_Pow or node.is_Relational or kind in (*_JOINTS, *_FUNCTIONS, "Not")):
            raise Error(f"{node} has no spelling in gbsh", "put a symbol in its place, and add its equation")
        parts = [self.text(part) for part in node.args]
        if node.is_Relational:
            return f"system({parts[0]} {'=' if node.rel_op == '==' else node.rel_op} {parts[1]})"
        if kind in _FUNCTIONS:
            return f"{_FUNCTIONS[kind]}({parts[0]})"
        if kind in ("And", "Or", "Not"):
            return f"system({f'not {parts[0]}' if kind == 'Not' else _JOINTS[kind].join(parts)})"
        return f"({('^' if node.is_Pow else _JOINTS[kind]).join(parts)})"
