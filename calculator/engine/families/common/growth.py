"""How fast each capacity can grow with depth. docs/search.md says why a search may rely on it.

A capacity is a basic value times layout factors. Those factors never rise with depth, so from one depth to a deeper
one a capacity grows by no more than its basic value does. It may well grow less, or fall.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from operator import mul

from catalogue.sheet import Sheet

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


def fastest(*curves: Iterable[float]) -> Rise:
    """A bound for all of these curves: from each depth to the next, it grows as the fastest of them does."""
    growths = [[after / before for before, after in pairwise(curve)] for curve in curves]
    largest = [max(1.0, *at_one_step) for at_one_step in zip(*growths, strict=True)]
    return tuple(accumulate(largest, mul, initial=1.0))


def as_tabled(sheet: Sheet, column: str, depths: Sequence[float]) -> Rise:
    return fastest(map(sheet.tables["concrete_tension"].down(column).log_log, depths))


def as_a_cone(depths: Sequence[float]) -> Rise:
    return fastest(depth**1.5 for depth in depths)


def level(depths: Sequence[float]) -> Rise:
    return (1.0,) * len(depths)
