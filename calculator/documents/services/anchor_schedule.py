"""The anchor schedule: what the drawings must say about each mark."""

from dataclasses import dataclass

from django.template.loader import render_to_string

from calculator.documents.services.listed_designs import DRAFT_NOTE, Designs, ListedDesign
from calculator.documents.services.steelwork import Steelwork
from calculator.engine import exact, note_sentences
from calculator.errors import RefusedError
from calculator.files.writing import xlsx_bytes
from calculator.models import Pack, Project, State
from calculator.printing import Document, print_document
from calculator.register.services.local_time import date_in
from calculator.register.services.materials import rod_caution
from calculator.register.services.sheets import country_warning
from catalogue.sheet import Catalogue

MAX_PRINTED_MARKS = 1_000
"""Marks in a PDF, which is printed while the person waits."""

NOTES = (
    "Install all anchors according to the maker's instructions for the product, "
    "including hole cleaning and cure times.",
    "Hammer-drill the holes, unless a mark names another method. "
    "The hole depth is the depth to drill into sound concrete, and the depth to which the stud or bar is set.",
    "Set out the number of anchors, their spacing and their positions as given. "
    "Member thicknesses, concrete strengths and edge distances given as “at least” may be greater. "
    "Refer any other difference, or any hole that strikes reinforcement, to the engineer.",
    "Do not load or tighten an anchor before its adhesive has fully cured.",
    "No substitution without the engineer's approval.",
)
_XLSX_HEADER = (
    *("Mark", "Revision", "State", "Location", "Drawing reference", "Quantity", "Product", "Stud or bar"),
    *("Hole diameter (mm)", "Hole depth (mm)", "Hole condition", "Torque (Nm)", "Concrete", "Layout"),
    *("Drawing note", "Plates", "Plate (mm)", "Plate grade", "Plate holes (mm)", "Section", "Weld"),
)
_HOLES = {"dry": "Dry", "wet": "Dry or wet", "flooded": "Dry, wet or flooded"}


@dataclass(frozen=True, slots=True)
class ScheduleRow:
    design: ListedDesign
    adhesive: str
    holes: str
    concrete: str
    layout: str
    warning: str


def schedule_rows(project: Project, designs: list[ListedDesign], catalogue: Catalogue) -> list[ScheduleRow]:
    return [_row(design, project.country, catalogue) for design in designs]


def schedule_pdf(project: Project, designs: Designs, scope: str, catalogue: Catalogue) -> bytes:
    if len(designs.passing) > MAX_PRINTED_MARKS:
        raise RefusedError(
            f"A schedule's PDF holds at most {MAX_PRINTED_MARKS:,} marks, and this has {len(designs.passing):,}. "
            "Download the XLSX instead."
        )
    return print_document(schedule_document(project, designs, scope, catalogue))


def schedule_document(project: Project, designs: Designs, scope: str, catalogue: Catalogue) -> Document:
    context = {
        "project": project,
        "rows": schedule_rows(project, designs.passing, catalogue),
        "left_out": designs.left_out,
        "unsafe": designs.unsafe,
        "date": date_in(project),
        "is_draft": designs.is_draft,
        "scope": Pack.Scope(scope).label,
        "notes": NOTES,
    }
    return Document(render_to_string("documents/schedule_pdf.html", context))


def schedule_xlsx(project: Project, designs: Designs, catalogue: Catalogue) -> bytes:
    lines = [_xlsx_line(row) for row in schedule_rows(project, designs.passing, catalogue)]
    lines += [[entry.mark, None, f"Left out. {entry.reason}"] for entry in designs.left_out]
    lines.append([])
    lines += [[f"Note {number}", None, None, note] for number, note in enumerate(NOTES, 1)]
    if designs.is_draft:
        lines.append(["Draft", None, None, DRAFT_NOTE])
    return xlsx_bytes("Anchor schedule", _XLSX_HEADER, lines)


def _xlsx_line(row: ScheduleRow) -> list[object]:
    design = row.design
    state = "Issued" if design.state == State.ISSUED else f"Not issued ({design.state})"
    if design.standing.warning:
        state = f"{state}. {design.standing.warning}"
    note = note_sentences(design.notes)
    if design.standing.fault:
        # The note is pasted into drawings without the rest of its row.
        note.insert(0, design.standing.warning)
    return [
        design.label,
        design.number,
        state,
        design.details["location"],
        design.details["drawing_reference"],
        design.details["quantity"],
        f"{row.adhesive} {row.warning}".strip(),
        design.parts["steel_element"],
        design.fixing["hole_diameter"],
        design.fixing["depth"],
        row.holes,
        design.fixing["torque"],
        row.concrete,
        row.layout,
        " ".join(note),
        *_steelwork_cells(design.steelwork),
    ]


def _steelwork_cells(work: Steelwork | None) -> list[object]:
    if work is None:
        return []
    weld = f"{work.weld} all round" if work.weld else work.caveat
    return [work.count, work.size, work.grade, work.holes, work.section, weld]


def _row(design: ListedDesign, country: str, catalogue: Catalogue) -> ScheduleRow:
    report = design.report
    fixing = design.fixing
    sheet = catalogue.sheets.get(fixing["product"])
    name = sheet.name if sheet else report["product_title"]
    holes = _HOLES[fixing["hole"]]
    if kept := report["firm_product"]:
        name = kept["data"]["name"]
        # Its assessment holds for one way of drilling, and may not cover every drier hole.
        holes = design.notes["holes"]
    adhesive = f"{report['maker']} {name}"
    if capsules := design.parts["capsules"]:
        adhesive += f" ({' and '.join(capsules)})"
    concrete = (
        f"{exact(fixing['concrete_strength'])} MPa, {'may be cracked' if fixing['cracked'] else 'non-cracked only'}, "
        f"{exact(fixing['member_thickness'])} mm thick, up to {exact(fixing['max_temperature'])} °C"
    )
    warnings = [rod_caution(design.parts), country_warning(report, country), *design.standing.engine_warnings]
    return ScheduleRow(
        design=design,
        adhesive=adhesive,
        holes=holes,
        concrete=concrete,
        # Each of the note's other sentences has a column or a general note.
        layout=" ".join([design.notes["layout"], *design.notes["conditions"]]),
        warning=" ".join(filter(None, warnings)),
    )
