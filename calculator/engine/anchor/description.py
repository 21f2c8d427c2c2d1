"""The keys of a report that describe the product and the anchor."""

from copy import deepcopy

from calculator.engine.anchor.basis import basis_of
from calculator.engine.anchor.earthquake import earthquake_sentence
from calculator.engine.anchor.errata import errata_used
from calculator.engine.anchor.parts import adhesive_per_hole, capsules, choose_stud
from calculator.engine.anchor.specification import steel_element
from calculator.engine.core.case import Case
from calculator.engine.core.category import category_in_force, default_category
from calculator.engine.core.display import exact
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.lines import Json
from calculator.engine.core.report import Notes, note_sentences
from calculator.engine.core.working import Working
from calculator.engine.families import family_that_checked
from catalogue.sheet import Sheet

_ERRATUM_KEYS = ("where", "cell", "printed", "used", "evidence")


def about_anchor(sheet: Sheet | None, fixing: Fixing | None, working: Working, case: Case | None = None) -> Json:
    """With the case, a refusal too names the category that is in force."""
    errata = errata_used(working, sheet) if sheet else []
    category = category_in_force(case, sheet) if case else default_category(sheet)
    values = family_that_checked(fixing).values_used(fixing) if fixing else []
    return {
        "product_title": sheet.title if sheet else "",
        "maker": sheet.maker if sheet else "",
        "firm_product": _firm_product(sheet),
        "product_values": [{"label": label, "text": text} for label, text in values],
        "earthquake": earthquake_sentence(fixing),
        "seismic_category": fixing.seismic_category if fixing else category,
        "basis": basis_of(sheet, case) if sheet else None,
        "document": sheet.document if sheet else "",
        "countries": list(sheet.countries) if sheet else [],
        "limits": product_limits(sheet) if sheet else [],
        "errata": [{key: getattr(erratum, key) for key in _ERRATUM_KEYS} for erratum in errata],
        "fixing": fixing and fixing.as_json(),
        "parts": fixing and _parts_per_hole(fixing),
    }


def _firm_product(sheet: Sheet | None) -> Json | None:
    if sheet is None or sheet.assessment is None:
        return None
    return {"data": deepcopy(sheet.assessment), "version": sheet.firm_version}


def product_limits(sheet: Sheet) -> list[str]:
    states = " and ".join(sheet.concrete_states)
    only = "" if len(sheet.concrete_states) > 1 else " only"
    return [
        *([] if sheet.assessment else [f"Sold in: {sheet.sold_in}."]),
        f"Seismic: {sheet.seismic}." if sheet.seismic else "No seismic rating: the data is for static loads.",
        f"The data is for {states} concrete{only}, up to {exact(sheet.temperatures[-1])} °C in service.",
        *sheet.limits,
    ]


def note_keys(notes: Notes | None) -> Json:
    return {"drawing_note": notes and note_sentences(notes), "notes": notes, "corrections": []}


def _parts_per_hole(fixing: Fixing) -> Json:
    stud = choose_stud(fixing)
    in_hole = capsules(fixing.sheet, fixing.size, fixing.depth)
    return {
        "steel_element": steel_element(fixing),
        "stud": stud and stud.number,
        "capsules": [part.number for part in in_hole],
        "adhesive_ml": None if in_hole else adhesive_per_hole(fixing.sheet, fixing.size, fixing.depth),
    }
