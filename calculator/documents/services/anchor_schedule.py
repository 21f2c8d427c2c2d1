"""The anchor schedule: what the drawings must say about each mark."""

from dataclasses import dataclass

from django.template.loader import render_to_string

from calculator.documents.services.materials import rod_caution
from calculator.documents.services.site_notes import layout_and_conditions
from calculator.documents.services.snapshots import DRAFT_NOTE, Design, Designs
from calculator.engine.core.display import exact
from calculator.errors import RefusedError
from calculator.files.writing import xlsx_bytes
from calculator.models import Pack, Project, State
from calculator.printing import Document, print_document
from calculator.register.services.local_time import date_in
from calculator.register.services.sheets import country_warning
from catalogue.store import load_catalogue

MOST_PRINTED = 1_000
"""Marks in a PDF, which is printed while the person waits."""

NOTES = (
    "Install all anchors according to Ramset's instructions for the product, including hole cleaning and cure times.",
    "Hammer-drill the holes. "
    "The hole depth is the depth to drill into sound concrete, and the depth to which the stud or bar is set.",
    "Set out the number of anchors, their spacing and their positions as given. "
    "Member thicknesses, concrete strengths and edge distances given as “at least” may be greater. "
    "Refer any other difference, or any hole that strikes reinforcement, to the engineer.",
    "Do not load or tighten an anchor before its adhesive has fully cured.",
    "No substitution without the engineer's approval.",
)
_HOLES = {"dry": "Dry", "wet": "Dry or wet", "flooded": "Dry, wet or flooded"}


@dataclass(frozen=True, slots=True)
class ScheduleRow:
    design: Design
    adhesive: str
    holes: str
    concrete: str
    layout: str
    warning: str


def schedule_rows(project: Project, designs: list[Design]) -> list[ScheduleRow]:
    return [_row(design, project.country) for design in designs]


def schedule_pdf(project: Project, designs: Designs, scope: str) -> bytes:
    if len(designs.passing) > MOST_PRINTED:
        raise RefusedError(
            f"A schedule's PDF holds at most {MOST_PRINTED:,} marks, and this has {len(designs.passing):,}. "
            "Download the XLSX instead."
        )
    context = {
        "project": project,
        "rows": schedule_rows(project, designs.passing),
        "left_out": designs.left_out,
        "unsafe": designs.unsafe,
        "date": date_in(project),
        "is_draft": designs.is_draft,
        "scope": Pack.Scope(scope).label,
        "notes": NOTES,
    }
    return print_document(Document(render_to_string("documents/schedule_pdf.html", context)))


def schedule_xlsx(project: Project, designs: Designs) -> bytes:
    header = [
        *("Mark", "Revision", "State", "Location", "Drawing reference", "Quantity", "Product", "Stud or bar"),
        *("Hole diameter (mm)", "Hole depth (mm)", "Hole condition", "Torque (Nm)", "Concrete", "Layout"),
        "Drawing note",
    ]
    lines: list[list[object]] = []
    for row in schedule_rows(project, designs.passing):
        design, details, fixing = row.design, row.design.details, row.design.report["fixing"]
        state = "Issued" if design.state == State.ISSUED else f"Not issued ({design.state})"
        note = list(design.note)
        if design.standing.warning:
            state = f"{state}. {design.standing.warning}"
        if design.standing.fault:
            # The note is pasted into drawings without the rest of its row.
            note.insert(0, design.standing.warning)
        lines.append(
            [
                *(design.label, design.number, state, details["location"], details["drawing_reference"]),
                *(
                    details["quantity"],
                    f"{row.adhesive} {row.warning}".strip(),
                    design.report["parts"]["steel_element"],
                ),
                *(fixing["hole_diameter"], fixing["depth"], row.holes, fixing["torque"], row.concrete, row.layout),
                " ".join(note),
            ]
        )
    lines += [[entry.mark, None, f"Left out. {entry.reason}"] for entry in designs.left_out]
    lines.append([])
    lines += [[f"Note {number}", None, None, note] for number, note in enumerate(NOTES, 1)]
    if designs.is_draft:
        lines.append(["Draft", None, None, DRAFT_NOTE])
    return xlsx_bytes("Anchor schedule", header, lines)


def _row(design: Design, country: str) -> ScheduleRow:
    report, fixing = design.report, design.report["fixing"]
    sheet = load_catalogue().sheets.get(report["product"])
    capsules = " and ".join(report["parts"]["capsules"])
    concrete = (
        f"{exact(fixing['concrete_strength'])} MPa, {'may be cracked' if fixing['cracked'] else 'non-cracked only'}, "
        f"{exact(fixing['member_thickness'])} mm thick, up to {exact(fixing['max_temperature'])} °C"
    )
    warnings = [rod_caution(report), country_warning(report, country), *design.standing.engine_warnings]
    return ScheduleRow(
        design,
        f"Ramset {sheet.name if sheet else report['product_title']}" + (f" ({capsules})" if capsules else ""),
        _HOLES[fixing["hole"]],
        concrete,
        layout_and_conditions(design.note),
        " ".join(filter(None, warnings)),
    )
