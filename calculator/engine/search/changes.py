"""Changes of the anchor itself, each as a series from the smallest to the largest.

Facts of the site are never among them: cracking, strength, temperature, water, duration and the total load.
"""

from collections.abc import Iterator

from calculator.engine.core.case import Case
from calculator.engine.core.corrosion import resists_corrosion_as
from calculator.engine.core.fields import STEELS
from calculator.engine.core.moves import Change, length_changes
from calculator.engine.families import family_for
from catalogue.sheet import Sheet, Size


def depths(case: Case, sheet: Sheet, size: Size, depth: float) -> Iterator[Change]:
    nearest_first = sorted(family_for(case, sheet).depths(sheet, size), key=lambda other: abs(other - depth))
    return length_changes(case, "depth", old=depth, lengths=nearest_first)


def other_sizes(sheet: Sheet, diameter: float) -> list[Size]:
    """The nearest first."""
    return sorted(sheet.sizes.values(), key=lambda size: (abs(size.diameter - diameter), size.diameter))


def sizes(case: Case, sheet: Sheet, diameter: float, depth: float | None) -> Iterator[Change]:
    for size in other_sizes(sheet, diameter):
        yield Change(f"Size {size.name}, from {case.size}", case.changed(size=size.name, depth=depth))


def steels(case: Case, sheet: Sheet, size: Size) -> Iterator[Change]:
    old = case.steel or sheet.steels[0]
    for steel in family_for(case, sheet).steels(sheet, size):
        if resists_corrosion_as(steel, old):
            yield Change(f"{STEELS[steel]} steel".replace(" bar steel", " bar"), case.changed(steel=steel))
