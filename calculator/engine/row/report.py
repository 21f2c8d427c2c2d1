"""A row's result as JSON: a summary for programs, and the full report that a record keeps."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, cast

from calculator.engine.anchor.description import about_anchor, note_keys
from calculator.engine.anchor.earthquake import earthquake_conditions
from calculator.engine.anchor.inputs import input_rows, unused_inputs
from calculator.engine.anchor.specification import drawing_notes, specification
from calculator.engine.core.display import kilonewtons, ratio
from calculator.engine.core.fields import FIELDS
from calculator.engine.core.lines import Json, as_sections
from calculator.engine.core.report import Report
from calculator.engine.core.result import PASS
from calculator.engine.core.warnings import ResultWarning
from calculator.engine.families import family_for, family_that_checked
from calculator.engine.families.common.result import ROW_MODES, STANDARD_ONLY, Capacities, RowResult
from calculator.engine.plate.wording import SAFEGUARDS
from calculator.engine.row import standard_wording, wording
from calculator.engine.row.findings import findings


def row_summary(result: RowResult) -> Json:
    family = family_for(result.case, result.sheet) if result.sheet else None
    capacities = result.capacities
    fixing = result.fixing
    warnings = wording.warnings(result)
    return {
        "mark": result.case.mark,
        "product": result.sheet.slug if result.sheet else None,
        "verdict": result.verdict,
        "problems": [problem.as_json() for problem in result.problems],
        "capacities": capacities and _capacities(result),
        "utilisation": result.utilisation and result.utilisations,
        "peak_utilisation": result.peak_utilisation,
        "governing": result.utilisation and {"mode": result.governing_mode},
        **(family.extras if family else {}),
        **result.extras,
        "safeguards": result.safeguards,
        "cautions": _cautions(result, warnings),
        "warnings": [asdict(warning) for warning in warnings],
        "specification": specification(fixing) if fixing and result.verdict == PASS else None,
    }


def quick_cautions(result: RowResult) -> list[str]:
    return _cautions(result, wording.input_warnings(result))


def _cautions(result: RowResult, warnings: list[ResultWarning]) -> list[str]:
    cautions = [warning.text for warning in warnings]
    if fixing := result.fixing:
        cautions += wording.cautions(result, fixing)
        if not _by_standard(result):
            # They compare the data sheet's values with the standard's, which the other methods already take.
            cautions += family_that_checked(fixing).cautions(result)
    return cautions


def _by_standard(result: RowResult) -> bool:
    """Alone, or beside the data sheet."""
    return "steel_combined" in result.utilisations


def _capacities(result: RowResult) -> Json:
    left_out = () if _by_standard(result) else STANDARD_ONLY
    return {name: getattr(result.capacities, name) for name in Capacities.__slots__ if name not in left_out}


def row_report(result: RowResult) -> Report:
    """Everything that the sheet shows, so that a stored report needs neither the engine nor the catalogue again."""
    case = result.case
    sheet = result.sheet
    fixing = result.fixing
    family = family_for(case, sheet) if sheet else None
    for_drawings = None
    if fixing and result.verdict == PASS:
        on_site = standard_wording.site_notes(fixing) if _by_standard(result) else []
        for_drawings = drawing_notes(
            fixing, layout=wording.layout_note(fixing), conditions=[*wording.fixture_conditions(fixing), *on_site]
        )
    safeguards = (*family.safeguards, *SAFEGUARDS) if family else ()
    unlisted = family.unlisted_defaults if family else ()
    applied = result.safeguards
    inputs = input_rows(case, sheet, fixing, case.kind.fields)
    numbers = row_summary(result) | {
        "kind": case.kind.name,
        "governing_label": result.governing_label,
        "combined_limit": result.utilisation and result.utilisation.combined_limit,
        "tension_mode": result.capacities and result.capacities.tension_mode,
        "shear_mode": result.capacities and result.capacities.shear_mode,
        "inputs": [row for row in inputs if not (row["default"] and row["name"] in unlisted)],
        "unused": unused_inputs(case, fixing),
        "working": as_sections(result.working),
        "safeguard_notes": [asdict(guard) for guard in safeguards if guard.name in applied],
        "not_checked": [*wording.NOT_CHECKED, *(family.not_checked if family else ())],
        **note_keys(for_drawings),
        **about_anchor(sheet, fixing, result.working, case),
        **(family.basis(sheet) if family and sheet else {}),
    }
    if fixing and _by_standard(result):
        numbers["conditions"] = standard_wording.conditions(fixing)
        numbers["beyond_standard"] = standard_wording.beyond_standard(fixing)
        numbers["not_checked"] = [*wording.NOT_CHECKED, *standard_wording.not_checked(fixing)]
    elif fixing and fixing.for_earthquake:
        numbers["conditions"] = earthquake_conditions(fixing)
    return cast(Report, numbers | findings(numbers, family))


def figures_by_mode(result: RowResult) -> dict[str, str]:
    figures = {}
    for name, mode in ROW_MODES.items():
        if (capacity := getattr(result.capacities, name, None)) is not None:
            figures[mode.label] = f"{kilonewtons(capacity)} kN"
        elif name != "combined" and (used := result.utilisations.get(name)) is not None:
            figures[mode.label] = ratio(used)
        else:
            figures[mode.label] = "–"
    return figures


def loads_in_brief(values: Mapping[str, Any], report: Report) -> str:
    # A refused case has no fixing, so it shows what was given.
    loads = report["fixing"] or values
    shown = {symbol: FIELDS[name].show(loads.get(name))[:80] for symbol, name in (("N*", "tension"), ("V*", "shear"))}
    return "\n".join(f"{symbol} {text}" for symbol, text in shown.items() if text)
