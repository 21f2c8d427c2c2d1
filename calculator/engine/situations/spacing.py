"""The spacings at which a barrier's posts or a ledger's anchors pass. The loads are derived again for each."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from math import ceil, floor
from typing import NamedTuple

from calculator.engine.core.case import Case
from calculator.engine.core.checking import passes
from calculator.engine.situations.situation import Spacing
from catalogue.sheet import Catalogue

STEP = 10
"""mm."""
_COARSE = 10
"""Steps between trials, while looking for any spacing that passes."""


class SpacingRange(NamedTuple):
    """Every step from the least to the greatest passes."""

    least: float
    greatest: float
    is_capped: bool
    """Whether the search ended there, and not at a failure."""


def closer_spacings(spacing: Spacing, present: float) -> list[float]:
    """The nearest first."""
    first = min(ceil(present / STEP) - 1, floor(spacing.most / STEP))
    return [float(count * STEP) for count in range(first, ceil(spacing.least / STEP) - 1, -1)]


def wider_spacings(spacing: Spacing, present: float) -> list[float]:
    return [float(count * STEP) for count in range(floor(present / STEP) + 1, floor(spacing.most / STEP) + 1)]


def passing_spacings(case: Case, spacing: Spacing, catalogue: Catalogue, *, is_passing: bool) -> SpacingRange | None:
    """Around the case's own spacing if that passes, and otherwise the nearest range that is closer."""

    def passes_at(value: float) -> bool:
        return passes(spacing.at(case, value), catalogue)

    present = spacing.of(case)
    if present is None:
        return None
    greatest: float | None
    if is_passing:
        greatest = _last_passing(present, wider_spacings(spacing, present), passes_at, is_regular=spacing.is_regular)
    else:
        greatest = first_passing(closer_spacings(spacing, present), passes_at, is_regular=spacing.is_regular)
    if greatest is None:
        return None
    start = min(present, greatest)
    least = _last_passing(start, closer_spacings(spacing, start), passes_at, is_regular=spacing.is_regular)
    return SpacingRange(least, greatest, is_capped=greatest >= spacing.most)


def first_passing(values: Sequence[float], passes_at: Callable[[float], bool], *, is_regular: bool) -> float | None:
    if not is_regular:
        return next(filter(passes_at, values), None)
    # The closest nearly always passes. It may not where the barrier's own weight holds it down against the point load.
    trials = range(len(values) - 1, -1, -_COARSE)
    known = next((index for index in trials if passes_at(values[index])), None)
    return None if known is None else values[bisect_left(values, True, hi=known, key=passes_at)]


def _last_passing(
    start: float, values: Sequence[float], passes_at: Callable[[float], bool], *, is_regular: bool
) -> float:
    """The last before any fails, going on from a start that passes."""
    if not is_regular:
        count = next((index for index, value in enumerate(values) if not passes_at(value)), len(values))
    elif not values or passes_at(values[-1]):
        count = len(values)
    else:
        count = bisect_left(values, True, hi=len(values) - 1, key=lambda value: not passes_at(value))
    return values[count - 1] if count else start


def greatest_spacing(case: Case, spacing: Spacing, catalogue: Catalogue) -> float | None:
    """Whatever the case's own."""
    every = closer_spacings(spacing, spacing.most + STEP)
    return first_passing(every, lambda value: passes(spacing.at(case, value), catalogue), is_regular=spacing.is_regular)
