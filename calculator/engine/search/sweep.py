"""Utilisation as one length of a case runs over a range, with all else held."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from calculator.engine.core.checking import check
from calculator.engine.core.moves import Range, lengths_between, range_of
from calculator.engine.core.products import find_size
from calculator.engine.core.result import Result
from calculator.engine.families import family_for
from calculator.engine.search.loads import load_count, worst_first
from catalogue.sheet import Catalogue

MAX_SWEPT_LOADS = 4
"""A case is swept under so many of its most demanding load cases."""


@dataclass(frozen=True, slots=True)
class Sweep:
    label: str
    present: float
    points: list[tuple[float, float | None]]
    """A length and its peak utilisation, or None where it is refused."""

    @property
    def refused(self) -> list[tuple[float, float]]:
        """Each range runs right up to the accepted lengths on either side."""
        ranges: list[tuple[float, float]] = []
        was_refused = False
        for (start, before), (end, after) in pairwise(self.points):
            if before is None or after is None:
                if was_refused:
                    start, _ = ranges.pop()
                ranges.append((start, end))
            was_refused = after is None
        return ranges


def sweeps(result: Result, catalogue: Catalogue) -> list[Sweep]:
    """Of the depth, the nearest edge and the spacing, where the case has them and some of the range is accepted."""
    found = (_sweep(each, catalogue) for each in _ranges(result))
    return [sweep for sweep in found if any(used is not None for _, used in sweep.points)]


def _ranges(result: Result) -> Iterator[Range]:
    case = worst_first(result, MAX_SWEPT_LOADS)
    sheet = result.sheet
    if sheet is None or (size := find_size(sheet, case.size)) is None:
        return
    if load_count(case) > MAX_SWEPT_LOADS:
        # The case is refused, so none of its load cases is known to be the worst.
        return
    depths = family_for(case, sheet).depths(sheet, size)
    depth = result.fixing.depth if result.fixing else case.depth or next(iter(size.depths), depths[0])
    lengths = [*lengths_between(0.75 * min(depths[0], depth), 1.1 * max(depths[-1], depth)), *size.depths]
    yield range_of(case, "depth", present=depth, lengths=lengths)
    yield from case.kind.moves.ranges(case, depth)


def _sweep(varied: Range, catalogue: Catalogue) -> Sweep:
    def used(value: float) -> float | None:
        return check(varied.case_at(float(value)), catalogue).peak_utilisation

    points = {value: used(value) for value in (*varied.lengths, varied.present)}
    for low, high in pairwise(sorted(points)):
        low_is_refused = points[low] is None
        high_is_refused = points[high] is None
        if low_is_refused == high_is_refused:
            continue
        # A limit of the data lies between these two. Bisection finds it to the nearest mm.
        while low < (middle := (low + high) // 2) < high:
            points[middle] = used(middle)
            middle_is_refused = points[middle] is None
            if middle_is_refused == low_is_refused:
                low = middle
            else:
                high = middle
    return Sweep(varied.label, varied.present, sorted(points.items()))
