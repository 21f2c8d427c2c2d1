"""Named quantities, and formulas that are written once and give both a number and its working."""

import ast
import inspect
import math
import textwrap
from collections.abc import Callable, Iterable
from functools import cache, cached_property
from types import CodeType, FunctionType

from calculator.engine.core.working import FORMULA
from calculator.engine.core.working import Quantity as Quantity

_APPLY = """
def apply(working, *, {names}):
    value = function({names})
    working.entries.append(({kind}, formula, value, {names}))
    return value
"""


@cache
def _apply_code(parameters: tuple[str, ...]) -> CodeType:
    """Write ``apply`` out with a formula's own parameters, as dataclasses writes ``__init__``.

    Passing them on as ``**values`` would cost more than the arithmetic does.
    """
    scope: dict[str, FunctionType] = {}
    exec(_APPLY.format(names=", ".join(parameters), kind=FORMULA), scope)
    return scope["apply"].__code__


class Formula(Quantity):
    """A function of one ``return``, whose source text gives the working.

    ``edge_effect(e=90, h=125)`` gives the number. ``edge_effect.apply(working, e=90, h=125)`` logs it too.
    """

    def __init__(
        self,
        function: Callable[..., float],
        symbol: str,
        *,
        unit: str,
        source: str,
        safeguard: str,
        is_term: bool = False,
    ) -> None:
        super().__init__(symbol, (function.__doc__ or "").strip().rstrip("."), unit, source, safeguard)
        self.function = function
        self.is_term = is_term
        self.parameters = function.__code__.co_varnames[: function.__code__.co_argcount]
        # A copy of the code, as Python tunes each copy to the one function that it calls.
        code = _apply_code(self.parameters).replace()
        self.apply: Callable[..., float] = FunctionType(code, {"formula": self, "function": function})

    def __call__(self, **values: float) -> float:
        return self.function(**values)

    def named(self, symbol: str, title: str) -> "Formula":
        """The same formula, where it gives another quantity."""
        other = Formula(self.function, symbol, unit=self.unit, source=self.source, safeguard=self.safeguard)
        other.title = title
        return other

    def values(self, logged: Iterable[float]) -> dict[str, float]:
        """What a line of the log was worked from, by name."""
        return dict(zip(self.parameters, logged, strict=True))

    @cached_property
    def expression(self) -> str:
        return _expression(self.function)


@cache
def _expression(function: Callable[..., float]) -> str:
    """Kept by function, as ``named`` makes a new formula at each check."""
    match ast.parse(textwrap.dedent(inspect.getsource(function))).body:
        case [ast.FunctionDef(body=[ast.Expr(), ast.Return(value=ast.expr() as value)])]:
            return ast.unparse(value)
    raise TypeError(f"The formula {function.__name__} must be a docstring and one return.")


FORMULAS: list[Formula] = []
"""Every formula declared, so that one test can typeset them all."""


def formula(
    symbol: str, *, unit: str = "", source: str = "", safeguard: str = "", is_term: bool = False
) -> Callable[[Callable[..., float]], Formula]:
    """Declare a formula. It may hold names, numbers, ``+ - * / **``, ``pi`` and these functions:

    ``min``, ``max``, ``abs``, ``sqrt``, and this module's ``sin``, ``cos`` and ``atan2``. Choices belong to its caller.
    A term only feeds later formulas, by its symbol. It is shown where one of them is, unless its value is unchanged.
    """

    def declare(function: Callable[..., float]) -> Formula:
        FORMULAS.append(Formula(function, symbol, unit=unit, source=source, safeguard=safeguard, is_term=is_term))
        return FORMULAS[-1]

    return declare


# The data sheets give angles in degrees.
def sin(degrees: float) -> float:
    return math.sin(math.radians(degrees)) if degrees % 180 else 0.0


def cos(degrees: float) -> float:
    return sin(90 - degrees)


def atan2(y: float, x: float) -> float:
    return math.degrees(math.atan2(y, x))
