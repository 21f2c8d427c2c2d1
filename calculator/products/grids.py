"""A product's values as the cells of an assessment's tables. A cell's name is the path of its value."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from calculator import engine
from catalogue.assessed_format import ProductData
from catalogue.assessed_format.terms import (
    BONDS,
    CATEGORIES,
    DIMENSIONS,
    MAX_RANGES,
    SIZES,
    STEELS,
    label_of,
    shear_rows,
)

Cells = dict[str, str]

TEXTS = ("maker", "name", "assessment", "assessment_date", "drilling", "slug")
_SYMBOLS = {
    "hole": "d_0",
    "least_depth": "h_ef,min",
    "greatest_depth": "h_ef,max",
    "least_spacing": "s_min",
    "least_edge": "c_min",
    "torque": "T_inst",
    "non_cracked": "τ_Rk,ucr",
    "cracked": "τ_Rk,cr",
    "C1": "τ_Rk,C1",
    "C2": "τ_Rk,C2",
}
_NO_VALUE = re.compile(r"[-–—−‐‑]+|n\.?p\.?[ad]\.?|n/?a|no performance (assessed|determined)|", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class GridRow:
    key: str
    label: str
    symbol: str
    unit: str
    path: str
    """With {} for the size."""

    @property
    def symbol_parts(self) -> list[str]:
        """The letter and its subscript."""
        return self.symbol.split("_")


@dataclass(frozen=True, slots=True)
class Grid:
    """A table with the sizes across."""

    key: str
    subject: str
    """dimensions, bond or shear."""
    title: str
    sizes: tuple[str, ...]
    rows: tuple[GridRow, ...]
    range_number: int = 0
    category: str = ""

    @property
    def paths(self) -> list[str]:
        return [row.path.format(size) for row in self.rows for size in self.sizes]


def grids_for(kind: str) -> list[Grid]:
    sizes = SIZES[kind]
    dimensions = tuple(
        GridRow(key, label, _SYMBOLS[key], "Nm" if key == "torque" else "mm", f"sizes/{{}}/{key}")
        for key, label in DIMENSIONS.items()
        if key != "torque" or kind == "stud"
    )
    grids = [Grid("dimensions", "dimensions", "Installation parameters", sizes, dimensions)]
    for number in range(1, MAX_RANGES + 1):
        rows = tuple(
            GridRow(
                key, label.removesuffix(" bond"), _SYMBOLS[key], "MPa", f"temperature_ranges/{number}/bond/{{}}/{key}"
            )
            for key, label in BONDS.items()
        )
        title = f"Bond in temperature range {number}"
        grids.append(Grid(f"range-{number}", "bond", title, sizes, rows, range_number=number))
    for category in CATEGORIES:
        rows = tuple(
            GridRow(steel, _steel_label(steel), "", "kN", f"seismic_shear/{category}/{steel}/{{}}")
            for steel in shear_rows(STEELS[kind])
        )
        title = f"Steel failure in shear, category {category}"
        grids.append(Grid(f"shear-{category}", "shear", title, sizes, rows, category=category))
    return grids


def _steel_label(row: str) -> str:
    steel, _, finish = row.partition(" ")
    return f"{engine.STEELS[steel]} {finish}".strip()


def cells_of(data: ProductData) -> Cells:
    cells = {key: data[key] for key in TEXTS}
    cells |= {f"steels/{steel}": "yes" for steel in data["steels"]}
    numbers = {key: value for key, value in data.items() if key not in (*TEXTS, "kind", "steels")}
    numbers["sizes"] = {size["size"]: {key: size[key] for key in DIMENSIONS if key in size} for size in data["sizes"]}
    numbers["temperature_ranges"] = dict(enumerate(data["temperature_ranges"], 1))
    return cells | dict(_flattened(numbers, ""))


def _flattened(values: Mapping[Any, Any], prefix: str) -> Iterable[tuple[str, str]]:
    for key, value in values.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}/")
        else:
            yield f"{prefix}{key}", f"{value:.15g}"


def read_cell(text: str) -> float | None:
    """None for a blank, a dash or NPA. No value runs to thousands, so a comma is a decimal mark."""
    text = " ".join(text.split())
    if _NO_VALUE.fullmatch(text):
        return None
    if not re.fullmatch(r"[0-9]{1,6}([.,][0-9]{1,20})?|[.,][0-9]{1,20}", text):
        raise engine.UnreadableError(f"must be one plain number above zero, or a dash, not {engine.quoted(text)}.")
    return float(text.replace(",", "."))


@dataclass(frozen=True, slots=True)
class Difference:
    path: str
    before: str
    after: str

    @property
    def label(self) -> str:
        group, _, steel = self.path.partition("/")
        return engine.STEELS[steel] if group == "steels" else label_of(self.path)


def differences(before: Cells, after: Cells) -> list[Difference]:
    changed = (Difference(path, before.get(path, ""), after.get(path, "")) for path in after | before)
    return [each for each in changed if each.before != each.after]
