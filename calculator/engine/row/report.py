"""A result as JSON: a summary for programs, and the full report that a record keeps and a sheet is drawn from."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict

from calculator.engine.anchor.errata import errata_used
from calculator.engine.anchor.parts import adhesive_per_hole, capsules, choose_stud
from calculator.engine.anchor.specification import drawing_note, specification, steel_element
from calculator.engine.core.case import Case
from calculator.engine.core.display import exact
from calculator.engine.core.fields import CARBON_STEELS, FIELDS
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.lines import Json, as_sections
from calculator.engine.core.warnings import Warning, earthquake_warnings, spacing_warnings
from calculator.engine.core.working import Working
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.result import PASS, Result
from catalogue.sheet import Sheet

NOT_CHECKED = (
    "The fixture and its welds",
    "Prying",
    "The concrete member itself and its reinforcement",
    "Fire",
    "Fatigue",
)


def row_summary(result: Result) -> Json:
    family = FAMILIES[result.sheet.family] if result.sheet else None
    used, capacities, fixing = result.utilisation, result.capacities, result.fixing
    warnings = row_warnings(result)
    cautions = [warning.text for warning in warnings]
    if family and fixing:
        cautions += [*_cautions(result, fixing), *family.cautions(result)]
    return {
        "mark": result.case.mark,
        "product": result.sheet.slug if result.sheet else None,
        "verdict": result.verdict,
        "problems": [problem.as_json() for problem in result.problems],
        "capacities": capacities and {name: getattr(capacities, name) for name in capacities.__slots__},
        "utilisation": used and {"tension": used.tension, "shear": used.shear, "combined": used.combined},
        "peak_utilisation": result.peak_utilisation,
        "governing": used and {"mode": result.governing_mode},
        **(family.extras if family else {}),
        **result.extras,
        "safeguards": result.safeguards,
        "cautions": cautions,
        "warnings": [asdict(warning) for warning in warnings],
        "specification": specification(fixing) if fixing and result.verdict == PASS else None,
    }


def row_warnings(result: Result) -> list[Warning]:
    if result.fixing is None:
        return []
    if result.fixing.sheet.seismic:
        return spacing_warnings(result.case)
    return [*earthquake_warnings(mark=result.case.mark), *spacing_warnings(result.case)]


def _cautions(result: Result, fixing: Fixing) -> list[str]:
    """What was left out, where that favours the case."""
    found = []
    if not fixing.tension and not fixing.shear and not result.extras.get("developed"):
        found.append("No load was given, so this result shows capacities and checks no design action.")
    if result.case.cracked is None and not fixing.cracked:
        found.append("The concrete is taken as non-cracked, as this product has no other data. Confirm that it is.")
    return found


def row_report(result: Result) -> Json:
    """Everything that the sheet shows, so that a stored report needs neither the engine nor the catalogue again."""
    sheet, fixing, used, capacities = result.sheet, result.fixing, result.utilisation, result.capacities
    family = FAMILIES[sheet.family] if sheet else None
    return row_summary(result) | {
        "kind": "row",
        "governing_label": result.governing_label,
        "combined_limit": used and used.combined_limit,
        "tension_mode": capacities and capacities.tension_mode,
        "shear_mode": capacities and capacities.shear_mode,
        "inputs": input_rows(result.case, sheet, fixing, FIELDS),
        "working": as_sections(result.working),
        "safeguard_notes": [asdict(guard) for guard in family.safeguards if guard.name in result.safeguards]
        if family
        else [],
        "not_checked": [*NOT_CHECKED, *(family.not_checked if family else ())],
        "drawing_note": drawing_note(fixing) if fixing and result.verdict == PASS else None,
        **about_anchor(sheet, fixing, result.working),
    }


def about_anchor(sheet: Sheet | None, fixing: Fixing | None, working: Working) -> Json:
    """The keys of a report that describe the product and the anchor, for a row or a plate."""
    shown = ("where", "cell", "printed", "used", "evidence")
    return {
        "product_title": sheet.title if sheet else "",
        "document": sheet.document if sheet else "",
        "countries": list(sheet.countries) if sheet else [],
        "limits": product_limits(sheet) if sheet else [],
        "errata": [{key: getattr(erratum, key) for key in shown} for erratum in errata_used(working, sheet)]
        if sheet
        else [],
        "fixing": fixing and fixing.as_json(),
        "parts": fixing and _parts_per_hole(fixing),
    }


def product_limits(sheet: Sheet) -> list[str]:
    states = " and ".join(sheet.concrete_states)
    only = "" if len(sheet.concrete_states) > 1 else " only"
    return [
        f"Sold in: {sheet.sold_in}.",
        f"Seismic: {sheet.seismic}." if sheet.seismic else "No seismic rating: the data is for static loads.",
        f"The data is for {states} concrete{only}, up to {exact(sheet.temperatures[-1])} °C in service.",
        *sheet.limits,
    ]


def input_rows(case: Case, sheet: Sheet | None, fixing: Fixing | None, names: Iterable[str]) -> list[Json]:
    """Each input as given, or its default, with the reason where it does not bear on the capacities."""
    notes = input_notes(case, fixing) if fixing else {}
    unread: Mapping[str, str] = dict(case.unread)
    rows = []
    for name in names:
        if name == "mark":
            continue
        field, given = FIELDS[name], getattr(case, name)
        if name in unread:
            text = unread[name]
        elif name == "product" and sheet:
            text = sheet.title
        elif name == "size" and fixing:
            text = fixing.size.name
        elif name == "finish" and fixing and fixing.steel not in CARBON_STEELS:
            text = "None"
        elif given is None and fixing and name != "spacing":
            text = ("Up to " if name == "max_temperature" else "") + field.show(getattr(fixing, name))
        else:
            text = field.show(given) or "Not given"
        is_default = given is None and name not in unread and fixing is not None
        rows.append(
            {
                "name": name,
                "label": field.label,
                "symbol": field.symbol,
                "text": text,
                "default": is_default,
                "note": notes.get(name, ""),
            }
        )
    return rows


def input_notes(case: Case, fixing: Fixing) -> dict[str, str]:
    notes = {
        "fixture_thickness": "Sets the stud's length; changes no capacity.",
        "finish": "Sets the part number; changes no capacity.",
    }
    if fixing.sheet.kind == "bar":
        notes["fixture_thickness"] = "Not used for a bar."
    if fixing.steel not in CARBON_STEELS:
        notes["finish"] = "Applies to carbon steel studs only."
        if case.finish is not None:
            notes["finish"] = "The finish given is not used: it applies to carbon steel studs only."
    if fixing.anchors == 1 and case.spacing is not None:
        notes["spacing"] = "Not used for a single anchor."
    if fixing.edge is None:
        notes["shear_angle"] = "Matters only near an edge."
    if case.max_temperature is not None:
        notes["max_temperature"] = f"Within the range up to {exact(fixing.max_temperature)} °C."
    # A family takes a note back by giving an empty one.
    return {name: note for name, note in (notes | FAMILIES[fixing.sheet.family].input_notes(fixing)).items() if note}


def unused_inputs(case: Case, fixing: Fixing | None) -> dict[str, str]:
    """For each value that was given and bears on neither the result nor the specification, a sentence that says so."""
    if fixing is None:
        return {}
    unused = {}
    if case.fixture_thickness and fixing.sheet.kind == "bar":
        unused["fixture_thickness"] = "Not used: a bar's length is left to the drawings."
    if case.finish is not None and fixing.steel not in CARBON_STEELS:
        unused["finish"] = "Not used: a finish applies to carbon steel studs only."
    if case.spacing is not None and fixing.anchors == 1:
        unused["spacing"] = "Not used: there is only one anchor."
    if case.shear_angle and fixing.edge is None:
        unused["shear_angle"] = "Not used: the direction matters only near an edge."
    return unused | FAMILIES[fixing.sheet.family].unused_inputs(case)


def _parts_per_hole(fixing: Fixing) -> Json:
    stud, in_hole = choose_stud(fixing), capsules(fixing.sheet, fixing.size, fixing.depth)
    return {
        "steel_element": steel_element(fixing),
        "stud": stud and stud.number,
        "capsules": [part.number for part in in_hole],
        "adhesive_ml": None if in_hole else adhesive_per_hole(fixing.sheet, fixing.size, fixing.depth),
    }
