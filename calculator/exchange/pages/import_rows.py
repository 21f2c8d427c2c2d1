"""A planned row as an import's preview shows it."""

from collections.abc import Callable, Mapping
from typing import Any

from calculator.engine.core import checking
from calculator.engine.core.no_load import NO_LOAD
from calculator.engine.core.parsing import UnreadableError
from calculator.engine.families.common.result import PASS
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.flat import from_flat, to_flat
from calculator.exchange.services.import_plans import NEW, UNCHANGED, UPDATED, PlannedRow
from calculator.files.headings import COLUMN_FIELDS
from calculator.register.services.checks import check_case
from calculator.register.services.summaries import summary_columns

FILTERS: Mapping[str, tuple[str, Callable[[PlannedRow], bool]]] = {
    "all": ("All", lambda row: True),
    "unreadable": ("Cannot be read", lambda row: row.blocks),
    "not-passing": ("Not passing", lambda row: row.verdict != PASS),
    "no-load": ("No load", lambda row: row.verdict == NO_LOAD),
    "warnings": ("With warnings", lambda row: bool(row.warnings)),
    NEW: ("New", lambda row: row.outcome == NEW),
    UPDATED: ("Updated", lambda row: row.outcome == UPDATED),
    UNCHANGED: ("Unchanged", lambda row: row.outcome == UNCHANGED),
}


def shown_row(row: PlannedRow) -> dict[str, Any]:
    case = row.entry.case
    report = checking.report(check_case(case))
    warned = {warning.text for warning in row.warnings}
    return {
        "row": row,
        **summary_columns(case.as_json(), report),
        "verdict": row.verdict,
        "cautions": [] if row.verdict == NO_LOAD else [text for text in report["cautions"] if text not in warned],
        "unused": [
            (_label(name), sentence)
            for name, sentence in report.get("unused", {}).items()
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
    return COLUMN_FIELDS[name].label if name in COLUMN_FIELDS else name


def _shown(name: str, text: str) -> str:
    field = COLUMN_FIELDS.get(name)
    if field and not text:
        return field.if_empty.lower() or "not given"
    if name == "load_sources":
        sources = PlateCase.from_json(from_flat({name: text})).load_sources
        return ", ".join(source.file for source in sources) if sources else text[:60]
    if name in ("loads", "positions") and len(text) > 80:
        return f"{text[:60]}… ({len(text.splitlines()):,} lines)"
    try:
        return field.show(field.parse(text)) if field else text
    except UnreadableError:
        return text
