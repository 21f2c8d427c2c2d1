"""Sets symbols and formulas as HTML.

Not MathML, whose letters WeasyPrint runs together. A page stacks its fractions; a PDF writes them with a slash,
which keeps a sheet to three pages.
"""

import ast
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from html import escape
from typing import NamedTuple

from calculator.engine import exact, figures

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "epsilon": "ε", "theta": "θ",
    "kappa": "κ", "tau": "τ", "phi": "φ", "psi": "ψ", "pi": "π", "sigma": "σ", "sum": "Σ", "Sigma": "Σ",
}  # fmt: skip
_GREEK_PREFIX = re.compile(rf"^({'|'.join(_GREEK)})(?![a-z])")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_FUNCTIONS = ("min", "max", "sin", "cos", "atan2")


@lru_cache(maxsize=2048)
def symbol(name: str) -> str:
    """``phiN_ucp`` → φN with the subscript ucp. ``N_star`` is N*, and ``f_c`` is f′c."""
    base, *subscripts = (_GREEK_PREFIX.sub(lambda found: _GREEK[found[1]], escape(part)) for part in name.split("_"))
    if name == "f_c":
        base = "f′"
    for word, mark in (("star", "*"), ("prime", "′")):
        if word in subscripts:
            subscripts.remove(word)
            base += mark
    return f"{base}<sub>{','.join(subscripts)}</sub>" if subscripts else base


def number(value: float) -> str:
    """A value in working. A short one is shown whole, and one past a utilisation's limit never rounds onto it."""
    text = exact(value)
    if len(text) > 6:
        text = figures(value)
        if text in ("1", "1.2") and value > float(text) + 1e-12:
            text = "1.001" if text == "1" else "1.201"
    return text.replace("-", "−")


def in_symbols(expression: str, *, stacked: bool = False) -> str:
    return _set_both(expression, stacked=stacked).in_symbols


def in_values(expression: str, values: Mapping[str, float], *, stacked: bool = False) -> str:
    """A term that is given no value keeps its symbol."""
    shown = {name: f"({number(value)})" if value < 0 else number(value) for name, value in values.items()}
    return _set_both(expression, stacked=stacked).template.format_map(_ElseSymbol(shown))


class _ElseSymbol(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return symbol(name)


class _Typeset(NamedTuple):
    in_symbols: str
    template: str
    """The same, with ``{name}`` where each value goes."""


@lru_cache(maxsize=2048)
def _set_both(expression: str, *, stacked: bool) -> _Typeset:
    tree = ast.parse(expression, mode="eval").body
    setter = _StackingSetter if stacked else _Setter
    return _Typeset(
        in_symbols=setter(name=symbol, times=" ").set(tree),
        template=setter(name=lambda name: "{" + name + "}", times=" × ").set(tree),
    )


class _Setter:
    def __init__(self, name: Callable[[str], str], times: str) -> None:
        self.name = name
        self.times = times

    def set(self, node: ast.expr, binding: int = _SUM) -> str:
        """In brackets if it binds less tightly than its place needs."""
        text, strength = self._unbracketed(node)
        return f"({text})" if strength < binding else text

    def _unbracketed(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id="pi"):
                return "π", _ATOM
            case ast.Name(id=name):
                return self.name(name), _ATOM
            case ast.Constant(value=int() | float() as value):
                return exact(value), _ATOM
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return f"−{self.set(operand, _PRODUCT)}", _SUM
            case ast.BinOp():
                return self._operation(node)
            case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
                # √a × b could be read as √(a b), so only a lone value goes without brackets.
                return f"√{self.set(argument, _ATOM)}", _POWER
            case ast.Call(func=ast.Name(id="abs"), args=[argument]):
                return f"|{self.set(argument)}|", _ATOM
            case ast.Call(func=ast.Name(id=function), args=arguments) if function in _FUNCTIONS:
                return f"{function}({', '.join(self.set(each) for each in arguments)})", _ATOM
        raise ValueError(f"A formula cannot hold {ast.unparse(node)}.")

    def _operation(self, node: ast.BinOp) -> tuple[str, int]:
        left, right = node.left, node.right
        match node.op:
            case ast.Add():
                return f"{self.set(left)} + {self.set(right)}", _SUM
            case ast.Sub():
                return f"{self.set(left)} − {self.set(right, _PRODUCT)}", _SUM
            case ast.Mult():
                first = self._factor(left)
                second = self._factor(right)
                # Side by side, 2 and a fraction would read as a mixed number.
                could_merge = second[0].isdigit() or second.startswith('<span class="fraction')
                return f"{first}{' × ' if could_merge else self.times}{second}", _PRODUCT
            case ast.Div():
                return f"{self._factor(left)}/{self.set(right, _POWER)}", _PRODUCT
            case ast.Pow():
                return f"{self.set(left, _ATOM)}<sup>{self.set(right)}</sup>", _POWER
        raise ValueError(f"A formula cannot hold {ast.unparse(node)}.")

    def _factor(self, node: ast.expr) -> str:
        """a/b c could be read as a/(b c), so a quotient among factors is bracketed."""
        is_quotient = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)
        return self.set(node, _POWER if is_quotient else _PRODUCT)


class _StackingSetter(_Setter):
    """Fractions over a bar and roots under one. Their brackets stay in the text, unseen, for a screen reader."""

    def _unbracketed(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.BinOp(op=ast.Div(), left=left, right=right):
                parts = f"<span>{self._grouped(left)}</span>{_unseen('/')}<span>{self._grouped(right)}</span>"
                return f'<span class="fraction">{parts}</span>', _POWER
            case ast.BinOp(op=ast.Pow(), left=left, right=right):
                return f"{self.set(left, _ATOM)}<sup>{_Setter(self.name, self.times).set(right)}</sup>", _POWER
            case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
                return f'<span class="root">{_unseen("√")}{self._grouped(argument)}</span>', _POWER
        return super()._unbracketed(node)

    def _grouped(self, node: ast.expr) -> str:
        text, strength = self._unbracketed(node)
        return text if strength == _ATOM else f"{_unseen('(')}{text}{_unseen(')')}"


def _unseen(text: str) -> str:
    return f'<span class="visually-hidden">{text}</span>'
