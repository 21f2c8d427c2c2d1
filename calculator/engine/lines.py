"""Turns a working log into JSON lines, from which pages and PDFs are drawn and which records keep."""

from typing import Any

from calculator.engine import working as log
from calculator.engine.display import exact
from catalogue.sheet import Erratum, Sheet
from catalogue.tables import Cell, Curve, Table

Json = dict[str, Any]


def as_sections(working: log.Working, *, step: int | None = None) -> list[Json]:
    """``{step, title, lines}`` for each heading that has lines. A safeguard factor of 1 is not shown."""
    sections: list[Json] = [{"step": 1, "title": "", "lines": []}]
    for kind, quantity, value, *detail in working.entries:
        if kind == log.HEADING:
            sections.append({"step": value, "title": quantity, "lines": []})
        elif step in (None, sections[-1]["step"]) and not (
            quantity.safeguard and value <= 1 and not log.takes_off(value)
        ):
            line = {
                "symbol": quantity.symbol,
                "title": quantity.title,
                "value": value,
                "unit": quantity.unit,
                "source": quantity.source,
            }
            if quantity.safeguard:
                line["safeguard"] = quantity.safeguard
            sections[-1]["lines"].append(line | _derivation(kind, quantity, detail))
    return [section for section in sections if section["lines"]]


def errata_used(working: log.Working, sheet: Sheet) -> list[Erratum]:
    """Errata on a cell that was read, on the whole of a table that was read, or on the product's method."""
    read: dict[str, set[Cell]] = {}
    for kind, _, _, *detail in working.entries:
        if kind == log.CELL:
            read.setdefault(detail[0].key, set()).add(tuple(detail[1:]))
        elif kind in (log.LINEAR, log.LOG_LOG):
            curve, x = detail
            read.setdefault(curve.table.key, set()).update(curve.cells[point] for point in curve.points_read(x))
    return [
        erratum
        for erratum in sheet.errata
        if erratum.on_every_sheet
        or (erratum.table in read and (not erratum.cells or erratum.cells & read[erratum.table]))
    ]


def _derivation(kind: int, quantity: Any, detail: Any) -> Json:
    if kind == log.FORMULA:
        return {"kind": "formula", "formula": quantity.expression, "values": quantity.values(detail)}
    if kind == log.STATEMENT:
        return {"kind": "statement", "note": detail[0]}
    if kind == log.LIMIT:
        least, most, source, holds, read = detail
        line = {"kind": "limit", "least": least, "most": most, "source": source, "holds": holds}
        return line | _limit_cells(read, (least, most))
    if kind == log.CELL:
        table, row, column = detail
        return _reading(table, [(row, column)], _place(table, (row, column)))
    return _curve_reading(*detail, manner="log-log" if kind == log.LOG_LOG else "straight line")


def _limit_cells(read: log.Read, limits: tuple[float | None, float | None]) -> Json:
    if read is None:
        return {}
    if isinstance(read, Curve):
        table, cells = read.table, [cell for x, cell in zip(read.xs, read.cells, strict=True) if x in limits]
    else:
        table, cells = read[0], [read[1:]]
    return {"table": table.key, "cells": [list(cell) for cell in cells]} if cells else {}


def _curve_reading(curve: Curve, x: float, *, manner: str) -> Json:
    points = curve.points_read(x)
    cells = [curve.cells[point] for point in points]
    if len(points) == 2:
        ends = " and ".join(f"{exact(curve.ys[point])} at {exact(curve.xs[point])}" for point in points)
        note = f"At {exact(x)}: {manner} between {ends}"
    elif x > curve.xs[-1]:
        note = f"{exact(x)} is past the table's end, so its last value holds"
    else:
        note = _place(curve.table, cells[0])
    return _reading(curve.table, cells, note)


def _place(table: Table, cell: Cell) -> str:
    row = next(heading.label for heading in table.rows if heading.key == cell[0])
    column = next(heading.label for heading in table.columns if heading.key == cell[1])
    return f"Row {row}, column {column}"


def _reading(table: Table, cells: list[Cell], note: str) -> Json:
    return {
        "kind": "table",
        "source": table.name,
        "table": table.key,
        "cells": [list(cell) for cell in cells],
        "note": note,
    }
