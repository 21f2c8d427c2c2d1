"""Support reactions from an analysis program, and the loads that they put on a plate."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calculator.engine.parsing import quoted, unit_factor
from calculator.files.grid import some
from calculator.files.limits import UnreadableFileError

AXES = ("FX", "FY", "FZ", "MX", "MY", "MZ")
FORCE_UNITS = ("kN", "N", "MN", "kip", "lb", "kgf", "tonf")
MOMENT_UNITS = ("kNm", "Nm", "kNmm", "Nmm", "MNm", "kip-ft", "kip-in", "lb-ft", "lb-in", "kgf-m", "tonf-m")

_POUND = 0.0044482216152605
_KILOGRAM = 0.00980665
_FORCES = {"kn": 1, "n": 0.001, "mn": 1000, "tonf": 1000 * _KILOGRAM, "tf": 1000 * _KILOGRAM}
_FORCES |= dict.fromkeys(("kip", "kips", "k"), 1000 * _POUND) | dict.fromkeys(("lb", "lbs", "lbf"), _POUND)
_FORCES |= dict.fromkeys(("kgf", "kg"), _KILOGRAM)
_LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}

# A reaction acts on the structure, so the plate takes its negative. With Y up, the plate's y is −Z.
_ON_PLATE = {
    "z": {"N": (2, -1), "Vx": (0, -1), "Vy": (1, -1), "Mx": (3, -1), "My": (4, -1), "T": (5, -1)},
    "y": {"N": (1, -1), "Vx": (0, -1), "Vy": (2, 1), "Mx": (3, -1), "My": (5, 1), "T": (4, -1)},
}


class MissingUnitsError(UnreadableFileError):
    """The file does not state its units, and they are never assumed."""


class Reaction(NamedTuple):
    support: str
    case: str
    values: tuple[float, ...]
    """FX to MZ, in the file's units."""
    is_combination: bool = False
    is_envelope: bool = False
    alias: str = ""
    """Another name that picks the case: its number, or an envelope's name without Max or Min."""


@dataclass(slots=True)
class Reactions:
    """A file as it stands. ``loads`` turns it into load cases once its units and vertical axis are settled."""

    program: str
    up: str
    """The program's usual vertical axis, ``y`` or ``z``."""
    units: tuple[str, ...]
    """Of FX to MZ as the file writes them. One that it does not state is empty."""
    rows: list[Reaction]
    notes: list[str] = field(default_factory=list)
    """What was not used."""

    @property
    def supports(self) -> list[str]:
        return list(dict.fromkeys(row.support for row in self.rows))

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(row.case for row in self.rows))

    @property
    def force_unit(self) -> str:
        """Empty, unless the file states it for every force."""
        return self.units[0] if all(self.units[:3]) else ""

    @property
    def moment_unit(self) -> str:
        return self.units[3] if all(self.units[3:]) else ""

    def loads(
        self,
        *,
        up: str | None = None,
        force_unit: str = "",
        moment_unit: str = "",
        supports: Collection[str] | None = None,
        cases: Collection[str] | None = None,
    ) -> "PlateLoads":
        """All supports and cases, unless some are named. A unit that is given must agree with any that is stated."""
        factors = [
            _factor(axis, stated, force_unit if axis < "M" else moment_unit)
            for axis, stated in zip(AXES, self.units, strict=True)
        ]
        up, cases = up or self.up, cases and self._named(cases)
        wanted_supports, wanted_cases = _among("support", supports, self.supports), _among("case", cases, self.cases)
        chosen = [row for row in self.rows if row.support in wanted_supports and row.case in wanted_cases]
        loads = PlateLoads(up, {support: [] for support in self.supports if support in wanted_supports})
        for row in chosen:
            # Rounding drops an analysis's noise, such as 0.8881784E-15.
            on_plate = {
                key: round(sign * row.values[at] * factors[at], 9) + 0.0 for key, (at, sign) in _ON_PLATE[up].items()
            }
            loads.by_support[row.support].append({"name": row.case, **on_plate})
        loads.envelopes = list(dict.fromkeys(row.case for row in chosen if row.is_envelope))
        loads.warnings = _warnings(chosen, loads, [case for case in self.cases if case in wanted_cases])
        if left_out := [quoted(case) for case in self.cases if case not in wanted_cases]:
            loads.warnings.append(f"These cases of the file were left out: {some(left_out)}.")
        return loads

    def _named(self, wanted: Collection[str]) -> list[str]:
        aliases = set(wanted) - set(self.cases)
        meant = {row.case: row.alias for row in self.rows if row.alias in aliases}
        return [*meant, *(name for name in wanted if name not in meant.values())]


