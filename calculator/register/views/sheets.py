"""A revision's calculation sheet, as a page and as a PDF."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from anchorsite.accounts.access import signed_in
from calculator.downloads import download
from calculator.register.services import sheets
from calculator.register.services.access import get_revision
from calculator.register.services.standing import revision_standing, superseded_by
from calculator.register.services.summary_sheets import summary_file_name, summary_pdf
from catalogue.store import catalogue_for


@require_safe
def sheet(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    revision = get_revision(signed_in(request), entry_id, number)
    standing = revision_standing(revision, catalogue_for(revision.entry.project.firm_id))
    context = {
        "entry": revision.entry,
        "standing": standing,
        "cautions": [*standing.new_cautions, *revision.report["corrections"]],
        "superseded_by": superseded_by(revision),
    }
    return render(request, "sheet/page.html", context | sheets.revision_sheet(revision))


@require_safe
def sheet_pdf(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    revision = get_revision(signed_in(request), entry_id, number)
    return download(sheets.revision_pdf(revision), sheets.file_name(revision), "pdf", "application/pdf")


@require_safe
def sheet_summary(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    user = signed_in(request)
    revision = get_revision(user, entry_id, number)
    return download(
        summary_pdf(revision, catalogue_for(user.firm_id)), summary_file_name(revision), "pdf", "application/pdf"
    )


urlpatterns = [
    path("entries/<int:entry_id>/revisions/<int:number>/sheet/", sheet, name="sheet"),
    path("entries/<int:entry_id>/revisions/<int:number>/sheet.pdf", sheet_pdf, name="sheet_pdf"),
    path("entries/<int:entry_id>/revisions/<int:number>/summary.pdf", sheet_summary, name="sheet_summary"),
]
