"""A case's loads: the most demanding of them, and how far they may all grow."""

from bisect import bisect_left
from dataclasses import replace
from math import floor

from calculator.engine.core.checking import AnyCase, AnyResult, passes
from calculator.engine.families.common.result import PASS
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import COMPONENTS
from calculator.engine.plate.result import PlateResult
from catalogue.sheet import Catalogue

MOST_RESERVE = 100


def load_count(case: AnyCase) -> int:
    return len(case.loads or ()) if isinstance(case, PlateCase) else 1


def worst_first(result: AnyResult, most: int | None = None) -> AnyCase:
    """The case with its most demanding load cases first, so that a trial that fails does so early."""
    if not (isinstance(result, PlateResult) and result.loads):
        return result.case
    ordered = sorted(result.loads, key=lambda checked: -checked.peak)[:most]
    return replace(result.case, loads=tuple(checked.load for checked in ordered))


def scaled(case: AnyCase, factor: float) -> AnyCase:
    if isinstance(case, PlateCase):
        loads = (load._replace(**{key: getattr(load, key) * factor for key in COMPONENTS}) for load in case.loads or ())
        return replace(case, loads=tuple(loads))
    return case.changed(tension=(case.tension or 0) * factor, shear=(case.shear or 0) * factor)


def reserve(result: AnyResult, catalogue: Catalogue) -> float | None:
    """The factor by which all loads may grow together, rounded down to 0.01 and checked by the engine.

    It is None unless the case passes and loads its anchors, and never above ``MOST_RESERVE``.
    """
    peak = result.peak_utilisation
    if result.verdict != PASS or not peak:
        return None
    # No utilisation grows more slowly than the loads. The combined modes of a plate grow faster.
    most = floor(100 * min(1 / peak, MOST_RESERVE) + 1e-6)
    hundredths = range(101, most + 1)
    for case in (worst_first(result, 3), worst_first(result)):
        if hundredths and not passes(scaled(case, hundredths[-1] / 100), catalogue):
            hundredths = _passing(case, hundredths, catalogue)
    return hundredths[-1] / 100 if hundredths else 1.0


def _passing(case: AnyCase, hundredths: range, catalogue: Catalogue) -> range:
    """Bisection ends just above a factor that it has seen pass."""
    return hundredths[: bisect_left(hundredths, True, key=lambda each: not passes(scaled(case, each / 100), catalogue))]
