"""Changing an entry's attachments, and downloading one of a revision's."""

from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path
from django.views.decorators.http import require_POST, require_safe

from anchorsite.accounts.access import editor, signed_in
from calculator.downloads import download
from calculator.errors import RefusedError
from calculator.files.attachments import MAX_ATTACHMENT_BYTES, MEDIA_TYPES
from calculator.models import Revision
from calculator.register.services import attachments
from calculator.register.services.access import get_entry, get_revision


class _VersionForm(forms.Form):
    version = forms.IntegerField()


@require_POST
def change_attachments(request: HttpRequest, entry_id: int) -> HttpResponse:
    user = editor(request)
    entry = get_entry(user, entry_id)
    form = _VersionForm(request.POST)
    if not form.is_valid():
        raise BadRequest("The entry's version is missing.")
    ticked = request.POST.getlist("in_pack")
    reason = request.POST.get("reason")
    try:
        saved = attachments.change_attachments(
            user=user,
            entry=entry,
            version=form.cleaned_data["version"],
            added=[(file.name or "", file.read(MAX_ATTACHMENT_BYTES + 1)) for file in request.FILES.getlist("file")],
            added_in_pack="added_in_pack" in request.POST,
            removed=request.POST.getlist("remove"),
            in_pack={digest: digest in ticked for digest in request.POST.getlist("listed")},
            reason=reason,
        )
    except RefusedError as refusal:
        typed = f" Your reason was: {reason[:2000]}" if reason and reason.strip() else ""
        messages.error(request, f"The attachments were not changed. {refusal}{typed}")
    else:
        done = f"Saved the attachments in revision {saved.revision_number}, as a draft."
        messages.success(request, "Nothing was changed." if saved.version == entry.version else done)
    return redirect(entry)


@require_safe
def attachment(request: HttpRequest, entry_id: int, number: int, digest: str) -> HttpResponse:
    return attachment_response(get_revision(signed_in(request), entry_id, number), digest)


def attachment_response(revision: Revision, digest: str) -> HttpResponse:
    """Always a download, as the type that its content showed, so that nothing in it runs as a page of the site."""
    found = attachments.find_attachment(revision, digest)
    stem, _, extension = found["name"].rpartition(".")
    response = download(attachments.content_of(revision.entry_id, found), stem, extension, MEDIA_TYPES[extension])
    response["Content-Security-Policy"] = "default-src 'none'; sandbox"
    response["Cache-Control"] = "no-store"
    return response


urlpatterns = [
    path("entries/<int:entry_id>/attachments/", change_attachments, name="entry_attachments"),
    path("entries/<int:entry_id>/revisions/<int:number>/attachments/<slug:digest>/", attachment, name="attachment"),
]
