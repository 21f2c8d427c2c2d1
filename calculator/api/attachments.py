"""The files that are attached to an entry."""

from django.http import HttpRequest, HttpResponse
from ninja import Query, Router

from anchorsite.accounts.access import editor, signed_in
from calculator.api.schemas import records
from calculator.files.attachments import MEDIA_TYPES
from calculator.models import Entry
from calculator.register.services.access import get_entry, get_revision
from calculator.register.services.attachments import change_attachments, find_attachment
from calculator.register.views.attachments import attachment_response

router = Router(tags=["Attachments"])

_FILE = {kind: {"schema": {"type": "string", "format": "binary"}} for kind in MEDIA_TYPES.values()}
_VERSION = "The entry's version that you read."
_REASON = "For the revision that this starts, if the entry is issued."


@router.post(
    "/entries/{int:entry_id}/attachments",
    response={201: records.Entry},
    summary="Attach a file",
    openapi_extra={"requestBody": {"required": True, "content": _FILE}},
)
def add_attachment(
    request: HttpRequest,
    entry_id: int,
    name: str = Query(..., max_length=2000),
    version: int = Query(..., description=_VERSION),
    in_pack: bool = True,
    reason: str = Query("", description=_REASON),
) -> Entry:
    """The body is the PDF, PNG or JPEG itself. This is an edit of the entry."""
    user = editor(request)
    entry = get_entry(user, entry_id)
    added = [(name, request.body)]
    return change_attachments(
        user=user, entry=entry, version=version, added=added, added_in_pack=in_pack, reason=reason.strip() or None
    )


@router.delete("/entries/{int:entry_id}/attachments/{digest}", response=records.Entry, summary="Remove an attachment")
def remove_attachment(
    request: HttpRequest,
    entry_id: int,
    digest: str,
    version: int = Query(..., description=_VERSION),
    reason: str = Query("", description=_REASON),
) -> Entry:
    """This is an edit of the entry. An issued revision keeps the file."""
    user = editor(request)
    entry = get_entry(user, entry_id)
    find_attachment(entry.current_revision, digest)
    return change_attachments(user=user, entry=entry, version=version, removed=[digest], reason=reason.strip() or None)


@router.get(
    "/entries/{int:entry_id}/revisions/{int:number}/attachments/{digest}",
    summary="Get a revision's attachment",
    openapi_extra={"responses": {200: {"content": _FILE}}},
)
def read_attachment(request: HttpRequest, entry_id: int, number: int, digest: str) -> HttpResponse:
    return attachment_response(get_revision(signed_in(request), entry_id, number), digest)
