"""A file's rows of reactions, less those that are not loads or that only repeat another."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from calculator.engine import folded, quoted
from calculator.files.grid import some
from calculator.files.limits import UnreadableFileError

MODE_SHAPE = "A mode shape has no scale, so it is not a load."
UNSIGNED = "A response spectrum result has no signs, so uplift would be read as compression."

_MODE_TYPE = re.compile(r"(lin)?(modal|mod(al)?(eigen|ritz)|buckling|eigen|ritz)")
_UNSIGNED_TYPE = re.compile(r"spec|psd|steady")
_MODE_NAME = re.compile(r"((modal|eigen|ritz)([ _-]*mode)?|buckling[ _-]*mode|mode[ _-]*shape)[ _-]*\d*", re.IGNORECASE)
_COMBINATION_NAME = re.compile(r"\+|comb|uls", re.IGNORECASE)
_SPECTRUM_NAME = re.compile(r"(?<![a-z])(rsa?[xyz]?|r?spec[xyz]?|spectr(um|al)[xyz]?|srss|cqc)(?![a-z])", re.IGNORECASE)
_BOUND = re.compile(r"(.*) (max|min)", re.IGNORECASE)


class Reaction(NamedTuple):
    support: str
    case: str
    values: tuple[float, ...]
    """FX to MZ, in the file's units."""
    is_combination: bool = False
    is_envelope: bool = False
    alias: str = ""
    """Another name that picks the case: its number, or an envelope's name without Max or Min."""
    case_type: str = ""
    step_type: str = ""
    """Both as the file gives them, if it does."""


@dataclass(slots=True)
class Sifted:
    rows: list[Reaction] = field(default_factory=list)
    not_loads: dict[str, str] = field(default_factory=dict)
    """Why each case was left out, by its name and by its alias."""
    repeats: int = 0
    warnings: list[str] = field(default_factory=list)


def sift(rows: Iterable[Reaction]) -> Sifted:
    """Refuses a file that has no loads left, or whose earthquake is in none of them."""
    every_row = list(rows)
    reasons = _not_loads(every_row)
    loads = [row for row in every_row if row.case not in reasons]
    sifted = Sifted(not_loads={row.alias: reasons[row.case] for row in every_row if row.case in reasons} | reasons)
    for reason in dict.fromkeys(reasons.values()):
        names = some(quoted(case) for case in reasons if reasons[case] == reason)
        sifted.warnings.append(f"Left out: {names}. {reason}")
    if not loads or (UNSIGNED in reasons.values() and not any(map(_may_be_combination, loads))):
        raise UnreadableFileError(
            f"{' '.join(sifted.warnings)} The file has no combination to check. Export the load combinations."
        )
    loaded = {row.support for row in loads}
    if bare := dict.fromkeys(quoted(row.support) for row in every_row if row.support not in loaded):
        sifted.warnings.append(f"These supports have no other case, so they are not checked: {some(bare)}.")
    distinct = _without_repeats(loads)
    sifted.repeats = len(loads) - len(distinct)
    sifted.rows = _with_distinct_cases(distinct, sifted.warnings)
    if lone := _lone_maxima({row.case: None for row in distinct}):
        sifted.warnings.append(f"The file has no Min to go with {some(map(quoted, lone))}. The most uplift is in Min.")
    return sifted


def is_mostly_along_z(rows: list[Reaction]) -> bool:
    """A hint that Z is up rather than Y, but no proof."""
    along_y = max(abs(row.values[1]) for row in rows)
    along_z = max(abs(row.values[2]) for row in rows)
    return along_z > 2 * along_y


def _without_repeats(rows: list[Reaction]) -> list[Reaction]:
    """Of two tables that give one result, only one may have a column of case types."""
    distinct: dict[tuple[str, str, tuple[float, ...]], Reaction] = {}
    for row in rows:
        key = (row.support, row.case, row.values)
        if key not in distinct or (row.case_type and not distinct[key].case_type):
            distinct[key] = row
    return list(distinct.values())


def _may_be_combination(row: Reaction) -> bool:
    """A table with no case types has only its names to go by."""
    if row.is_combination or row.case_type:
        return row.is_combination
    return row.is_envelope or _COMBINATION_NAME.search(row.case) is not None


def _not_loads(rows: list[Reaction]) -> dict[str, str]:
    by_case = defaultdict(list)
    for row in rows:
        by_case[row.case].append(row)
    lone_maxima = set(_lone_maxima(by_case))
    reasons = {}
    for case, own in by_case.items():
        case_type = folded(own[0].case_type)
        if _MODE_TYPE.fullmatch(case_type) or own[0].step_type.lower() == "mode":
            reasons[case] = MODE_SHAPE
        elif _UNSIGNED_TYPE.search(case_type):
            reasons[case] = UNSIGNED
        elif case_type or own[0].is_combination:
            continue
        elif _MODE_NAME.fullmatch(case):
            reasons[case] = MODE_SHAPE
        elif (case in lone_maxima or _is_spectrum_name(case)) and min(min(row.values) for row in own) >= 0:
            reasons[case] = UNSIGNED
    return reasons


def _is_spectrum_name(case: str) -> bool:
    return _SPECTRUM_NAME.search(case) is not None and "+" not in case


def _lone_maxima(cases: Iterable[str]) -> list[str]:
    """Cases named Max that have no Min."""
    bounds = [found for case in cases if (found := _BOUND.fullmatch(case))]
    with_minimum = {found[1] for found in bounds if found[2].lower() == "min"}
    return [found[0] for found in bounds if found[1] not in with_minimum]


def _with_distinct_cases(rows: Iterable[Reaction], warnings: list[str]) -> list[Reaction]:
    """A case that a support has twice, with other numbers, keeps both rows: the later under a numbered name."""
    distinct = []
    taken = set()
    renamed: dict[str, None] = {}
    copies: dict[tuple[str, str], int] = {}
    for row in rows:
        name = row.case
        while (row.support, name) in taken:
            copies[row.support, row.case] = copies.get((row.support, row.case), 1) + 1
            name = f"{row.case} ({copies[row.support, row.case]})"
            renamed[quoted(row.case)] = None
        taken.add((row.support, name))
        distinct.append(row._replace(case=name))
    if renamed:
        warnings.append(f"A support has more than one row for {some(renamed)}. Each is kept, with a number after it.")
    return distinct
