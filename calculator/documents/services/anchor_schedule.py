"""The anchor schedule: what the drawings must say about each mark."""

from collections.abc import Callable
from dataclasses import dataclass

from django.template.loader import render_to_string
from django_tasks import task

from calculator.documents.services.call_outs import GENERAL_NOTES
from calculator.documents.services.listed_designs import DRAFT_NOTE, Designs, ListedDesign, designs_of, file_name
from calculator.documents.services.mark_details import Detail, detail_of
from calculator.documents.services.steelwork import Steelwork
from calculator.engine import exact, note_sentences
from calculator.errors import RefusedError
from calculator.files.writing import xlsx_bytes
from calculator.models import Pack, Printout, Project, State
from calculator.printing import Document
from calculator.register.services.local_time import date_in
from calculator.register.services.printouts import make_printout, print_while_waiting
from calculator.site_work.services.requirements import Requirement, Requirements
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

MAX_PRINTED_MARKS = 1_000
"""Marks in a PDF. Its printer holds every page in memory at once."""

_XLSX_HEADER = (
    *("Mark", "Revision", "State", "Location", "Drawing reference", "Quantity", "Product", "Stud or bar"),
    *("Hole diameter (mm)", "Hole depth (mm)", "Hole condition", "Torque (Nm)", "Concrete", "Layout"),
    *("Drawing note", "Plates", "Plate (mm)", "Plate grade", "Plate holes (mm)", "Section", "Weld"),
    *("Call-out", "No other edge within (mm)", "Orientation"),
)
_PROOF_HEADER = ("Proof load (kN)", "Proof tests", "Proof test note")
_HOLES = {"dry": "Dry", "wet": "Dry or wet", "flooded": "Dry, wet or flooded"}


@dataclass(frozen=True, slots=True)
class ScheduleRow:
    detail: Detail
    adhesive: str
    holes: str
    concrete: str
    proof: Requirement | None

    @property
    def design(self) -> ListedDesign:
        return self.detail.design

    @property
    def warning(self) -> str:
        return " ".join(self.detail.warnings)


def schedule_rows(project: Project, designs: list[ListedDesign], catalogue: Catalogue) -> list[ScheduleRow]:
    requirements = Requirements(project, catalogue)
    rows = []
    for design in designs:
        proof = requirements.of(
            design.entry_id, design.number, case=design.case, report=design.report, anchors=design.details["quantity"]
        )
        rows.append(_row(detail_of(design, project.country, catalogue), proof))
    return rows


def schedule_pdf(project: Project, designs: Designs, scope: str, catalogue: Catalogue) -> bytes:
    return print_while_waiting(project, schedule_document(project, designs, scope, catalogue))


@task()
def print_schedule(printout_id: int, scope: str) -> None:
    def compose(printout: Printout, count_mark: Callable[[], object]) -> tuple[str, Document]:
        project = printout.project
        catalogue = catalogue_for(project.firm_id)
        designs = designs_of(project, scope, catalogue, count_mark)
        return file_name(project, designs, "anchor schedule"), schedule_document(project, designs, scope, catalogue)

    make_printout(printout_id, compose)


def schedule_document(project: Project, designs: Designs, scope: str, catalogue: Catalogue) -> Document:
    if len(designs.passing) > MAX_PRINTED_MARKS:
        raise RefusedError(
            f"A schedule's PDF holds at most {MAX_PRINTED_MARKS:,} marks, and this has {len(designs.passing):,}. "
            "Download the XLSX instead."
        )
    context = {
        "project": project,
        "rows": schedule_rows(project, designs.passing, catalogue),
        "left_out": designs.left_out,
        "unsafe": designs.unsafe,
        "date": date_in(project),
        "is_draft": designs.is_draft,
        "scope": Pack.Scope(scope).label,
        "notes": GENERAL_NOTES,
    }
    return Document(render_to_string("documents/schedule_pdf.html", context))


def schedule_xlsx(project: Project, designs: Designs, catalogue: Catalogue) -> bytes:
    rows = schedule_rows(project, designs.passing, catalogue)
    lines = [_xlsx_line(row) + _proof_cells(row.proof) for row in rows]
    lines += [[entry.mark, None, f"Left out. {entry.reason}"] for entry in designs.left_out]
    lines.append([])
    lines += [[f"Note {number}", None, None, note] for number, note in enumerate(GENERAL_NOTES, 1)]
    if designs.is_draft:
        lines.append(["Draft", None, None, DRAFT_NOTE])
    header = (*_XLSX_HEADER, *_PROOF_HEADER) if any(row.proof for row in rows) else _XLSX_HEADER
    return xlsx_bytes("Anchor schedule", header, lines)


def _xlsx_line(row: ScheduleRow) -> list[object]:
    design = row.design
    state = "Issued" if design.state == State.ISSUED else f"Not issued ({design.state})"
    if design.standing.warning:
        state = f"{state}. {design.standing.warning}"
    detail = row.detail
    drawn = [f"{line}." for line in (detail.call_out, *detail.set_out_lines, *detail.steelwork_lines)]
    layout = " ".join([*drawn, *detail.conditions])
    note = note_sentences({**design.notes, "layout": layout, "conditions": []})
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
        layout,
        " ".join(note),
        *_steelwork_cells(design.steelwork),
        detail.call_out,
        detail.clear_distance,
        detail.orientation,
    ]


def _proof_cells(proof: Requirement | None) -> list[object]:
    return [proof.load if proof.has_tests else None, proof.count, proof.sentence] if proof else []


def _steelwork_cells(work: Steelwork | None) -> list[object]:
    if work is None:
        return [None] * 6
    weld = f"{work.weld} all round" if work.weld else work.caveat
    return [work.count, work.size, work.grade, work.holes, work.section, weld]


def _row(detail: Detail, proof: Requirement | None) -> ScheduleRow:
    design = detail.design
    fixing = design.fixing
    # A firm's assessment holds for one way of drilling, and may not cover every drier hole.
    holes = design.notes["holes"] if design.report["firm_product"] else _HOLES[fixing["hole"]]
    adhesive = f"{design.report['maker']} {detail.product}"
    if capsules := design.parts["capsules"]:
        adhesive += f" ({' and '.join(capsules)})"
    state = "may be cracked" if fixing["cracked"] else "non-cracked only"
    concrete = (
        f"{exact(fixing['concrete_strength'])} MPa MIN, {state}, "
        f"{exact(fixing['member_thickness'])} mm MIN thick, up to {exact(fixing['max_temperature'])} °C"
    )
    return ScheduleRow(detail=detail, adhesive=adhesive, holes=holes, concrete=concrete, proof=proof)
