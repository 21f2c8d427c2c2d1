"""Utilisation as one length of a case runs over a range, with all else held."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import ceil

from calculator.engine.core.checking import AnyCase, AnyResult, check
from calculator.engine.core.fields import FIELDS, LONGEST
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.family import DEPTH_STEP
from calculator.engine.families.common.scope import find_size
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import SIDES
from calculator.engine.search.changes import with_edge
from calculator.engine.search.loads import load_count, worst_first
from catalogue.sheet import Catalogue

MOST_LOADS = 4
"""A plate is swept under so many of its most demanding load cases."""
_SAMPLES = 50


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
                ranges.append((ranges.pop()[0] if was_refused else start, end))
            was_refused = after is None
        return ranges


def sweeps(result: AnyResult, catalogue: Catalogue) -> list[Sweep]:
    """Of the depth, the nearest edge and the spacing, where the case has them and some of the range is accepted."""
    found = (_sweep(*each, catalogue) for each in _ranges(result))
    return [sweep for sweep in found if any(used is not None for _, used in sweep.points)]


def _ranges(result: AnyResult) -> Iterator[tuple[str, float, list[float], Callable[[float], AnyCase]]]:
    case, sheet = worst_first(result, MOST_LOADS), result.sheet
    if sheet is None or (size := find_size(sheet, case.size)) is None:
        return
    if load_count(case) > MOST_LOADS:
        # The plate is refused, so none of its load cases is known to be the worst.
        return
    depths = FAMILIES[sheet.family].depths(sheet, size)
    depth = result.fixing.depth if result.fixing else case.depth or next(iter(size.depths), depths[0])
    tried = [*_between(0.75 * min(depths[0], depth), 1.1 * max(depths[-1], depth)), *size.depths]
    yield FIELDS["depth"].label, depth, tried, lambda value: case.changed(depth=value)
    if isinstance(case, PlateCase):
        plate, edges = case, zip(case.edges or (), SIDES, strict=False)
        if nearest := min(((distance, side) for distance, side in edges if distance is not None), default=None):
            distance, side = nearest
            label, tried = f"{side.capitalize()} edge", _between(0, 2 * max(distance, 2 * depth))
            yield label, distance, tried, lambda value: with_edge(plate, side, value)
        return
    for name in ("edge", "spacing") if (case.anchors or 1) > 1 else ("edge",):
        if (present := getattr(case, name)) is not None:
            yield FIELDS[name].label, present, _between(0, max(2 * present, 3.5 * depth)), _setter(case, name)


def _setter(case: AnyCase, name: str) -> Callable[[float], AnyCase]:
    return lambda value: case.changed(**{name: value})


def _between(least: float, most: float) -> list[float]:
    step = DEPTH_STEP * max(1, ceil((most - least) / _SAMPLES / DEPTH_STEP))
    return [min(count * step, LONGEST) for count in range(int(least // step), ceil(most / step) + 1)]


def _sweep(
    label: str, present: float, tried: list[float], case_at: Callable[[float], AnyCase], catalogue: Catalogue
) -> Sweep:
    def used(value: float) -> float | None:
        return check(case_at(float(value)), catalogue).peak_utilisation

    points = {value: used(value) for value in (*tried, present)}
    for low, high in pairwise(sorted(points)):
        # Each limit of the data is found to the nearest mm.
        while (points[low] is None) != (points[high] is None) and low < (middle := (low + high) // 2) < high:
            points[middle] = used(middle)
            low, high = (middle, high) if (points[middle] is None) == (points[low] is None) else (low, middle)
    return Sweep(label, present, sorted(points.items()))
