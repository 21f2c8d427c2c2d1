"""What the inputs hold when a design is begun or reopened."""

from collections.abc import Mapping

from calculator.designing.wizard.design import ENTRY_KEYS, PAGE_KEYS, RECORD_KEYS, Design, typed_from_case
from calculator.designing.wizard.fingerprints import fingerprints, write_fingerprints
from calculator.designing.wizard.kinds import PLATE
from calculator.engine.core.lines import Json
from calculator.engine.plate.inputs.flat import PLATE_FIELDS, to_flat
from calculator.models import Entry, Project
from calculator.register.services.summaries import anchors_in
from catalogue.store import load_catalogue


def new_design(project: Project | None, given: Mapping[str, str]) -> dict[str, str]:
    """What is given, over the project's defaults, over a common anchor.

    A link that names a size describes a whole case, which defaults would turn into another.
    """
    typed = {key: text for key, text in given.items() if key not in ENTRY_KEYS}
    if typed.keys() & PLATE_FIELDS.keys():
        typed.setdefault("kind", PLATE.name)
    if project:
        typed |= in_project(project)
    if "size" in typed:
        return typed
    defaults = to_flat(project.defaults) if project else {}
    if "product" in typed and typed["product"] != defaults.get("product"):
        defaults.pop("steel", None)
    typed = defaults | typed
    if "product" not in typed:
        offered = (sheet for sheet in load_catalogue().sheets.values() if sheet.is_sold_in(typed.get("country", "")))
        usable = [sheet for sheet in offered if typed.get("kind") != PLATE.name or sheet.family == "en"]
        typed["product"] = min(usable, key=lambda sheet: sheet.kind != "stud").slug
    sheet = Design(typed).sheet
    return typed | {"size": "N16" if sheet and sheet.kind == "bar" else "M16"}


def in_project(project: Project) -> dict[str, str]:
    return {"project": str(project.pk), "country": project.country}


def reopened(entry: Entry, case: Json) -> dict[str, str]:
    """The entry, to be edited. ``case`` is its own, or one that is to take its place."""
    return _inputs_of(entry, case) | link_to(entry) | {"opened_to_edit": "true"}


def as_stored(entry: Entry) -> Design:
    return Design(_inputs_of(entry, entry.current.case if entry.current else {}))


def link_to(entry: Entry) -> dict[str, str]:
    """Ties a design to the entry as it stands."""
    return {
        **in_project(entry.project),
        "entry": str(entry.pk),
        "entry_version": str(entry.version),
        "entry_fingerprints": write_fingerprints(fingerprints(as_stored(entry))),
    }


def _inputs_of(entry: Entry, case: Json) -> dict[str, str]:
    # A quantity of one fixing's anchors is the default, and goes on following the layout.
    quantity = "" if entry.quantity == anchors_in(case) else str(entry.quantity)
    return {
        **typed_from_case(case),
        "mark": entry.mark,
        "location": entry.location,
        "drawing_reference": entry.drawing_reference,
        "quantity": quantity,
    }


def without_an_input(typed: Mapping[str, str]) -> list[str]:
    """Keys that the wizard has no place for. One could be a misspelt edge or load, so the user is told."""
    design = Design(typed)
    case_keys = {*design.kind.fields, *PAGE_KEYS, *RECORD_KEYS}
    return [key for key, text in typed.items() if key not in case_keys and text != ""]
