"""The anchor schedule: what the drawings must say about each mark."""

from dataclasses import dataclass

from django.template.loader import render_to_string

from calculator.engine.display import exact
from calculator.files.writing import xlsx_bytes
from calculator.models import Pack, Project, State
from calculator.printing import Document, print_document
from calculator.services.errors import RefusedError
from calculator.services.materials import rod_caution
from calculator.services.sheets import country_warning
from calculator.services.snapshots import Design, Designs
from catalogue.store import load_catalogue

MOST_PRINTED = 1_000
"""Marks in a PDF, which is printed while the person waits."""

NOTES = (
    "Install all anchors according to Ramset's instructions for the product, including hole cleaning and cure times.",
    "The hole depth is the depth to drill into sound concrete, and the depth to which the stud or bar is set.",
    "Distances, member thicknesses and concrete strengths are the least that were designed for. "
    "Refer anything less, or any hole that strikes reinforcement, to the engineer.",
    "Do not load or tighten an anchor before its adhesive has fully cured.",
    "No substitution without the engineer's approval.",
)
_HOLES = {"dry": "Dry", "wet": "Dry or wet", "flooded": "Dry, wet or flooded"}
_LAYOUT_SENTENCE = 2
"""Its place in a report's drawing note."""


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
        lines.append(
            [
                *(details["mark"], design.number, state, details["location"], details["drawing_reference"]),
                *(
                    details["quantity"],
                    f"{row.adhesive} {row.warning}".strip(),
                    design.report["parts"]["steel_element"],
                ),
                *(fixing["hole_diameter"], fixing["depth"], row.holes, fixing["torque"], row.concrete, row.layout),
                " ".join(design.report["drawing_note"]),
            ]
        )
    lines += [[entry.mark, None, f"Left out. {entry.reason}"] for entry in designs.left_out]
    lines.append([])
    lines += [[f"Note {number}", None, None, note] for number, note in enumerate(NOTES, 1)]
    return xlsx_bytes("Anchor schedule", header, lines)


def _row(design: Design, country: str) -> ScheduleRow:
    report, fixing = design.report, design.report["fixing"]
    sheet = load_catalogue().sheets.get(report["product"])
    capsules = " and ".join(report["parts"]["capsules"])
    concrete = (
        f"{exact(fixing['concrete_strength'])} MPa, {'may be cracked' if fixing['cracked'] else 'non-cracked only'}, "
        f"{exact(fixing['member_thickness'])} mm thick, up to {exact(fixing['max_temperature'])} °C"
    )
    return ScheduleRow(
        design,
        f"Ramset {sheet.name if sheet else report['product_title']}" + (f" ({capsules})" if capsules else ""),
        _HOLES[fixing["hole"]],
        concrete,
        report["drawing_note"][_LAYOUT_SENTENCE],
        f"{rod_caution(report)} {country_warning(report, country)}".strip(),
    )
