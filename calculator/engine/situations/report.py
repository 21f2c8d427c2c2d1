"""A situation's result as JSON: that of its plate or row, with the situation and the loads' derivation."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, cast

from calculator.engine.core.checking import report, summary
from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.lines import Json, as_sections
from calculator.engine.core.report import Report, ReportedSituation, note_sentences
from calculator.engine.core.result import PASS
from calculator.engine.core.warnings import ResultWarning
from calculator.engine.plate.inputs.fields import COMPONENTS
from calculator.engine.situations import spacing_wording
from calculator.engine.situations.case import RowSituationCase
from calculator.engine.situations.check import SituationResult, with_defaults
from calculator.engine.situations.inputs import as_lists, situation_to_flat
from calculator.engine.situations.situation import KEY, Values

_MAX_UNREAD_SHOWN = 200
_STATIC_RESISTANCES = ResultWarning(
    "earthquake",
    "Not for earthquake",
    "These earthquake loads are set against static resistances, as the seismic category is None. "
    "An anchor holds less in an earthquake.",
)


def situation_summary(result: SituationResult) -> Json:
    found = summary(result.direct)
    return found | _own_keys(result, found)


def _own_keys(result: SituationResult, direct: Mapping[str, Any]) -> Json:
    keys: Json = {
        "derived": _derived(result),
        "cautions": _cautions(result, direct["cautions"]),
        "warnings": [asdict(warning) for warning in warnings(result)],
    }
    if result.case.described_by.spacing:
        keys["max_spacing"] = result.spacings and result.spacings.greatest
        keys["specification"] = spacing_wording.specification(result, direct["specification"])
    return keys


def _derived(result: SituationResult) -> Json | None:
    if result.derivation is None:
        return None
    loaded = result.direct.case
    if isinstance(result.case, RowSituationCase):
        return {"tension": loaded.tension, "shear": loaded.shear}
    return {"loads": [{key: getattr(load, key) for key in ("name", *COMPONENTS)} for load in loaded.loads]}


def warnings(result: SituationResult) -> list[ResultWarning]:
    found: list[ResultWarning] = result.direct.case.kind.warnings(result.direct)
    if not _meets_static_resistances(result):
        return found
    return [_STATIC_RESISTANCES, *(warning for warning in found if warning.code != _STATIC_RESISTANCES.code)]


def _meets_static_resistances(result: SituationResult) -> bool:
    fixing = result.direct.fixing
    return result.case.described_by.is_earthquake and fixing is not None and fixing.seismic_category == NO_CATEGORY


def quick_cautions(result: SituationResult) -> list[str]:
    quick = result.direct.case.kind.quick_cautions
    return _cautions(result, quick(result.direct) if quick else summary(result.direct)["cautions"])


def _cautions(result: SituationResult, direct: list[str]) -> list[str]:
    if result.direct.fixing is None or result.derivation is None:
        return direct
    if _meets_static_resistances(result):
        theirs = result.direct.case.kind.warnings(result.direct)
        replaced = [warning.text for warning in theirs if warning.code == _STATIC_RESISTANCES.code]
        direct = [_STATIC_RESISTANCES.text, *(text for text in direct if text not in replaced)]
    own = result.case.described_by.cautions(result.case.situation, result.direct)
    return [*direct, *result.derivation.cautions, *own]


def unused_inputs(result: SituationResult) -> dict[str, str]:
    case = result.case
    if result.direct.fixing is None or result.derivation is None:
        return {}
    situation = case.described_by
    direct = result.direct.case.kind.unused_inputs(result.direct)
    idle = {name: text for name, text in direct.items() if name not in result.derivation.relies_on}
    if "sustained" in result.derivation.changes and case.sustained is False:
        idle["sustained"] = f"Not used: all of a {situation.type}'s tension is taken as sustained."
    return idle | {situation.names[key]: text for key, text in situation.unused(case.situation).items()}


def situation_report(result: SituationResult) -> Report:
    direct = report(result.direct)
    situation = result.case.described_by
    found = cast(Report, {**direct, **_own_keys(result, direct)})
    found["kind"] = result.case.kind_name
    found["inputs"] = _base_input_rows(result, direct["inputs"])
    found["unused"] = unused_inputs(result)
    found["not_checked"] = [*situation.not_checked, *direct["not_checked"]]
    found["situation"] = _reported_situation(result)
    if spacing := found["situation"]["spacing"]:
        found["answer"] = spacing["text"]
    if (notes := found["notes"]) and result.derivation and result.direct.verdict == PASS:
        notes["specification"] = found["specification"] or ""
        notes["layout"] = spacing_wording.layout_note(result, notes["layout"])
        notes["conditions"] = [*result.derivation.site_notes, *notes["conditions"]]
        found["drawing_note"] = note_sentences(notes)
    return found


def _reported_situation(result: SituationResult) -> ReportedSituation:
    situation = result.case.described_by
    derivation = result.derivation
    return ReportedSituation(
        type=situation.type,
        title=situation.title,
        inputs=_input_rows(result),
        values={key: as_lists(value) for key, value in _values_in_force(result).items()},
        working=as_sections(derivation.working) if derivation else [],
        statements=derivation.statements if derivation else [],
        spacing=spacing_wording.reported_spacing(result),
        spacing_table=spacing_wording.spacing_table(result),
    )


def _base_input_rows(result: SituationResult, rows: list[Json]) -> list[Json]:
    """Without the loads, and with what the situation settled marked as not given."""
    case = result.case
    derivation = result.derivation
    kept = []
    for row in rows:
        name = row["name"]
        if name not in case.kind.fields or (name == "sustained" and row["default"] and _each_load_says(result)):
            continue
        if name in ("seismic_category", "method") and getattr(case, name) is None and name not in dict(case.unread):
            row = row | {"default": result.direct.fixing is not None}
        if derivation and name in derivation.changes:
            row = row | {"note": f"Always, for a {case.described_by.type}."}
        if derivation and name in derivation.relies_on:
            row = row | {"note": "The loads rely on it."}
        kept.append(row)
    return kept


def _each_load_says(result: SituationResult) -> bool:
    """How much of it is sustained."""
    loads = result.derivation.changes.get("loads") if result.derivation else None
    return loads is not None and all(load.sustained is not None for load in loads)


def _values_in_force(result: SituationResult) -> Values:
    case = result.case
    return case.situation if KEY in dict(case.unread) else with_defaults(case.described_by, case.situation)


def _input_rows(result: SituationResult) -> list[Json]:
    case = result.case
    situation = case.described_by
    unread = dict(case.unread)
    typed = situation_to_flat(situation, unread[KEY]) if KEY in unread else {}
    values = _values_in_force(result)
    notes = {} if KEY in unread else situation.unused(case.situation)
    rows = []
    for key, declared in situation.fields.items():
        if key in values:
            text = declared.show(values[key])
        elif declared.name in typed:
            text = typed[declared.name][:_MAX_UNREAD_SHOWN]
        elif key in situation.required:
            text = "Not given"
        elif key in situation.always_shown:
            text = declared.if_empty
        else:
            continue
        is_default = key not in case.situation and KEY not in unread
        row = {"name": declared.name, "label": declared.label, "symbol": declared.symbol, "text": text}
        rows.append(row | {"default": is_default, "note": notes.get(key, "")})
    return rows
