"""One call with SymPy's expressions: the ring that they are in, and the way to the core and back."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from itertools import chain, combinations, product
from typing import Any

import sympy

from . import _native
from ._error import Error
from ._from_sympy import Reader, depends_on, is_plain_symbol
from ._inputs import Inputs, in_sympy_order
from ._options import ground_of
from ._refusals import CoercionFailed
from ._ring import Ring
from ._roots import FIRST_DIGITS
from ._to_sympy import Builder, Tree, renamed, with_enough_digits

_ORDERS = {"lex": "lex", "grlex": "deglex", "grevlex": "degrevlex"}

_STEP_FUNCTIONS = (sympy.sign, sympy.Heaviside, sympy.KroneckerDelta, sympy.Mod, sympy.Piecewise)

# The core's names for what SymPy may call anything.
_ROOT = "sym0"
_UNUSED = "unused"


class Problem:
    """Each list of the inputs is bound to its name in the core.

    With `joins_parameters`, the parameters are further variables, unless one is divided by. With `is_integral`, the
    coefficients are the integers, or their residues.
    """

    def __init__(self, inputs: Inputs, joins_parameters: bool = False, is_integral: bool = False) -> None:
        self._inputs = inputs
        self._is_integral = is_integral
        self._variables = inputs.variables
        self._reader = reader = Reader(inputs.variables, inputs.takes)
        self._trees = [(name, reader.clauses(expressions)) for name, expressions in inputs.lists.items()]
        self.parameters = in_sympy_order(list(reader.names)[len(inputs.variables) :])
        _check_free(self.parameters, inputs.variables)
        self._check_domain()
        reader.adjoin(inputs.options.adjoined)
        self.numbers = list(reader.numbers)
        if joins_parameters and not reader.has_denominators:
            self._variables, self.parameters = inputs.variables + self.parameters, []

    def over_integers(self) -> Problem:
        other = copy(self)
        other._is_integral = True
        return other

    def name_of(self, variable: sympy.Expr) -> str:
        return self._reader.names[variable]

    @property
    def zero(self) -> str:
        """The zero polynomial. With it added, a number counts as a polynomial too."""
        return f"0*{self.name_of(self._variables[0]) if self._variables else _UNUSED}"

    def answer(
        self, expression: str, multiple: str = "itself", read: Callable[[Tree, Builder], Any] | None = None
    ) -> Any:
        """The value of an expression of the language, or what `read` makes of its tree."""

        def attempt(digits: int) -> Any:
            tree, builder = self.tree(expression, multiple, digits)
            return builder.build(tree) if read is None else read(tree, builder)

        return with_enough_digits(attempt)

    def tree(
        self, expression: str, multiple: str = "itself", digits: int | None = FIRST_DIGITS
    ) -> tuple[Tree, Builder]:
        """Without `digits`, the points in it are only rounded."""
        reader, options, modulus = self._reader, self._inputs.options, self._inputs.modulus
        meanings = {name: leaf for leaf, name in reader.names.items()}
        root = None
        if reader.numbers and modulus is not None:
            number = next(iter(reader.numbers))
            raise Error(f"{number} has no meaning modulo {modulus}", "use a new symbol, and its equation")
        if reader.numbers and reader.is_system and not self.parameters:
            reader.spell_numbers_as_radicals()
        elif reader.numbers:
            meanings[_ROOT], minimal = reader.spell_numbers_in_one_root(_ROOT)
            root = _ROOT, minimal
        parameters = [reader.names[parameter] for parameter in self.parameters]
        # A ring needs a variable, even where only numbers occur.
        variables = [reader.names[variable] for variable in self._variables] or [_UNUSED]
        order = "degrevlex" if reader.is_system else _ORDERS[options.order]
        ring = Ring(modulus, root, parameters, variables, order, self._is_integral)
        try:
            tree = _native.evaluate(expression, ring, self._trees, multiple, digits)
        except Error as error:
            message, cure = (text and renamed(text, meanings) for text in (error.message, error.help))
            raise Error(message or "", cure) from None
        return tree, Builder(meanings, digits or FIRST_DIGITS, None if options.is_symmetric else modulus)

    def multiple_for_basis(self) -> str:
        """SymPy gives a basis in the domain that it is told, or else in the smallest ring that holds the input."""
        reader, inputs = self._reader, self._inputs
        if reader.numbers or reader.has_denominators or inputs.modulus is not None or inputs.is_field:
            return "itself"
        domain = inputs.options.domain
        return "polynomial" if reader.has_fractions or (domain and ground_of(domain).is_Field) else "primitive"

    def _check_domain(self) -> None:
        options, reader = self._inputs.options, self._reader
        if options.domain is None or options.domain.is_EX:
            return
        strangers = [parameter for parameter in self.parameters if parameter not in options.declared]
        strangers += [] if options.adjoined or not options.domain.is_Exact else reader.numbers
        divides = reader.has_denominators or (reader.has_fractions and not ground_of(options.domain).is_Field)
        if strangers or (divides and not options.domain.is_Field):
            what = strangers[0] if strangers else "a fraction"
            raise CoercionFailed(f"{what} is not in the domain {options.domain}", "leave `domain` out, or enlarge it")


def _check_free(parameters: list[sympy.Expr], variables: list[sympy.Expr]) -> None:
    """The core takes the parameters to satisfy no equation, which `a` and `sqrt(a)` do."""
    if all(leaf.is_Symbol for leaf in parameters + variables):
        return
    for a in parameters:
        if a.has(*_STEP_FUNCTIONS) or (a.is_Pow and abs(a.base) == 1):
            raise Error(f"{a} may take only a few values, so it cannot be a parameter", "take its cases one by one")
    for a, b in chain(combinations(parameters, 2), product(parameters, variables)):
        if is_plain_symbol(a) and is_plain_symbol(b):
            may_depend = b in variables and b.is_Symbol and depends_on(a, [b])
        else:
            may_depend = bool(a.free_symbols & b.free_symbols) or (a.is_number and b.is_number)
        if may_depend:
            raise Error(
                f"{a} may depend on {b}, so it cannot be a parameter",
                "put symbols in their place, and add the equations that tie those together",
            )
