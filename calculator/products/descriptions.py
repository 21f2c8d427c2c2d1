"""A product as JSON, for the API and for scripts."""

from copy import deepcopy
from dataclasses import asdict

from calculator.engine import Json, suits_plate
from catalogue.sheet import Sheet
from catalogue.tables import Table


def product_summary(sheet: Sheet) -> Json:
    return {
        "slug": sheet.slug,
        "title": sheet.title,
        "maker": sheet.maker,
        "firm_version": sheet.firm_version if sheet.assessment else None,
        "family": sheet.family,
        "kind": sheet.kind,
        "summary": sheet.summary,
        "document": sheet.document,
        "countries": list(sheet.countries),
        "seismic": sheet.seismic or None,
        "base_plates": suits_plate(sheet),
        "concrete_states": list(sheet.concrete_states),
        "holes": list(sheet.holes),
        "temperatures": list(sheet.temperatures),
        "steels": list(sheet.steels),
        "sizes": [asdict(size) | {"depths": list(size.depths)} for size in sheet.sizes.values()],
        "limits": list(sheet.limits),
    }


def product_in_full(sheet: Sheet) -> Json:
    shown = ("where", "cell", "printed", "used", "evidence")
    return product_summary(sheet) | {
        "assessment": deepcopy(sheet.assessment),
        "sign_off": None,
        "tables": [_table(table) for table in sheet.tables.values()],
        "errata": [{key: getattr(erratum, key) for key in shown} for erratum in sheet.errata],
        "parts": [{"number": part.number, "kind": part.kind, "description": part.description} for part in sheet.parts],
    }


def _table(table: Table) -> Json:
    return {
        "key": table.key,
        "number": table.number,
        "title": table.title,
        "notes": list(table.notes),
        "corner": table.corner,
        "columns": [column.label for column in table.columns],
        "rows": [
            {
                "label": row.label,
                "printed": [table.printed(row.key, column.key) for column in table.columns],
                "values": [
                    table.value(row.key, column.key) if table.has(row.key, column.key) else None
                    for column in table.columns
                ],
            }
            for row in table.rows
        ],
    }
