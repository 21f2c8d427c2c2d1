"""The single changes that a designer can make, each as a series from the smallest to the largest.

Facts of the site are never among them: cracking, strength, temperature, water, duration and the total load.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil, floor
from typing import NamedTuple

from calculator.engine.core.case import Case
from calculator.engine.core.checking import AnyCase
from calculator.engine.core.display import exact
from calculator.engine.core.fields import FIELDS, LONGEST, STEELS
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.family import DEPTH_STEP
from calculator.engine.plate.geometry import distinct, widest_step
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.values import Edges
from calculator.engine.search.losses import resists_corrosion_as
from catalogue.sheet import Sheet, Size

REACH = 1000
"""mm. A longer move is another design, not a fix."""
PLATE_REACH = 300


class Change(NamedTuple):
    text: str
    case: AnyCase


def steps_above(value: float, reach: float = REACH) -> Iterator[float]:
    first = (floor(value / DEPTH_STEP) + 1) * DEPTH_STEP
    return map(float, range(first, floor(min(value + reach, LONGEST)) + 1, DEPTH_STEP))


def _length(case: AnyCase, name: str, old: float, values: Iterable[float]) -> Iterator[Change]:
    for value in values:
        text = f"{FIELDS[name].label} {exact(value)} mm, from {exact(old)}"
        yield Change(text, case.changed(**{name: float(value)}))


def depths(case: AnyCase, sheet: Sheet, size: Size, depth: float) -> Iterator[Change]:
    nearest_first = sorted(FAMILIES[sheet.family].depths(sheet, size), key=lambda other: abs(other - depth))
    return _length(case, "depth", depth, nearest_first)


def other_sizes(sheet: Sheet, diameter: float) -> list[Size]:
    """The nearest first."""
    return sorted(sheet.sizes.values(), key=lambda size: (abs(size.diameter - diameter), size.diameter))


def sizes(case: AnyCase, sheet: Sheet, diameter: float, depth: float | None) -> Iterator[Change]:
    for size in other_sizes(sheet, diameter):
        yield Change(f"Size {size.name}, from {case.size}", case.changed(size=size.name, depth=depth))


def steels(case: AnyCase, sheet: Sheet, size: Size) -> Iterator[Change]:
    old = case.steel or sheet.steels[0]
    for steel in FAMILIES[sheet.family].steels(sheet, size):
        if resists_corrosion_as(steel, old):
            yield Change(f"{STEELS[steel]} steel".replace(" bar steel", " bar"), case.changed(steel=steel))


def longer(case: AnyCase, name: str) -> Iterator[Change]:
    """An edge distance, the spacing or the member's thickness."""
    old = getattr(case, name)
    return iter(()) if old is None else _length(case, name, old, steps_above(old))


def one_more_anchor(case: Case) -> Iterator[Change]:
    """The row's spacing stays. A lone anchor gets a neighbour at the least spacing that passes."""
    count = (case.anchors or 1) + 1
    # Rounded up, so that the row never carries less in all than it did.
    shared = {
        name: ceil(load * (count - 1) / count * 100 - 1e-9) / 100
        for name in ("tension", "shear")
        if (load := getattr(case, name))
    }
    each = " and ".join(f"{exact(load)} kN {name}" for name, load in shared.items())
    for spacing in [case.spacing or 0] if count > 2 else steps_above(0):
        text = f"{count} anchors at {exact(spacing)} mm sharing the same total load" + (each and f", {each} each")
        yield Change(text, case.changed(anchors=count, spacing=spacing, **shared))


def with_edge(case: PlateCase, side: str, distance: float | None) -> PlateCase:
    return replace(case, edges=(case.edges or Edges())._replace(**{side: distance}))


def farther_edge(case: PlateCase, side: str, old: float) -> Iterator[Change]:
    for distance in steps_above(old):
        text = f"{side.capitalize()} edge {exact(distance)} mm from the plate's centre, from {exact(old)}"
        yield Change(text, with_edge(case, side, distance))


def spread_anchors(case: PlateCase) -> Iterator[Change]:
    """The pattern is enlarged about its middle, and the plate with it, so that the rim stays as wide."""
    if case.plate is None or case.positions is None or len(case.positions) < 2:
        return
    along = [distinct([point[axis] for point in case.positions]) for axis in (0, 1)]
    old = max(map(widest_step, along))
    x_0, y_0 = ((places[0] + places[-1]) / 2 for places in along)
    for spacing in steps_above(old, PLATE_REACH) if old else ():
        grown = spacing / old - 1
        positions = tuple(
            (round(x + grown * (x - x_0), 1) + 0.0, round(y + grown * (y - y_0), 1) + 0.0) for x, y in case.positions
        )
        width, length = (
            side + ceil(grown * (places[-1] - places[0]) - 1e-9)
            for side, places in zip(case.plate, along, strict=False)
        )
        text = (
            f"Anchors spread to {exact(spacing)} mm apart, from {exact(old)}, "
            f"on a {exact(width)} × {exact(length)} mm plate"
        )
        yield Change(text, replace(case, positions=positions, plate=case.plate._replace(width=width, length=length)))
