"""A product's cells, set out for a page that edits or shows them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from calculator import engine
from calculator.products.grids import TEXTS, Grid, grids_for
from calculator.products.typed_product import RANGE_KEYS, TypedProduct
from catalogue.assessed_format import Finding
from catalogue.assessed_format.terms import HOLES, STEELS, label_of


@dataclass(frozen=True, slots=True)
class Cell:
    path: str
    label: str
    text: str
    problem: str
    doubt: str


@dataclass(slots=True)
class Paste:
    """What became of the text that was pasted for one table."""

    text: str = ""
    """Kept only if it could not be read."""
    problem: str = ""
    notes: list[str] = field(default_factory=list)


def lay_out(
    typed: TypedProduct,
    *,
    problems: Iterable[Finding] = (),
    doubts: Iterable[Finding] = (),
    pastes: Mapping[str, Paste] | None = None,
    only_filled: bool = False,
) -> dict[str, Any]:
    problem_at = {each.field: each.message for each in problems}
    doubt_at = {each.field: each.message for each in doubts}

    def cell(path: str, label: str = "") -> Cell:
        text = typed.cells.get(path, "")
        return Cell(path, label or label_of(path), text, problem_at.get(path, ""), doubt_at.get(path, ""))

    def table(grid: Grid) -> dict[str, Any]:
        sizes = [size for size in grid.sizes if not only_filled or f"sizes/{size}/hole" in typed.cells]
        rows = [(row, [cell(row.path.format(size)) for size in sizes]) for row in grid.rows]
        if only_filled:
            rows = [(row, cells) for row, cells in rows if any(each.text for each in cells)]
        keys = RANGE_KEYS if grid.range_number else ()
        limits = {key: cell(f"temperature_ranges/{grid.range_number}/{key}") for key in keys}
        paste = (pastes or {}).get(grid.key)
        every = [*limits.values(), *(each for _, cells in rows for each in cells)]
        is_used = bool(paste) or any(each.text or each.problem for each in every)
        return {"grid": grid, "sizes": sizes, "rows": rows, "limits": limits, "paste": paste, "is_used": is_used}

    tables = [table(grid) for grid in grids_for(typed.kind)]
    return {
        "texts": {key: cell(key) for key in TEXTS},
        "steels": [cell(f"steels/{steel}", engine.STEELS[steel]) for steel in STEELS[typed.kind]],
        "dimensions": tables[0],
        "ranges": [each for each in tables if each["grid"].subject == "bond"],
        "shears": [each for each in tables if each["grid"].subject == "shear"],
        "holes": {hole: cell(f"installation_factor/{hole}") for hole in HOLES},
        "flooded_bond_factor": cell("flooded_bond_factor"),
        "k8": cell("k8"),
        "strengths": {strength: cell(f"strength_factors/{strength}") for strength in typed.strengths},
        "problem_at": problem_at,
    }