@dataclass(slots=True)
class PlateLoads:
    up: str
    by_support: dict[str, list[dict[str, Any]]]
    """Each support's ``loads`` for a plate case, in kN and kNm."""
    envelopes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def envelope_warning(self) -> str:
        return (
            f"{some(map(quoted, self.envelopes))}: an envelope's six numbers are not simultaneous. It is checked as "
            "it stands, which may be more or less severe than the cases behind it."
        )

    def uplift(self, support: str) -> list[str]:
        """The cases that pull the plate off the concrete."""
        return [load["name"] for load in self.by_support[support] if load["N"] > 0]


def force_factor(unit: str) -> float | None:
    return _FORCES.get(unit.strip().lower())


def moment_factor(unit: str) -> float | None:
    plain = re.sub(r"[\s.·*-]", "", unit.lower())
    products = (force * length for f, force in _FORCES.items() for l, length in _LENGTHS.items() if plain == f + l)
    return unit_factor(unit, "kNm") or next(products, None)


def _factor(axis: str, stated: str, given: str) -> float:
    kind, read, usual = ("force", force_factor, FORCE_UNITS) if axis < "M" else ("moment", moment_factor, MOMENT_UNITS)
    if not (stated or given):
        raise MissingUnitsError(f"The file does not state the unit of {axis}.")
    factor = read(stated or given)
    if factor is None:
        raise UnreadableFileError(f"{quoted(stated or given)} is not a known unit of {kind}. Use {', '.join(usual)}.")
    if stated and given and read(given) != factor:
        raise UnreadableFileError(f"The file states {axis} in {stated}, not in {quoted(given)}.")
    return factor


def _among(kind: str, wanted: Collection[str] | None, present: list[str]) -> set[str]:
    known = set(present)
    for name in wanted or ():
        if name not in known:
            raise UnreadableFileError(f"The file has no {kind} {quoted(name)}. It has {some(map(quoted, present))}.")
    return known if wanted is None else set(wanted)


def _warnings(rows: list[Reaction], loads: PlateLoads, cases: list[str]) -> list[str]:
    warnings = [loads.envelope_warning] if loads.envelopes else []
    if not any(row.is_combination for row in rows):
        warnings.append("None of the cases is marked as a combination. The loads must be factored.")
    elif plain := list(dict.fromkeys(quoted(row.case) for row in rows if not row.is_combination)):
        warnings.append(f"These cases are not combinations, so they may be unfactored: {some(plain)}.")
    short = [support for support, listed in loads.by_support.items() if len(listed) < len(cases)]
    for support in short[:20]:
        held = {load["name"] for load in loads.by_support[support]}
        absent = (quoted(case) for case in cases if case not in held)
        warnings.append(f"Support {quoted(support)} has no reaction for {some(absent)}.")
    if short[20:]:
        warnings.append(f"{len(short) - 20:,} more supports lack some of the cases.")
    return warnings


def with_distinct_cases(rows: Iterable[Reaction], notes: list[str]) -> list[Reaction]:
    """A case that a support has twice keeps both rows, the later under a numbered name."""
    distinct, taken = [], set()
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
        notes.append(f"A support has more than one row for {some(renamed)}. Each is kept, with a number after it.")
    return distinct
