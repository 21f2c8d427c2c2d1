"""Named quantities, and formulas that are written once and give both a number and its working."""

import ast
import inspect
import math
import textwrap
from collections.abc import Callable
from copy import copy
from functools import cached_property


class Quantity:
    """What a line of working is about. Symbols are ASCII (``phiN_ucp``, ``X_ne``) and typeset when shown."""

    def __init__(self, symbol: str, title: str, *, unit: str = "", source: str = "", safeguard: str = "") -> None:
        self.symbol = symbol
        self.title = title
        self.unit = unit
        self.source = source
        self.safeguard = safeguard


class Formula(Quantity):
    """A function of one ``return``. Calling it gives the number, and its source text gives the working."""

    def __init__(self, function: Callable[..., float], symbol: str, *, unit: str, source: str, safeguard: str) -> None:
        title = (function.__doc__ or "").strip().rstrip(".")
        super().__init__(symbol, title, unit=unit, source=source, safeguard=safeguard)
        self.function = function

    def __call__(self, **values: float) -> float:
        return self.function(**values)

    def named(self, symbol: str, title: str) -> "Formula":
        """The same formula, where it gives another quantity."""
        other = copy(self)
        other.symbol, other.title = symbol, title
        return other

    @cached_property
    def expression(self) -> str:
        match ast.parse(textwrap.dedent(inspect.getsource(self.function))).body:
            case [ast.FunctionDef(body=[ast.Expr(), ast.Return(value=ast.expr() as value)])]:
                return ast.unparse(value)
        raise TypeError(f"The formula for {self.symbol} must be a docstring and one return.")


FORMULAS: list[Formula] = []
"""Every formula declared, so that one test can typeset them all."""


def formula(
    symbol: str, *, unit: str = "", source: str = "", safeguard: str = ""
) -> Callable[[Callable[..., float]], Formula]:
    """Declare a formula. It may hold names, numbers, ``+ - * / **``, ``pi`` and these functions:

    ``min``, ``max``, ``abs``, ``sqrt``, and this module's ``sin``, ``cos`` and ``atan2``. Choices belong to its caller.
    """

    def declare(function: Callable[..., float]) -> Formula:
        FORMULAS.append(Formula(function, symbol, unit=unit, source=source, safeguard=safeguard))
        return FORMULAS[-1]

    return declare


# The data sheets give angles in degrees.
def sin(degrees: float) -> float:
    return math.sin(math.radians(degrees)) if degrees % 180 else 0.0


def cos(degrees: float) -> float:
    return sin(90 - degrees)


def atan2(y: float, x: float) -> float:
    return math.degrees(math.atan2(y, x))
