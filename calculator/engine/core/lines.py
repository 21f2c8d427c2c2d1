"""Turns a working log into JSON lines, from which pages and PDFs are drawn and which records keep."""

from collections.abc import Iterator
from typing import Any

from calculator.engine.core import working as log
from calculator.engine.core.display import exact
from catalogue.tables import Cell, Curve, Table

Json = dict[str, Any]


def as_sections(working: log.Working) -> list[Json]:
    """``{step, title, lines}`` for each heading that has lines."""
    sections: list[Json] = [{"step": 1, "title": "", "lines": []}]
    for kind, quantity, value, *detail in _worth_showing(working.entries):
        if kind == log.HEADING:
            sections.append({"step": value, "title": quantity, "lines": []})
        else:
            line = {
                "symbol": quantity.symbol,
                "title": quantity.title,
                "value": value,
                "unit": quantity.unit,
                "source": quantity.source,
            }
            if quantity.safeguard:
                line["safeguard"] = quantity.safeguard
            sections[-1]["lines"].append(line | _derivation(kind, quantity, value, detail))
    return [section for section in sections if section["lines"]]


def _worth_showing(entries: list[log.Entry]) -> Iterator[log.Entry]:
    """Without safeguard factors of 1. A term waits for a line that uses it, and is not repeated at the same value."""
    waiting: dict[str, log.Entry] = {}
    shown: dict[str, float] = {}
    for entry in entries:
        kind, quantity, value, *detail = entry
        if kind == log.HEADING:
            yield entry
        elif kind == log.FORMULA and quantity.is_term:
            waiting[quantity.symbol] = entry
        elif not _is_idle_safeguard(quantity, value):
            if waiting and kind == log.FORMULA:
                yield from _terms_used(quantity.values(detail), waiting=waiting, shown=shown)
            yield entry


def _is_idle_safeguard(quantity: log.Quantity, value: float) -> bool:
    return bool(quantity.safeguard) and value <= 1 and not log.takes_off(value)


def _terms_used(
    values: dict[str, float], *, waiting: dict[str, log.Entry], shown: dict[str, float]
) -> Iterator[log.Entry]:
    """The waiting terms that a formula was given. Each stops waiting, and its value is noted as shown."""
    for symbol, value in values.items():
        term = waiting.pop(symbol, None)
        if term is None:
            continue
        _, _, term_value, *_ = term
        if term_value == value and shown.get(symbol) != value:
            shown[symbol] = value
            yield term


def _derivation(kind: int, quantity: Any, value: float, detail: Any) -> Json:
    if kind == log.FORMULA:
        return {"kind": "formula", "formula": quantity.expression, "values": quantity.values(detail)}
    if kind == log.STATEMENT:
        note, *read = detail
        return {"kind": "statement", "note": note} | (_cells_at(read[0], (value,)) if read else {})
    if kind == log.LIMIT:
        least, most, source, holds, read = detail
        line = {"kind": "limit", "least": least, "most": most, "source": source, "holds": holds}
        return line | _cells_at(read, (least, most))
    if kind == log.CELL:
        table, row, column = detail
        return _reading(table, [(row, column)], _cell_in_words(table, (row, column)))
    return _curve_reading(*detail, manner="log-log" if kind == log.LOG_LOG else "straight line")


def _cells_at(read: log.Read, positions: tuple[float | None, ...]) -> Json:
    if read is None:
        return {}
    if isinstance(read, Curve):
        table = read.table
        cells = [cell for x, cell in zip(read.xs, read.cells, strict=True) if x in positions]
    else:
        table, row, column = read
        cells = [(row, column)]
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
        note = _cell_in_words(curve.table, cells[0])
    return _reading(curve.table, cells, note)


def _cell_in_words(table: Table, cell: Cell) -> str:
    row_key, column_key = cell
    row = next(heading.label for heading in table.rows if heading.key == row_key)
    column = next(heading.label for heading in table.columns if heading.key == column_key)
    return f"Row {row}, column {column}"


def _reading(table: Table, cells: list[Cell], note: str) -> Json:
    return {
        "kind": "table",
        "source": table.name,
        "table": table.key,
        "cells": [list(cell) for cell in cells],
        "note": note,
    }
