"""The cases that a sheet's PDF carries, and several sheets joined into one PDF.

The attachment is the case, as programs read it, with any firm's product that it uses. The project and each design's
details are in the PDF's metadata.
"""

import io
import json
from collections.abc import Iterable, Mapping
from typing import Any

from calculator.details import DETAIL_FIELDS
from calculator.engine import storable
from calculator.files.cases import read_cases
from calculator.files.limits import UnreadableFileError, check_size
from calculator.files.own_products import CARRIED, read_carried
from calculator.files.rows import Row
from calculator.printing.renderer import ATTACHMENT_NAME, DETAILS_KEY

MAX_DESIGNS = 2000


def attached_cases(content: bytes) -> list[dict[str, Any]]:
    """Each design in a sheet, or in a pack or other PDF of many, with its location, drawing reference and quantity."""
    check_size(len(content))
    if b"%PDF-" not in content[:1024]:
        raise UnreadableFileError("The file is not a PDF.")
    cases: list[dict[str, Any]] = []
    for attachment in _attachments(content):
        file = read_cases(attachment, ATTACHMENT_NAME)
        if len(cases) + len(file) > MAX_DESIGNS:
            raise UnreadableFileError(f"The PDF carries more than the limit of {MAX_DESIGNS:,} designs.")
        for row in file:
            if row.problems:
                raise UnreadableFileError(f"The design in the PDF is damaged. {row.problems[0].message}")
            cases.append(design_in(row))
    if not cases:
        raise UnreadableFileError(
            f"The PDF carries no design ({ATTACHMENT_NAME}). Give the sheet as Anchorsite made it: "
            "printing or scanning it loses the attachment."
        )
    designs = _metadata(content).get("designs")
    # A PDF that was joined to another elsewhere has one's metadata and both's attachments.
    if isinstance(designs, list) and len(designs) == len(cases):
        for case, details in zip(cases, designs, strict=True):
            if isinstance(details, dict) and details.get("mark") == case.get("mark", ""):
                case.update(details_in(details))
    return cases


def design_in(row: Row) -> dict[str, Any]:
    """The row's case, its details, and any product that it carries."""
    carried = row.values.pop(CARRIED, None)
    design = row.case().as_json() | details_in(row.details)
    if carried is None:
        return design
    try:
        return design | {CARRIED: {"data": read_carried(carried).data}}
    except UnreadableFileError as error:
        raise UnreadableFileError(f"The product in the PDF cannot be used. {error}") from None


def attached_project(content: bytes) -> dict[str, str]:
    """The ``name`` of the PDF's project and when it was ``created``, or nothing."""
    project = _metadata(content).get("project")
    if not isinstance(project, dict):
        return {}
    return {key: storable(project.get(key, "")) for key in ("name", "created")}


def details_in(values: Mapping[str, object]) -> dict[str, Any]:
    """The location, drawing reference and quantity, where they are given."""
    given = {name: value for name in DETAIL_FIELDS if (value := values.get(name))}
    return {name: value if isinstance(value, int) else storable(value) for name, value in given.items()}


def _metadata(content: bytes) -> dict[str, Any]:
    from pypdf import PdfReader

    try:
        metadata = PdfReader(io.BytesIO(content)).metadata
        return dict(json.loads(str(metadata[DETAILS_KEY]))) if metadata else {}
    # Release 0.1.0 wrote none, and other programs may drop or damage it. The design opens all the same.
    except Exception:
        return {}


def _attachments(content: bytes) -> list[bytes]:
    # pypdf is slow to import, and most commands never need it.
    from pypdf import PdfReader

    found = []
    size = 0
    try:
        for attachment in PdfReader(io.BytesIO(content)).attachment_list:
            if (attachment.alternative_name or attachment.name).endswith(".json"):
                found.append(attachment.content)
                size += len(found[-1])
                check_size(size, " once unpacked")
    except UnreadableFileError:
        raise
    # A damaged PDF raises errors of every kind from inside pypdf.
    except Exception:
        raise UnreadableFileError("The PDF is damaged, has a password, or is too large once unpacked.") from None
    return found


def joined_sheets(sheets: Iterable[bytes]) -> bytes:
    """One PDF with a bookmark for each sheet. Its attachment lists their cases, so ``calc`` can read it again."""
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    last = b""
    cases = []
    designs = []
    for last in sheets:
        reader = PdfReader(io.BytesIO(last))
        cases.append(json.loads(reader.attachments[ATTACHMENT_NAME][0]))
        designs += _metadata(last).get("designs", [{}])
        writer.append(reader, outline_item=cases[-1].get("mark") or f"Case {len(cases)}", import_outline=False)
    if len(cases) == 1:
        return last
    writer.add_attachment(ATTACHMENT_NAME, json.dumps(cases, ensure_ascii=False, indent=1).encode())
    writer.add_metadata({DETAILS_KEY: json.dumps({"designs": designs})})
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()
