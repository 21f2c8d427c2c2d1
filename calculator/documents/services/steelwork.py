"""A design's plate and weld, for the schedule and the bill."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, pi

from calculator.engine import DEFAULT_WELD_CATEGORY, Column, Json, Plate, PlateCase, exact, section_in_words
from calculator.register.services.materials import Item

STEEL_DENSITY = 7850e-9
"""kg/mm³."""


@dataclass(frozen=True, slots=True)
class Steelwork:
    plate: Plate
    column: Column | None
    positions: tuple[tuple[float, float], ...]
    hole: float
    """The largest diameter that counts as standard clearance."""
    count: int
    """Of plates."""

    @property
    def size(self) -> str:
        return " × ".join(map(exact, self.plate.dimensions.values()))

    @property
    def grade(self) -> str:
        """A plate that was taken as rigid was not designed, so it has a grade only if one was given."""
        return f"Grade {exact(self.plate.f_y)}" if self.column or self.plate.yield_stress else ""

    @property
    def holes(self) -> str:
        return f"{len(self.positions)} × Ø{exact(self.hole)}"

    @property
    def section(self) -> str:
        return section_in_words(self.column) if self.column else ""

    @property
    def weld(self) -> str:
        if self.column is None or self.column.weld is None:
            return ""
        return f"{exact(self.column.weld)} mm {self.column.weld_category or DEFAULT_WELD_CATEGORY} fillet"

    @property
    def caveat(self) -> str:
        if self.column is None:
            return "Taken as rigid: the plate and its weld were not designed."
        return "" if self.weld else "The weld was not designed."

    @property
    def mass(self) -> float:
        """Of one plate before it is drilled, in kg."""
        return self.plate.width * self.plate.length * self.plate.thickness * STEEL_DENSITY


def steelwork_of(case: Json, size: str, anchors: int) -> Steelwork | None:
    """From a stored case that passed, its anchor's size, and the entry's quantity. None if it has no plate."""
    if not case.get("plate"):
        return None
    read = PlateCase.from_json({key: case.get(key) for key in ("plate", "positions", "column")})
    if read.plate is None or read.positions is None:
        return None
    hole = clearance_hole(int(size[1:]))
    return Steelwork(read.plate, read.column, read.positions, hole, count=ceil(anchors / len(read.positions)))


def clearance_hole(diameter: int) -> int:
    """EN 1992-4, Table 6.1, in whole millimetres."""
    if diameter <= 8:
        return diameter + 1
    return diameter + (2 if diameter <= 24 else max(3, diameter // 10))


def weld_length(column: Column) -> float:
    """As it is checked: once round a box or a circle, and on both faces of an I-section's flanges and web."""
    width, length = column.size
    if column.shape == "round":
        return pi * width
    walls = {"box": width + length, "i": 2 * width + length, "h": 2 * length + width}
    return 2 * walls[column.shape]


def steelwork_items(marked: Iterable[tuple[str, Steelwork]]) -> list[Item]:
    """Plates are added up only if their holes are in the same places."""
    plates: defaultdict[tuple[object, ...], list[tuple[str, Steelwork]]] = defaultdict(list)
    welds: dict[str, Item] = {}
    for mark, work in marked:
        plates[work.size, work.grade, work.hole, frozenset(work.positions), work.caveat].append((mark, work))
        if work.column and work.weld:
            item = welds.setdefault(work.weld, Item("Welds", "", f"{work.weld} weld (mm)", unit="mm"))
            item.quantity += work.count * ceil(weld_length(work.column))
            item.marks.append(mark)
    items = [*map(_plate_item, plates.values()), *welds.values()]
    return sorted(items, key=lambda item: (item.group, item.description))


def _plate_item(alike: list[tuple[str, Steelwork]]) -> Item:
    work = alike[0][1]
    count = sum(each.count for _, each in alike)
    description = ", ".join(filter(None, [f"{work.size} mm plate", work.grade, f"holes {work.holes}"]))
    note = f"{work.mass:,.2f} kg each, {work.mass * count:,.1f} kg in all. {work.caveat}".strip()
    return Item("Plates", "", description, quantity=count, note=note, marks=[mark for mark, _ in alike])
