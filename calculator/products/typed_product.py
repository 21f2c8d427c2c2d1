"""What is typed into the product form, and the product that it amounts to."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.text import slugify

from calculator import engine
from calculator.products.grids import TEXTS, Cells, Difference, differences, grids_for, read_cell
from catalogue.assessed_format import Finding, ProductData, ProductReading, read_product
from catalogue.assessed_format.terms import HOLES, MAX_RANGES, SIZES, STEELS, finding

USUAL_STRENGTHS = ("25", "30", "35", "40", "45", "50")
RANGE_KEYS = ("short_term", "long_term", "sustained")
_UNNAMED = {
    "slug": "unsaved-product",
    "maker": "This",
    "name": "product",
    "assessment": "Not given",
    "assessment_date": "2000-01-01",
    "drilling": "hammer",
}


@dataclass(slots=True)
class TypedProduct:
    kind: str
    cells: Cells = field(default_factory=dict)

    @classmethod
    def from_post(cls, kind: str, posted: Mapping[str, Any]) -> "TypedProduct":
        names = [*TEXTS, *(f"steels/{steel}" for steel in STEELS[kind]), *_number_paths(kind, posted)]
        return cls(kind, {name: text for name in names if (text := posted.get(name, "").strip())})

    @property
    def strengths(self) -> list[str]:
        return _strengths(self.cells)

    def read(self) -> ProductReading:
        texts = {key: self.cells[key] for key in TEXTS if key in self.cells}
        made_up = slugify(f"{texts.get('maker', '')} {texts.get('name', '')}".replace("_", " "))[:50].strip("-")
        return self._read({"slug": made_up or "product"} | texts)

    def read_values(self) -> ProductReading:
        """The numbers alone, so that capacities show before the product has a name."""
        return self._read(_UNNAMED)

    def merge(self, base: Cells, theirs: Cells) -> list[Difference]:
        """Takes a colleague's changes wherever this form has none. Returns those that it has changed differently."""
        clashes = []
        for change in differences(base, theirs):
            mine = self.cells.get(change.path, "")
            if mine == change.before:
                self.cells[change.path] = change.after
            elif mine != change.after:
                clashes.append(Difference(change.path, change.after, mine))
        self.cells = {path: text for path, text in self.cells.items() if text}
        return clashes

    def _read(self, texts: Cells) -> ProductReading:
        steels = [steel for steel in STEELS[self.kind] if f"steels/{steel}" in self.cells]
        numbers: dict[str, Any] = {}
        problems: list[Finding] = []
        for path in _number_paths(self.kind, self.cells):
            try:
                value = read_cell(self.cells.get(path, ""))
            except engine.UnreadableError as cause:
                problems.append(finding(path, str(cause)))
                continue
            if value is None:
                continue
            *groups, key = path.split("/")
            if groups[:1] == ["seismic_shear"] and groups[2].split()[0] not in steels:
                problems.append(finding(path, "is given, but that steel is not ticked."))
            holder = numbers
            for group in groups:
                holder = holder.setdefault(group, {})
            holder[key] = value
        is_flooded = "flooded" in numbers.get("installation_factor", {})
        if is_flooded and "flooded_bond_factor" in self.cells and not _holds_number(self.cells["flooded_bond_factor"]):
            # A blank means 1, which a dash or NPA must never become.
            problems.append(finding("flooded_bond_factor", "needs a number, or a flooded hole must be left out."))
        if problems:
            return ProductReading(None, tuple(problems))
        return read_product(texts | {"kind": self.kind, "steels": steels} | self._arranged(numbers))

    def _arranged(self, numbers: dict[str, Any]) -> ProductData:
        """A size is in the product if its column holds a value in any table."""
        given = [path.split("/") for path, text in self.cells.items() if path not in TEXTS and _holds_number(text)]
        sizes = [size for size in SIZES[self.kind] if any(size in path for path in given)]
        ranges = numbers.get("temperature_ranges", {})
        last_range = max(map(int, ranges), default=1)
        arranged = numbers | {
            "installation_factor": numbers.get("installation_factor", {}),
            "sizes": [{"size": size, **numbers.get("sizes", {}).get(size, {})} for size in sizes],
            "temperature_ranges": [{"bond": {}} | ranges.get(str(number), {}) for number in range(1, last_range + 1)],
        }
        if "strength_factors" in numbers:
            arranged["strength_factors"] = {"20": 1} | numbers["strength_factors"]
        return arranged


def _holds_number(text: str) -> bool:
    return any(character.isdigit() for character in text)


def _strengths(cells: Mapping[str, Any]) -> list[str]:
    """An imported product may have its factors at other strengths than the usual."""
    given = (found[1] for name in cells if (found := re.fullmatch(r"strength_factors/([2-9][0-9])", name)))
    return sorted({"20", *USUAL_STRENGTHS, *given})


def _number_paths(kind: str, cells: Mapping[str, Any]) -> list[str]:
    return [
        *(path for grid in grids_for(kind) for path in grid.paths),
        *(f"temperature_ranges/{number}/{key}" for number in range(1, MAX_RANGES + 1) for key in RANGE_KEYS),
        *(f"installation_factor/{hole}" for hole in HOLES),
        "flooded_bond_factor",
        "k8",
        *(f"strength_factors/{strength}" for strength in _strengths(cells)),
    ]
