"""Gathers a sheet's lines of working so that they are quicker to read. Every value is still shown."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from calculator.engine import Json

_OF_AN_ANCHOR = re.compile(r"(.+), anchor (\d+)")
_OF_A_FACTOR = re.compile(r"effect|factor", re.IGNORECASE)
_FEW_LINES = 4
"""So few take less room than a table, unless they are of the plane of strain, whose formula is long."""
_PLANE = "Plane of strain"
_LOADS = "Loads on the plate"
_SHARED_TITLES = {
    **dict.fromkeys(("Strain at the plate's centre", "Change of strain along x", "Change of strain along y"), _PLANE),
    **dict.fromkeys(("Eccentricity along x", "Eccentricity along y"), "Eccentricities"),
    **dict.fromkeys(("Tension", "Shear along x", "Shear along y"), _LOADS),
    **dict.fromkeys(("Moment about x", "Moment about y", "Torsion"), _LOADS),
}


@dataclass(frozen=True, slots=True)
class SharedLine:
    """Several values on one line."""

    title: str
    source: str
    values: list[tuple[Json, str]]
    """Each line, with the remark that follows its value."""


@dataclass(frozen=True, slots=True)
class AnchorFormula:
    """A formula that is worked for each anchor."""

    title: str
    symbol: str
    by_anchor: dict[int, Json]

    @property
    def line(self) -> Json:
        return next(iter(self.by_anchor.values()))


@dataclass(frozen=True, slots=True)
class AnchorTable:
    formulas: list[AnchorFormula]

    @property
    def anchors(self) -> list[int]:
        return sorted({anchor for formula in self.formulas for anchor in formula.by_anchor})

    def given(self, name: str) -> dict[int, float]:
        """A term of the formulas, for each anchor."""
        lines = [pair for formula in self.formulas for pair in formula.by_anchor.items()]
        return {anchor: line["values"][name] for anchor, line in lines if name in line["values"]}

    @property
    def terms(self) -> list[str]:
        """Without those that another of the formulas gives."""
        results = {formula.symbol for formula in self.formulas}
        return sorted({name for formula in self.formulas for name in formula.line["values"]} - results)

    def is_constant(self, name: str) -> bool:
        return len(set(self.given(name).values())) == 1


Item = Json | SharedLine | AnchorTable


def compacted(sections: Iterable[Json]) -> Iterator[tuple[Json, list[Item]]]:
    """Each section with what to show of it. Give them in the order in which they are read."""
    shown: set[str] = set()
    for section in sections:
        items = _with_repeats_shared(_with_unit_factors_shared(_with_anchor_tables(section["lines"])), shown)
        shown.update(repr(line) for line in section["lines"])
        yield section, items


def _with_anchor_tables(lines: list[Json]) -> list[Item]:
    items: list[Item] = []
    for is_of_an_anchor, run in groupby(lines, key=_is_of_an_anchor):
        alike = list(run)
        if not is_of_an_anchor:
            items += _with_kindred_shared(alike)
        elif len(alike) > _FEW_LINES or (len(alike) > 1 and "epsilon_0" in alike[0]["values"]):
            items.append(_anchor_table(alike))
        else:
            items += alike
    return items


def _is_of_an_anchor(line: Json) -> bool:
    return line["kind"] == "formula" and bool(_OF_AN_ANCHOR.fullmatch(line["title"]))


def _anchor_table(lines: list[Json]) -> AnchorTable:
    formulas: dict[tuple[str, str], AnchorFormula] = {}
    for line in lines:
        title, _, anchor = line["title"].rpartition(", anchor ")
        first = AnchorFormula(title, line["symbol"].removesuffix(anchor) + "i", {})
        formulas.setdefault((title, line["formula"]), first).by_anchor[int(anchor)] = line
    return AnchorTable(list(formulas.values()))


def _with_kindred_shared(lines: list[Json]) -> Iterator[Item]:
    """The components of one thing."""
    for title, run in groupby(lines, key=lambda line: _is_stated(line) and _SHARED_TITLES.get(line["title"])):
        alike = list(run)
        if title and len(alike) > 1:
            # The drawing shows which way each load acts. Of the others, the first note speaks for all.
            remarks = [""] * (len(alike) - 1) + ["" if title == _LOADS else alike[0]["note"]]
            yield SharedLine(title, alike[0]["source"], list(zip(alike, remarks, strict=True)))
        else:
            yield from alike


def _is_stated(line: Json) -> bool:
    return line["kind"] == "statement" and "safeguard" not in line


def _with_unit_factors_shared(items: list[Item]) -> list[Item]:
    """They move up to the first of them, so one whose symbol is used twice stays where it is."""
    lines = [item for item in items if isinstance(item, dict)]
    uses = Counter(line["symbol"] for line in lines)
    factors = [line for line in lines if _does_not_apply(line) and uses[line["symbol"]] == 1]
    if len(factors) < 2:
        return items
    source = factors[0]["source"] if len({line["source"] for line in factors}) == 1 else ""
    values = [(line, line["note"] if source else f"{line['note']} {line['source']}".strip()) for line in factors]
    shared = SharedLine("Factors that do not apply", source, values)
    return [shared if item is factors[0] else item for item in items if item not in factors[1:]]


def _does_not_apply(line: Json) -> bool:
    return _is_stated(line) and line["value"] == 1 and bool(_OF_A_FACTOR.search(line["title"]))


def _with_repeats_shared(items: list[Item], shown: set[str]) -> list[Item]:
    """Lines that an earlier section has, to the last digit, give only their results."""

    def is_repeat(item: Item) -> bool:
        return isinstance(item, dict) and item["kind"] != "limit" and "safeguard" not in item and repr(item) in shown

    kept: list[Item] = []
    for is_repeated, run in groupby(items, key=is_repeat):
        alike = list(run)
        if is_repeated and len(alike) > 1:
            kept.append(SharedLine("As worked above", "", [(line, "") for line in alike if isinstance(line, dict)]))
        else:
            kept += alike
    return kept
