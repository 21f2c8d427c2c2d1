"""A project's register as a spreadsheet that imports back unchanged."""

from calculator.engine.display import ratio
from calculator.engine.products import find_product
from calculator.files.register import Exported, register_table
from calculator.files.writing import csv_bytes, xlsx_bytes
from calculator.models import Project
from calculator.services.access import entries_of
from catalogue.store import load_catalogue

_DETAILS = ("location", "drawing_reference", "quantity")


def register_csv(project: Project) -> bytes:
    return csv_bytes(*register_table(_exported(project)))


def register_xlsx(project: Project) -> bytes:
    return xlsx_bytes("Register", *register_table(_exported(project)))


def _exported(project: Project) -> list[Exported]:
    catalogue = load_catalogue()
    titles = {slug: s.title for slug, s in catalogue.sheets.items() if find_product(catalogue, s.title) is s}
    stored = ("current__case", "verdict", "peak_utilisation", "governing_label", "revision_number", "state")
    exported = []
    for entry in entries_of(project).values(*stored, *_DETAILS).iterator(2000):
        case, used = entry["current__case"], entry["peak_utilisation"]
        values = case | {name: entry[name] for name in _DETAILS}
        if (product := case.get("product")) in titles:
            values["product"] = titles[product]
        shown = None if used is None else float(ratio(used))
        results = (entry["verdict"], shown, entry["governing_label"], entry["revision_number"], entry["state"])
        exported.append(Exported(values, results))
    return exported
