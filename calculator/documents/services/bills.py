"""A project's bill of materials."""

from django.utils.text import Truncator

from calculator.documents.services.listed_designs import DRAFT_NOTE, Designs
from calculator.documents.services.steelwork import steelwork_items
from calculator.files.writing import MAX_CELL_LENGTH
from calculator.models import Project
from calculator.register.services.materials import ESTIMATE, Holes, Item, items_to_order
from catalogue.sheet import Catalogue

HEADER = ("Group", "Part number", "Description", "Quantity", "Alternative quantity", "Note", "Marks")
MAX_MARKS_LENGTH = MAX_CELL_LENGTH // len("_x0001_")
"""XLSX writes a control character as such an escape, and a cell must hold marks that are nothing else."""


def bill_items(project: Project, designs: Designs, catalogue: Catalogue) -> list[Item]:
    holes = (Holes(design.report, design.details["quantity"], design.label) for design in designs.passing)
    steelwork = ((design.label, design.steelwork) for design in designs.passing if design.steelwork)
    return items_to_order(holes, catalogue, project.country) + steelwork_items(steelwork)


def bill_table(project: Project, designs: Designs, catalogue: Catalogue) -> list[list[object]]:
    """Rows under ``HEADER``. Alternatives have their own column, so that ordering one column orders nothing twice."""
    items = bill_items(project, designs, catalogue)
    rows: list[list[object]] = []
    for design in designs.unsafe:
        warning = f"Do not order or install. {design.standing.fault}"
        rows.append(["Warning", None, warning, None, None, "Its parts are counted below.", design.label])
    is_alternative = False
    for item in items:
        is_alternative = item.joined_by == "or" or (item.joined_by == "with" and is_alternative)
        quantities = (None, item.quantity) if is_alternative else (item.quantity, None)
        marks = Truncator(", ".join(item.marks)).chars(MAX_MARKS_LENGTH)
        rows.append([item.group, item.number, item.description, *quantities, item.note, marks])
    rows += [["Left out", None, entry.reason, None, None, None, entry.mark] for entry in designs.left_out]
    rows += [["Note", None, design.standing.remark, None, None, None, design.label] for design in designs.remarked_on]
    notes = []
    if any(item.group == "Adhesive" for item in items):
        notes.append(ESTIMATE)
    if designs.is_draft:
        notes.append(DRAFT_NOTE)
    return rows + [["Note", None, note, None, None, None, None] for note in notes]
