"""A plate's result as JSON: a summary for programs, and the full report that a record keeps."""

from dataclasses import asdict

from calculator.engine.anchor.specification import drawing_note, specification
from calculator.engine.core.lines import Json, as_sections
from calculator.engine.families.common.result import PASS
from calculator.engine.plate import notes
from calculator.engine.plate.design import MODES, LoadResult
from calculator.engine.plate.inputs import sources
from calculator.engine.plate.inputs.fields import PLATE_FIELDS, SHARED_FIELDS
from calculator.engine.plate.inputs.flat import CASE_FIELD, to_flat
from calculator.engine.plate.picture import load_in_full, picture
from calculator.engine.plate.result import PlateResult
from calculator.engine.row.report import about_anchor, input_rows

_LONGEST_SHOWN = 400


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
        "cautions": [*notes.cautions(result), *sources.cautions(result.case)],
        "specification": specification(fixing) if fixing and result.verdict == PASS else None,
    }


def plate_report(result: PlateResult) -> Json:
    """Everything that the sheet shows, so that a stored report needs neither the engine nor the catalogue again."""
    case, fixing, design = result.case, result.fixing, result.design
    passed = design if result.verdict == PASS else None
    return plate_summary(result) | {
        "kind": "plate",
        "governing_label": result.governing_label,
        "mode_labels": dict(MODES),
        "anchor_count": len(case.positions or ()),
        "inputs": input_rows(case.single_anchor(), result.sheet, fixing, SHARED_FIELDS) + _own_input_rows(result),
        "applied_loads": [load_in_full(load) for load in case.loads or ()],
        "working": as_sections(result.working),
        "picture": picture(result, result.governing[0] if result.governing else None),
        "safeguard_notes": [asdict(guard) for guard in notes.SAFEGUARDS if guard.name in result.safeguards],
        "conditions": notes.conditions(result),
        "beyond_standard": notes.beyond_standard(result),
        "not_checked": [*notes.NOT_CHECKED, *(["Splitting"] if fixing and fixing.cracked else [])],
        "drawing_note": drawing_note(passed.fixing, notes.layout_note(result, passed)) if passed else None,
        **about_anchor(result.sheet, fixing, result.working),
    }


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
    return {
        "name": checked.load.name,
        "anchor_forces": [{"tension": tension, "shear": shear} for tension, shear in pairs],
        "utilisation": dict(checked.utilisation),
    }


def _own_input_rows(result: PlateResult) -> list[Json]:
    case, fixing = result.case, result.fixing
    count, unread = len(case.loads or ()), dict(case.unread)
    typed = to_flat(case.changed(loads=None).as_json() if count else case.as_json())
    when_absent = {"standoff_type": "Plate on the concrete", "dense_reinforcement": "No"}
    rows = []
    for name, field in PLATE_FIELDS.items():
        given = typed.get(name)
        if name == "load_sources" and given is None:
            continue
        if name == "load_sources" and case.load_sources:
            text = sources.statement(case)
        elif name == "loads" and count:
            given = text = f"{count:,} load case{'s' * (count > 1)}"
        elif CASE_FIELD[name] in unread:
            text = (given or "")[:_LONGEST_SHOWN] + "…" * (len(given or "") > _LONGEST_SHOWN)
        elif given is None:
            text = when_absent.get(name, field.if_empty)
        elif name == "positions":
            text = ", ".join(f"({line})" for line in given.splitlines()) + " mm"
        else:
            text = field.show(field.parse(given))
        is_idle = name == "dense_reinforcement" and case.dense_reinforcement and fixing and fixing.depth >= 100
        rows.append(
            {
                "name": name,
                "label": field.label,
                "symbol": field.symbol,
                "text": text or "Not given",
                "default": given is None and fixing is not None,
                "note": "Changes no capacity at a depth of 100 mm or more." if is_idle else "",
            }
        )
    return rows
