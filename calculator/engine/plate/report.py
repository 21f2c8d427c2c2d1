"""A plate's result as JSON: a summary for programs, and the full report that a record keeps."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, cast

from calculator.engine.anchor.description import about_anchor, note_keys
from calculator.engine.anchor.inputs import input_rows, unused_inputs
from calculator.engine.anchor.specification import drawing_notes, specification
from calculator.engine.core.category import category_in_force
from calculator.engine.core.display import counted, ratio
from calculator.engine.core.fields import BY_STANDARD, SHARED_FIELDS
from calculator.engine.core.lines import Json, as_sections
from calculator.engine.core.report import Limit, Report
from calculator.engine.core.result import PASS
from calculator.engine.core.working import Working
from calculator.engine.plate import wording
from calculator.engine.plate.by_mode import governing_load, working_by_mode
from calculator.engine.plate.design import LoadResult, is_earthquake, sustained_share, worse_in
from calculator.engine.plate.findings import findings, steel_limit
from calculator.engine.plate.input_rows import own_input_rows
from calculator.engine.plate.inputs import sources
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import UNFACTORED
from calculator.engine.plate.inputs.values import Load
from calculator.engine.plate.modes import PLATE_MODES
from calculator.engine.plate.picture import load_in_full, picture
from calculator.engine.plate.result import PlateResult
from calculator.engine.plate.section import wording as section_wording


def plate_summary(result: PlateResult) -> Json:
    fixing = result.fixing
    return {
        "mark": result.case.mark,
        "product": result.sheet.slug if result.sheet else None,
        "verdict": result.verdict,
        "problems": [problem.as_json() for problem in result.problems],
        "governing": result.governing and {"load": result.governing_load, "mode": result.governing_mode},
        "loads": [_load_summary(checked) for checked in result.loads],
        "peak_utilisation": result.peak_utilisation,
        "safeguards": list(result.safeguards),
        "cautions": [*wording.cautions(result), *sources.cautions(result.case)],
        "specification": specification(fixing) if fixing and result.verdict == PASS else None,
        "warnings": [asdict(warning) for warning in wording.warnings(result)],
    }


def plate_report(result: PlateResult) -> Report:
    """Everything that the sheet shows, so that a stored report needs neither the engine nor the catalogue again."""
    case = result.case
    fixing = result.fixing
    design = result.design
    for_drawings = None
    if design and result.verdict == PASS:
        for_drawings = drawing_notes(design.fixing, layout=wording.layout_note(result, design))
    numbers = plate_summary(result)
    by_mode = _working_by_mode(result, numbers)
    all_working = Working()
    all_working.entries = result.working.entries + (by_mode.entries if by_mode else [])
    numbers |= {
        "kind": case.kind.name,
        "governing_label": result.governing_label,
        "mode_labels": {name: mode.label for name, mode in PLATE_MODES.items()},
        "has_section": case.column is not None,
        "anchor_count": len(case.positions or ()),
        "inputs": _shared_input_rows(result) + own_input_rows(result),
        "unused": unused_plate_inputs(result),
        "applied_loads": _applied_loads(result),
        **_unfactored_loads(case),
        "working": as_sections(result.working),
        **({"working_by_mode": as_sections(by_mode)} if by_mode else {}),
        "picture": picture(result, result.governing.checked if result.governing else None),
        "safeguard_notes": [asdict(guard) for guard in wording.SAFEGUARDS if guard.name in result.safeguards],
        "conditions": wording.conditions(result),
        "beyond_standard": wording.beyond_standard(result),
        "not_checked": wording.not_checked(result),
        **note_keys(for_drawings),
        **about_anchor(result.sheet, fixing, all_working, case),
    }
    found = findings(numbers, _steel_limit(result))
    if case.column and result.governing:
        found["assumption"] = section_wording.assumption(case.column, result.governing.checked.load)
    return cast(Report, numbers | found)


def _working_by_mode(result: PlateResult, summary: Json) -> Working | None:
    """None where the load case that governs the plate governs every mode."""
    by_name = {checked.load.name: checked for checked in result.loads}
    governing = {mode: by_name[load["name"]] for mode in PLATE_MODES if (load := governing_load(summary, mode))}
    if result.design is None or all(checked.load.name == result.governing_load for checked in governing.values()):
        return None
    return working_by_mode(result.design, result.limits, governing, worst=summary["governing"]["mode"])


def unused_plate_inputs(result: PlateResult) -> dict[str, str]:
    anchor = result.case.single_anchor().changed(fixture_thickness=None, method=BY_STANDARD)
    return unused_inputs(anchor, result.fixing) | wording.idle_inputs(result)


def _shared_input_rows(result: PlateResult) -> list[Json]:
    case = result.case
    notes = wording.idle_inputs(result)
    if result.fixing and any(load.sustained is not None or load.terms for load in case.load_cases):
        notes.setdefault("sustained", "For the load cases that give no share of their own.")
    rows = input_rows(case.single_anchor(), result.sheet, result.fixing, SHARED_FIELDS)
    return [row | {"note": notes.get(row["name"], row["note"])} for row in rows]


def _applied_loads(result: PlateResult) -> list[Json]:
    """Each with the ``seismic`` and the ``sustained`` share that are in force for it."""
    case = result.case
    category = category_in_force(case, result.sheet)
    return [
        load_in_full(load) | {"seismic": is_earthquake(load, category), "sustained": _share_in_force(load, case)}
        for load in [checked.load for checked in result.loads] or case.load_cases
    ]


def _share_in_force(load: Load, case: PlateCase) -> float | None:
    """A combination has none until it is checked."""
    return None if load.terms and load.sustained is None else sustained_share(load, bool(case.sustained))


def _unfactored_loads(case: PlateCase) -> Json:
    loads = [
        load_in_full(load) | {"action": load.action, "support": load.support} for load in case.unfactored_loads or ()
    ]
    return {UNFACTORED: loads} if loads else {}


def _steel_limit(result: PlateResult) -> Limit | None:
    if result.design is None:
        return None
    worst = worse_in("steel_combined", *(each for checked in result.loads for each in checked.force_sets))
    steel = worst.situation.steel
    forces = worst.forces
    tension, shear = steel.worst_anchor(forces.tensions, forces.shears)
    return steel_limit(power=steel.power, tension=tension, shear=shear)


def figures_by_mode(result: PlateResult) -> dict[str, str]:
    return {PLATE_MODES[mode].label: "–" if used is None else ratio(used) for mode, used in result.utilisations.items()}


def loads_in_brief(values: Mapping[str, Any], report: Report) -> str:
    loads = report["loads"] or values.get("loads")
    count = counted(len(loads), "load case") if isinstance(loads, list | tuple) else ""
    return with_rigid_plate(count, report)


def with_rigid_plate(brief: str, report: Report) -> str:
    """For the register: a second line, for a plate that was checked with no section."""
    return f"{brief}\nPlate taken as rigid" if report.get("loads") and not report.get("has_section") else brief


def load_detail(result: PlateResult, name: str | None = None) -> Json:
    """One load case with its ``working`` and ``picture``: the one named, or else the one that governs.

    Raises ``LookupError`` if the result has no such load case, as when it is a refusal.
    """
    wanted = result.governing_load if name is None else name
    checked = next((checked for checked in result.loads if checked.load.name == wanted), None)
    if checked is None:
        raise LookupError(f"This result has no load case called {wanted!r}.")
    detail = {"working": as_sections(result.working_of(checked)), "picture": picture(result, checked)}
    return _load_summary(checked) | detail


def _load_summary(checked: LoadResult) -> Json:
    pairs = zip(checked.forces.tensions, checked.forces.shears, strict=True)
    summary: Json = {
        "name": checked.load.name,
        "anchor_forces": [{"tension": tension, "shear": shear} for tension, shear in pairs],
        "utilisation": dict(checked.utilisation),
    }
    if (load := checked.load).terms:
        summary["combination"] = load_in_full(load) | {"seismic": load.seismic, "sustained": load.sustained}
    if checked.both:
        summary["rigid_tensions"] = list(checked.force_sets[0].forces.tensions)
    return summary
