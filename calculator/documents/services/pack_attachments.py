"""The attachments that follow their sheets in a pack."""

import base64
from collections.abc import Iterable

from django.template.loader import render_to_string

from calculator.errors import RefusedError
from calculator.files.attachments import MEDIA_TYPES, picture_to_print
from calculator.models import Attachment, Revision
from calculator.printing import Document, print_document
from calculator.printing.binding import Binder
from calculator.register.services.attachments import content_of

MAX_ATTACHED_BYTES = 400 * 1024 * 1024
"""A pack is bound in memory, and stored as one value."""


def for_the_pack(attachments: Iterable[Attachment]) -> list[Attachment]:
    return [attachment for attachment in attachments if attachment["in_pack"]]


def require_room(attachments: Iterable[Attachment]) -> None:
    size = sum({each["digest"]: each["size"] for each in attachments}.values())
    if size > MAX_ATTACHED_BYTES:
        raise RefusedError(
            f"A pack holds at most {MAX_ATTACHED_BYTES >> 20} MB of attachments, and these come to {size >> 20:,} MB. "
            "Build it without them, or take some out of the pack on their entries' pages."
        )


def bind_attachments(binder: Binder, revision: Revision) -> None:
    for attachment in for_the_pack(revision.attachments):
        content = content_of(revision.entry_id, attachment)
        if attachment["extension"] == "pdf":
            binder.add_foreign(content, attachment["name"])
        else:
            page = print_document(_picture_page(revision, attachment, content))
            binder.add(page, attachment["name"], is_nested=True)


def _picture_page(revision: Revision, attachment: Attachment, content: bytes) -> Document:
    picture, is_wide = picture_to_print(content, attachment["extension"])
    context = {
        "project": revision.entry.project,
        "mark": revision.details["mark"],
        "number": revision.number,
        "name": attachment["name"],
        "picture": f"data:{MEDIA_TYPES[attachment['extension']]};base64,{base64.b64encode(picture).decode()}",
        "is_wide": is_wide,
    }
    return Document(render_to_string("documents/picture_pdf.html", context))
