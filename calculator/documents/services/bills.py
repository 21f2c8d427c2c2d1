"""A project's bill of materials."""

from django.utils.text import Truncator

from calculator.documents.services.materials import ESTIMATE, Holes, Item, items_to_order
from calculator.documents.services.snapshots import DRAFT_NOTE, Designs
from calculator.files.writing import LONGEST_CELL
from calculator.models import Project

HEADER = ("Group", "Part number", "Description", "Quantity", "Alternative quantity", "Note", "Marks")


def bill_items(project: Project, designs: Designs) -> list[Item]:
    holes = (Holes(design.report, design.details["quantity"], design.label) for design in designs.passing)
    return items_to_order(holes, project.country)


def bill_table(project: Project, designs: Designs) -> list[list[object]]:
    """Rows under ``HEADER``. Alternatives have their own column, so that ordering one column orders nothing twice."""
    items = bill_items(project, designs)
    rows: list[list[object]] = []
    for design in designs.unsafe:
        warning = f"Do not order or install. {design.standing.fault}"
        rows.append(["Warning", None, warning, None, None, "Its parts are counted below.", design.label])
    is_alternative = False
    for item in items:
        is_alternative = item.joined_by == "or" or (item.joined_by == "with" and is_alternative)
        quantities = (None, item.quantity) if is_alternative else (item.quantity, None)
        # XLSX writes a control character as seven characters, and the cell must hold the worst case.
        marks = Truncator(", ".join(item.marks)).chars(LONGEST_CELL // 7)
        rows.append([item.group, item.number, item.description, *quantities, item.note, marks])
    rows += [["Left out", None, entry.reason, None, None, None, entry.mark] for entry in designs.left_out]
    rows += [["Note", None, design.standing.remark, None, None, None, design.label] for design in designs.remarked_on]
    notes = []
    if any(item.group == "Adhesive" for item in items):
        notes.append(ESTIMATE)
    if designs.is_draft:
        notes.append(DRAFT_NOTE)
    return rows + [["Note", None, note, None, None, None, None] for note in notes]
