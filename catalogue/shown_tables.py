"""A printed table as a page shows it: with its errata, and with the cells that a calculation read."""

from collections.abc import Iterable
from dataclasses import dataclass

from catalogue.sheet import Erratum, Sheet
from catalogue.tables import Heading, Table


@dataclass(frozen=True, slots=True)
class ShownCell:
    printed: str
    corrected: str
    """The value used in place of the printed one, if they differ."""
    errata: list[int]
    marked: bool


@dataclass(frozen=True, slots=True)
class ShownRow:
    label: str
    cells: list[ShownCell]

    @property
    def marked(self) -> bool:
        return any(cell.marked for cell in self.cells)


@dataclass(frozen=True, slots=True)
class ShownTable:
    table: Table
    rows: list[ShownRow]
    errata: list[tuple[int, Erratum]]
    """Each with its number among the product's errata."""
    first_marked: ShownRow | None


def show_table(sheet: Sheet, table: Table, marked: Iterable[str] = ()) -> ShownTable:
    """Marked cells are named ``ROW|COLUMN``, by their keys. A name that is not in the table marks nothing."""
    names = set(marked)
    errata = [(number, erratum) for number, erratum in enumerate(sheet.errata, 1) if erratum.table == table.key]
    flagged = [(number, erratum.cells) for number, erratum in errata]
    corrected = {(row, column): f"{value:.4g}" for _, erratum in errata for row, column, value in erratum.corrects}

    def cell(row: Heading, column: Heading) -> ShownCell:
        at = row.key, column.key
        numbers = [number for number, cells in flagged if at in cells]
        return ShownCell(table.printed(*at), corrected.get(at, ""), numbers, "|".join(at) in names)

    rows = [ShownRow(row.label, [cell(row, column) for column in table.columns]) for row in table.rows]
    return ShownTable(table, rows, errata, next((row for row in rows if row.marked), None))
