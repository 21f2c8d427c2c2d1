"""A planned row as an import's preview shows it."""

from collections.abc import Callable, Mapping
from typing import Any

from calculator.engine import NO_LOAD, PASS, Report, UnreadableError, to_flat
from calculator.exchange.services.import_plans import NEW, UNCHANGED, UPDATED, PlannedRow
from calculator.exchange.services.plates import SOURCES_FIELD, source_files
from calculator.files.fields import added_fields, column_fields
from calculator.register.services.summaries import summary_columns

ROW_FILTERS: Mapping[str, tuple[str, Callable[[PlannedRow], bool]]] = {
    "all": ("All", lambda row: True),
    "unreadable": ("Cannot be read", lambda row: row.blocks),
    "not-passing": ("Not passing", lambda row: row.verdict != PASS),
    "no-load": ("No load", lambda row: row.verdict == NO_LOAD),
    "warnings": ("With warnings", lambda row: bool(row.warnings)),
    NEW: ("New", lambda row: row.outcome == NEW),
    UPDATED: ("Updated", lambda row: row.outcome == UPDATED),
    UNCHANGED: ("Unchanged", lambda row: row.outcome == UNCHANGED),
}


def shown_row(row: PlannedRow, report: Report) -> dict[str, Any]:
    case = row.entry.case
    warned = {warning.text for warning in row.warnings}
    return {
        "row": row,
        **summary_columns(case.as_json(), report),
        "verdict": row.verdict,
        "cautions": [] if row.verdict == NO_LOAD else [text for text in report["cautions"] if text not in warned],
        "unused": [
            (_label(name), sentence)
            for name, sentence in report["unused"].items()
            if name not in row.defaults and not any(warning.code == name for warning in row.warnings)
        ],
        "changes": [
            (_label(name), _shown(name, before), _shown(name, after)) for name, (before, after) in row.changes().items()
        ],
        "kept": _listed(row.kept),
        "defaults": _listed(row.defaults),
    }


def _listed(values: Mapping[str, Any]) -> list[tuple[str, str]]:
    return [(_label(name), _shown(name, text)) for name, text in to_flat(values).items()]


def _label(name: str) -> str:
    return column_fields()[name].label if name in column_fields() else name


def _shown(name: str, text: str) -> str:
    field = column_fields().get(name)
    if field and not text:
        return field.if_empty.lower() or "not given"
    if name == SOURCES_FIELD:
        return ", ".join(source_files(text)) or text[:60]
    if field and field.kind == "text" and name in added_fields() and len(text) > 80:
        return f"{text[:60]}… ({len(text.splitlines()):,} lines)"
    try:
        return field.show(field.parse(text)) if field else text
    except UnreadableError:
        return text
