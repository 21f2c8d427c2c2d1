"""What to order for a fixing: its stud, and its capsules or cartridges."""

from math import ceil, pi

from calculator.engine.core.fields import CARBON_STEELS
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.threads import bar_area, thread_area
from catalogue.sheet import Part, Sheet, Size

WASTE = 1.2


def least_length(fixing: Fixing) -> float:
    return fixing.depth + fixing.fixture_thickness


def studs_of_its_kind(fixing: Fixing) -> list[Part]:
    finish = fixing.finish if fixing.steel in CARBON_STEELS else ""
    wanted = ("stud", fixing.size.name, fixing.steel, finish)
    return [part for part in fixing.sheet.parts if (part.kind, part.size, part.steel, part.finish) == wanted]


def choose_stud(fixing: Fixing) -> Part | None:
    """The shortest stud that is long enough. Where there is none, a number is never invented."""
    long_enough = [stud for stud in studs_of_its_kind(fixing) if (stud.effective_length or 0) >= least_length(fixing)]
    return min(long_enough, key=lambda stud: stud.effective_length or 0, default=None)


def capsules(sheet: Sheet, size: Size, depth: float) -> list[Part]:
    """The capsules for one hole, from the fixture's ``rules.capsules``. Empty for an injected adhesive."""
    by_number = {part.number: part for part in sheet.parts}
    for hole in sheet.rules.get("capsules", ()):
        if (hole["size"], hole["depth"]) == (size.name, depth):
            return [by_number[number] for number in hole["parts"]]
    return []


def drilled_volume(size: Size, depth: float) -> float:
    """ml."""
    return pi * size.hole**2 / 4 * depth / 1000


def adhesive_per_hole(sheet: Sheet, size: Size, depth: float) -> float:
    """ml, with waste. An estimate: a hole filled as far as the installation steps ask takes more."""
    steel_area = thread_area(size.diameter) if sheet.kind == "stud" else bar_area(size.diameter)
    return WASTE * (drilled_volume(size, depth) - steel_area * depth / 1000)


def cartridges_needed(sheet: Sheet, volume: float, country: str = "") -> list[tuple[Part, int]]:
    """For each cartridge size sold in the country, how many hold this many ml. They are alternatives."""
    return [
        (part, ceil(volume / part.volume - 1e-9))
        for part in sheet.parts
        if part.kind == "cartridge" and part.volume and (not country or not part.countries or country in part.countries)
    ]
