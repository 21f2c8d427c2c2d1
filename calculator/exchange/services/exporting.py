"""A project's register as a spreadsheet that gives the same results in any project, and imports back unchanged."""

from typing import Any

from calculator.details import DETAIL_FIELDS
from calculator.engine import find_product, kind_of, ratio, read_case
from calculator.exchange.services.implied_values import implied_values
from calculator.files.export_table import Exported, register_table
from calculator.files.headings import NOT_GIVEN
from calculator.files.writing import csv_bytes, xlsx_bytes
from calculator.models import Project
from calculator.register.services.access import entries_of
from calculator.register.services.projects import DEFAULT_FIELDS
from catalogue.store import catalogue_for

_RESULTS = ("verdict", "no_load", "peak_utilisation", "governing_label", "revision_number", "state", "warning_labels")


def register_csv(project: Project) -> bytes:
    return csv_bytes(*register_table(_exported(project)))


def register_xlsx(project: Project) -> bytes:
    return xlsx_bytes("Register", *register_table(_exported(project)))


def _exported(project: Project) -> list[Exported]:
    catalogue = catalogue_for(project.firm_id)
    titles = {
        slug: sheet.title for slug, sheet in catalogue.sheets.items() if find_product(catalogue, sheet.title) is sheet
    }
    exported = []
    for entry in entries_of(project).values("current__case", *_RESULTS, *DETAIL_FIELDS).iterator(2000):
        case = entry["current__case"]
        details = {name: entry[name] for name in DETAIL_FIELDS}
        fields = kind_of(case).fields
        # An empty cell in one of these columns would take the default of the project that imports it.
        no_defaults = {name: NOT_GIVEN for name in DEFAULT_FIELDS if name in fields}
        values = no_defaults | implied_values(read_case(case), catalogue) | case | details
        if (product := case.get("product")) in titles:
            values["product"] = titles[product]
        exported.append(Exported(values, _results(entry)))
    return exported


def _results(entry: dict[str, Any]) -> list[object]:
    """One for each of ``RESULT_HEADINGS``."""
    used = entry["peak_utilisation"]
    outcome = [entry["verdict"], None if used is None else float(ratio(used)), entry["governing_label"]]
    if entry["no_load"]:
        outcome = ["No load", None, None]
    return [*outcome, entry["revision_number"], entry["state"], "; ".join(entry["warning_labels"].splitlines())]
