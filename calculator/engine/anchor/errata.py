"""Which of a product's errata bear on a check."""

from collections.abc import Iterator, Sequence

from calculator.engine.core import working as log
from calculator.engine.core.fields import FIELDS
from calculator.engine.core.formula import Formula
from calculator.engine.families.classic.scope import least_depth
from calculator.engine.families.common.factors import edge_and_spacing_effect
from calculator.engine.families.seismic.edge_shear import area_effect
from calculator.engine.families.seismic.layout import area_at_edge
from catalogue.sheet import Erratum, Sheet
from catalogue.tables import Cell, Table, positions

Reference = tuple[str, Cell | None] | str
"""A table's key with one of its cells, or with None for the table as a whole. Or the ``where`` of a printed note."""


def errata_used(working: log.Working, sheet: Sheet) -> list[Erratum]:
    """Errata on what the check read, and on what it would have read had a formula or rule not taken its place."""
    references = set(_references(working, sheet))
    return [erratum for erratum in sheet.errata if erratum.on_every_sheet or _concerns(erratum, references)]


def _concerns(erratum: Erratum, references: set[Reference]) -> bool:
    if erratum.cells:
        return any((erratum.table, cell) in references for cell in erratum.cells)
    return (erratum.table, None) in references or erratum.where in references


def _references(working: log.Working, sheet: Sheet) -> Iterator[Reference]:
    last_rule: Formula | None = None
    last_values: Sequence[float] = ()
    for kind, quantity, value, *detail in working.entries:
        if kind == log.CELL:
            table, row, column = detail
            yield from ((table.key, None), (table.key, (row, column)))
        elif kind in (log.LINEAR, log.LOG_LOG):
            curve, x = detail
            yield curve.table.key, None
            yield from ((curve.table.key, curve.cells[point]) for point in curve.points_read(x))
        elif kind == log.FORMULA:
            last_rule = quantity
            last_values = detail
            if quantity in (edge_and_spacing_effect, area_effect, area_at_edge):
                yield from _in_place_of(quantity, quantity.values(detail), value, sheet)
        elif kind == log.LIMIT and last_rule:
            _least, _most, _source, holds, _read = detail
            if not holds:
                yield from _allowed_in_print(
                    quantity, value, rule=last_rule, given=last_rule.values(last_values), sheet=sheet
                )


def _in_place_of(rule: Formula, given: dict[str, float], value: float, sheet: Sheet) -> Iterator[Reference]:
    """The part of a printed table that a formula stands for."""
    pair = sheet.tables.get("edge_spacing_pair")
    if rule is area_at_edge and given["W"] == 1 and log.takes_off(value):
        yield "Table 2d"
    elif rule is edge_and_spacing_effect and pair and given["n"] == 2:
        yield from _around(pair, given["a"] / given["e_m"], given["c"] / given["e_m"])
    elif rule is area_effect and pair and given["n"] > 1 and given["a"] > 3 * given["c"]:
        yield from ((pair.key, (row.key, column.key)) for row in pair.rows for column in pair.columns)


def _around(table: Table, down: float, along: float) -> Iterator[Reference]:
    for row in _either_side([row.key for row in table.rows], down):
        for column in _either_side([column.key for column in table.columns], along):
            yield table.key, (row, column)


def _either_side(keys: list[str], x: float) -> list[str]:
    """The headings that a reading at x would rest on: none, if it is off the table."""
    headings = [(at, key) for key in keys for at in positions(key)]
    before = [(at, key) for at, key in headings if at <= x + 1e-9]
    after = [(at, key) for at, key in headings if at >= x - 1e-9]
    if not (before and after):
        return []
    return [key for _, key in (max(before), min(after))]


def _allowed_in_print(
    refused: log.Quantity, value: float, *, rule: Formula, given: dict[str, float], sheet: Sheet
) -> Iterator[Reference]:
    """Where the data sheet seems to allow a value that the rule just worked refuses."""
    table = sheet.tables.get("installation")
    if refused.title == FIELDS["depth"].label and rule is least_depth and value >= given["h_1"]:
        yield "Step 1c"
    elif refused.title == FIELDS["member_thickness"].label and table:
        for row in table.rows:
            depth = table.values.get((row.key, "depth"))
            printed = table.values.get((row.key, "thickness"))
            if depth == given.get("h") and printed and printed <= value:
                yield table.key, (row.key, "thickness")
