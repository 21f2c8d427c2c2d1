"""A case's loads: the most demanding of them, and how far they may all grow."""

from bisect import bisect_left
from math import floor

from calculator.engine.core.case import Case
from calculator.engine.core.checking import passes
from calculator.engine.core.result import PASS, Result
from catalogue.sheet import Catalogue

MAX_RESERVE = 100


def load_count(case: Case) -> int:
    return case.kind.moves.load_count(case)


def worst_first(result: Result, limit: int | None = None) -> Case:
    return result.case.kind.moves.worst_first(result, limit)


def scaled(case: Case, factor: float) -> Case:
    return case.kind.moves.scaled(case, factor)


def reserve(result: Result, catalogue: Catalogue) -> float | None:
    """The factor by which all loads may grow together, rounded down to 0.01 and checked by the engine.

    It is None unless the case passes and loads its anchors, and never above ``MAX_RESERVE``.
    """
    peak = result.peak_utilisation
    if result.verdict != PASS or not peak:
        return None
    # No utilisation grows more slowly than the loads. Those that are raised to a power grow faster.
    most = floor(100 * min(1 / peak, MAX_RESERVE) + 1e-6)
    hundredths = range(101, most + 1)
    # The three worst load cases narrow the range cheaply. All of them then confirm it.
    for case in (worst_first(result, 3), worst_first(result)):
        if hundredths and not passes(scaled(case, hundredths[-1] / 100), catalogue):
            hundredths = _passing(case, hundredths, catalogue)
    return hundredths[-1] / 100 if hundredths else 1.0


def _passing(case: Case, hundredths: range, catalogue: Catalogue) -> range:
    """The factors below the first that fails. Bisection has always checked the last of them."""
    first_failing = bisect_left(hundredths, True, key=lambda each: not passes(scaled(case, each / 100), catalogue))
    return hundredths[:first_failing]
