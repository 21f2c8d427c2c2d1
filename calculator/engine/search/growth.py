"""How fast each capacity can grow with depth. docs/selecting.md gives the reasoning.

A capacity is a basic value times layout factors. Those factors never rise with depth, so from one depth to a deeper
one a capacity grows by no more than its basic value does. It may well grow less, or fall.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise
from operator import mul

from calculator.engine.families import FAMILIES
from calculator.engine.families.common.factors import bearing_length, bearing_length_above_24
from calculator.engine.families.en.edge_shear import standard_edge_shear
from catalogue.sheet import Sheet, Size

SLACK = 1 + 1e-6
"""A bound rules a depth out only by this much, so that rounding in floats never does."""

Rise = tuple[float, ...]
"""One value for each depth, never falling. The ratio of two bounds a capacity's growth between their depths."""


@dataclass(frozen=True, slots=True)
class Growth:
    bond: Rise
    """Of the size's column in Table 2a. Where a sheet has no separate cone, that is its concrete tension."""
    cone: Rise
    pryout: Rise
    edge_shear: Rise
    breaks: tuple[float, ...] = ()
    """Depths at which the sheet changes to another column. No bound reaches across one."""


@cache
def growth(sheet: Sheet, size: Size) -> Growth | None:
    """None where nothing is proven, so that every depth is tried."""
    bounds = _BY_FAMILY.get(sheet.family)
    if bounds is None or "capsules" in sheet.rules:
        return None
    return bounds(sheet, size, FAMILIES[sheet.family].depths(sheet, size))


def _rise(*curves: Iterable[float]) -> Rise:
    """At each step it grows as the fastest of the curves does."""
    steps = zip(*([after / before for before, after in pairwise(curve)] for curve in curves), strict=True)
    return tuple(accumulate((max(1.0, *step) for step in steps), mul, initial=1.0))


def _tabled(sheet: Sheet, column: str, depths: Sequence[float]) -> Rise:
    return _rise(map(sheet.tables["concrete_tension"].down(column).log_log, depths))


def _as_a_cone(depths: Sequence[float]) -> Rise:
    return _rise(depth**1.5 for depth in depths)


def _by_bearing_length(sheet: Sheet, size: Size, depths: Sequence[float]) -> Rise:
    """EN 1992-4's edge shear gains most from depth at the nearest edge. A thin member can count that as b / 1.5."""
    d, c = size.diameter, min(sheet.tables["minima"].value("e_m", size.name), depths[0] / 1.5)
    lengths = (bearing_length(h=h, d=d) if d <= 24 else bearing_length_above_24(h=h) for h in depths)
    return _rise(standard_edge_shear(d=d, l=l, c=c) for l in lengths)


def _en(sheet: Sheet, size: Size, depths: Sequence[float]) -> Growth:
    bond, cone = _tabled(sheet, size.name, depths), _tabled(sheet, "cone", depths)
    return Growth(bond, cone, _as_a_cone(depths), _by_bearing_length(sheet, size, depths))


def _seismic(sheet: Sheet, size: Size, depths: Sequence[float]) -> Growth:
    """Pryout is the lesser of a tabled value, which depth does not raise, and a multiple of bond or cone."""
    bond = _tabled(sheet, size.name, depths)
    if sheet.rules["standard"] == "aci":
        cone, edge_shear = _tabled(sheet, "cone", depths), (1.0,) * len(depths)
    else:
        cone, edge_shear = _as_a_cone(depths), _by_bearing_length(sheet, size, depths)
    return Growth(bond, cone, _rise(bond, cone), edge_shear, breaks=size.depths[1:])


def _classic(sheet: Sheet, size: Size, depths: Sequence[float]) -> Growth:
    tension = _tabled(sheet, size.name, depths)
    return Growth(tension, tension, tension, (1.0,) * len(depths))


_BY_FAMILY: dict[str, Callable[[Sheet, Size, Sequence[float]], Growth]] = {
    "en": _en,
    "seismic": _seismic,
    "classic": _classic,
}
