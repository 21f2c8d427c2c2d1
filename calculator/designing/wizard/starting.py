"""What the inputs hold when a design is begun or reopened."""

from collections.abc import Mapping

from calculator.designing.editors import editor_for
from calculator.designing.wizard.design import ENTRY_KEYS, PAGE_KEYS, RECORD_KEYS, Design, typed_from_case
from calculator.designing.wizard.fingerprints import fingerprints, write_fingerprints
from calculator.details import DETAILS
from calculator.engine import NO_CATEGORY, Json, Kind, anchors_in, default_kind, kind_of_fields, to_flat
from calculator.models import Entry, Project
from calculator.register.services.defaults import plain_defaults
from catalogue.sheet import Catalogue


def new_design(project: Project | None, given: Mapping[str, str], catalogue: Catalogue) -> dict[str, str]:
    """What is given, over the project's defaults, over a common anchor.

    A link that names a size describes a whole case, which defaults would turn into another.
    """
    typed = {key: text for key, text in given.items() if key not in ENTRY_KEYS}
    typed = implied_kind(typed) | typed
    if project:
        typed |= in_project(project)
    if "size" in typed:
        return typed
    defaults = typed_defaults(project)
    if "product" in typed and typed["product"] != defaults.get("product"):
        defaults.pop("steel", None)
    typed = defaults | typed
    typed |= Design(typed, catalogue).editor.as_begun(typed)
    if "product" not in typed:
        typed["product"] = _usual_product(Design(typed, catalogue))
    sheet = Design(typed, catalogue).sheet
    return typed | {"size": "N16" if sheet and sheet.kind == "bar" else "M16"}


def typed_defaults(project: Project | None) -> dict[str, str]:
    if project is None:
        return {}
    method = {"default_method": project.defaults["method"]} if "method" in project.defaults else {}
    return to_flat(plain_defaults(project.defaults)) | method


def _usual_product(design: Design) -> str:
    """The first stud that is sold there and suits the kind, with seismic data if there is a category."""
    country = design.typed.get("country", "")
    needs_rating = design.typed.get("seismic_category", NO_CATEGORY) != NO_CATEGORY
    offered = (sheet for sheet in design.catalogue.sheets.values() if sheet.is_sold_in(country))
    usable = [sheet for sheet in offered if not design.kind.objection(sheet)]
    return min(usable, key=lambda sheet: (sheet.kind != "stud", needs_rating and not sheet.seismic)).slug


def as_other_kind(before: Design, after: Design) -> Design:
    """A new design that still has its first product takes the other kind's, if its own does not suit that kind."""
    if after.kind is before.kind:
        return after
    after = after.changed(after.editor.as_begun(after.typed))
    sheet = after.named_sheet
    if "entry" in after.typed or sheet is None or not after.kind.objection(sheet):
        return after
    if sheet.slug != _usual_product(before):
        return after
    return after.changed({"product": _usual_product(after)})


def implied_kind(given: Mapping[str, str]) -> dict[str, str]:
    """A link need not name its kind if it has an input that only that kind takes."""
    kind = kind_of_fields(given)
    return {} if kind is default_kind() else {"kind": kind.name}


def in_project(project: Project) -> dict[str, str]:
    return {"project": str(project.pk), "country": project.country}


def reopened(entry: Entry, case: Json, catalogue: Catalogue) -> dict[str, str]:
    """The entry, to be edited. ``case`` is its own, or one that is to take its place."""
    typed = _inputs_of(entry, case)
    typed |= Design(typed, catalogue).editor.as_reopened(typed, case)
    return typed | link_to(entry, catalogue) | {"opened_to_edit": "true"}


def as_stored(entry: Entry, catalogue: Catalogue) -> Design:
    return Design(_inputs_of(entry, entry.current.case if entry.current else {}), catalogue)


def link_to(entry: Entry, catalogue: Catalogue) -> dict[str, str]:
    """Ties a design to the entry as it stands."""
    return {
        **in_project(entry.project),
        "entry": str(entry.pk),
        "entry_version": str(entry.version),
        "entry_fingerprints": write_fingerprints(fingerprints(as_stored(entry, catalogue))),
    }


def _inputs_of(entry: Entry, case: Json) -> dict[str, str]:
    details = {name: str(getattr(entry, name)) for name in DETAILS}
    if entry.quantity == anchors_in(case):
        # That is the default, and goes on following the layout.
        details["quantity"] = ""
    return typed_from_case(case) | details


def without_an_input(typed: Mapping[str, str], kind: Kind) -> list[str]:
    """Keys that the wizard has no place for. One could be a misspelt edge or load, so the user is told."""
    case_keys = {*editor_for(kind).fields, *PAGE_KEYS, *RECORD_KEYS}
    return [key for key, text in typed.items() if key not in case_keys and text != ""]
