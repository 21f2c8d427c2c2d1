"""A variation's two PDFs: the one-page instruction for the site, and its calculation."""

import base64

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from calculator.engine import PASS, Json, read_case, site_layout
from calculator.errors import RefusedError
from calculator.files.attachments import MEDIA_TYPES, picture_to_print
from calculator.models import State, Variation
from calculator.printing import Document, print_document
from calculator.register.services.local_time import date_in
from calculator.register.services.sheets import revision_sheet, signature
from calculator.sheet.drawing.as_built import as_built_plan
from calculator.site_work.services.differences import stored_differences

_MAX_LINES = 15
_PHOTO_SIZE = 1000
"""Pixels. It is printed about 80 mm wide."""


def plan_of(variation: Variation) -> SafeString:
    differences = stored_differences(variation.differences)
    revision = variation.revision
    layout = site_layout(read_case(revision.case), differences)
    return as_built_plan(layout, differences, (revision.report["fixing"] or {})["diameter"])


def instruction_document(variation: Variation) -> Document:
    if variation.verdict != PASS:
        raise RefusedError(f"{variation} does not pass, so it has no site instruction.")
    design = variation.revision.report
    context = _title_block(variation) | {
        "variation": variation,
        "instruction": _in_few_lines(variation.instruction),
        "design": design,
        "depth": variation.differences.get("depth") or (design["fixing"] or {})["depth"],
        "has_plate": bool(variation.revision.case.get("plate")),
        "plan": plan_of(variation),
        "photo": _photo_url(variation),
    }
    return Document(render_to_string("site/instruction_pdf.html", context), is_one_page=True)


def calculation_document(variation: Variation) -> Document:
    """It carries no case, as that of a row would be only one of those that bound what was built."""
    sheet = _title_block(variation)
    details = sheet["details"]
    sheet["details"] = {
        "mark": f"{details['mark']}, variation {variation.number}",
        "location": variation.location,
        "drawing_reference": variation.site_reference,
        "orientation": details.get("orientation"),
        "notes": variation.instruction,
    }
    return Document(render_to_string("sheet/pdf.html", sheet | {"attachments": [], "reason": ""}))


def instruction_pdf(variation: Variation) -> bytes:
    if variation.state == State.ISSUED:
        return bytes(variation.pdf or b"")
    if variation.ending:
        raise RefusedError(f"{variation} was withdrawn before it was issued, so it has no site instruction.")
    return print_document(instruction_document(variation))


def calculation_pdf(variation: Variation) -> bytes:
    if variation.state == State.ISSUED:
        return bytes(variation.sheet_pdf or b"")
    return print_document(calculation_document(variation))


def file_name(variation: Variation, document: str) -> str:
    entry = variation.entry
    name = f"{entry.project.number[:30]} {entry.mark[:40]} variation {variation.number} {document}"
    if variation.ending:
        return f"{name} {variation.ending.upper()}"
    return name if variation.state == State.ISSUED else f"{name} DRAFT"


def _title_block(variation: Variation) -> Json:
    """That of the revision which it varies, with its own result, signatures and date."""
    is_issued = variation.state == State.ISSUED
    unchecked = "Issued alone: not independently checked" if is_issued else "Not checked yet"
    return revision_sheet(variation.revision) | {
        "report": variation.report,
        "is_draft": not is_issued,
        "state": f"{variation}, {variation.ending if variation.ending else variation.state}",
        "date": date_in(variation.entry.project, variation.issued_at or variation.designed_at),
        "designer": signature(variation.designer),
        "checker": signature(variation.checker) or unchecked,
        "program_version": variation.program_version,
        "catalogue_version": variation.catalogue_version,
    }


def _in_few_lines(text: str) -> str:
    """Many short lines are run together, or the one page would be too small to read."""
    return text if text.count("\n") < _MAX_LINES else " / ".join(filter(None, map(str.strip, text.splitlines())))


def _photo_url(variation: Variation) -> str:
    if not variation.photo_name:
        return ""
    extension = variation.photo_name.rpartition(".")[2]
    content, _ = picture_to_print(bytes(variation.photo or b""), extension, longest_side=_PHOTO_SIZE)
    return f"data:{MEDIA_TYPES[extension]};base64,{base64.b64encode(content).decode()}"
