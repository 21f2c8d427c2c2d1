"""DXF details, the table for Revit, installer's cards and drilling templates."""

from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path
from django.views.decorators.http import require_safe

from anchorsite.accounts.access import signed_in
from anchorsite.web.long_requests import run_in_helper
from calculator.documents.services import cards, drilling_templates, dxf_details, mark_details
from calculator.documents.services.drill_zones import drill_zones
from calculator.documents.services.revit_table import revit_csv
from calculator.documents.views.documents import Contents
from calculator.downloads import download
from calculator.errors import RefusedError
from calculator.files.writing import CSV_TYPE
from calculator.models import Revision
from calculator.printing import print_document
from calculator.register.services.access import get_revision
from catalogue.store import catalogue_for


def project_dxf_response(contents: Contents) -> HttpResponse:
    project = contents.project
    dxf = dxf_details.project_dxf(f"{project}: anchor details", contents.designs, project.country, contents.catalogue)
    return download(dxf, contents.file_name("anchor details"), "dxf", dxf_details.DXF_TYPE)


def revit_response(contents: Contents) -> HttpResponse:
    table = revit_csv(contents.designs, contents.project.country, contents.catalogue)
    return download(table, contents.file_name("anchors for Revit"), "csv", CSV_TYPE)


def dxf_response(revision: Revision) -> HttpResponse:
    project = revision.entry.project
    detail = mark_details.sound_detail(revision, catalogue_for(project.firm_id), "DXF detail")
    dxf = dxf_details.details_dxf(f"{project}: anchor detail", [detail])
    return download(dxf, mark_details.file_name(revision, "detail"), "dxf", dxf_details.DXF_TYPE)


def card_response(request: HttpRequest, revision: Revision) -> HttpResponse:
    pdf = cards.card_pdf(revision, catalogue_for(revision.entry.project.firm_id), partial(run_in_helper, request))
    return download(pdf, mark_details.file_name(revision, "installer's card"), "pdf", "application/pdf")


def template_response(request: HttpRequest, revision: Revision, paper: str) -> HttpResponse:
    project = revision.entry.project
    catalogue = catalogue_for(project.firm_id)
    detail = mark_details.sound_detail(revision, catalogue, "drilling template")
    zones = drill_zones(revision, detail, catalogue, partial(run_in_helper, request))
    pdf = print_document(drilling_templates.template_document(project, detail, paper, zones))
    return download(pdf, mark_details.file_name(revision, f"drilling template {paper}"), "pdf", "application/pdf")


@require_safe
def project_dxf(request: HttpRequest, project_id: int) -> HttpResponse:
    try:
        return project_dxf_response(Contents.asked_for(request, project_id))
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("anchor_schedule", project_id)


@require_safe
def revit_table(request: HttpRequest, project_id: int) -> HttpResponse:
    return revit_response(Contents.asked_for(request, project_id))


@require_safe
def detail_dxf(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    return _of_revision(request, entry_id, number, dxf_response)


@require_safe
def installer_card(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    return _of_revision(request, entry_id, number, partial(card_response, request))


@require_safe
def drilling_template(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    paper = request.GET.get("paper", "A4").upper()
    return _of_revision(request, entry_id, number, partial(template_response, request, paper=paper))


def _of_revision(
    request: HttpRequest, entry_id: int, number: int, respond: Callable[[Revision], HttpResponse]
) -> HttpResponse:
    revision = get_revision(signed_in(request), entry_id, number)
    try:
        return respond(revision)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect(revision.entry)


urlpatterns = [
    path("projects/<int:project_id>/documents/details.dxf", project_dxf, name="anchor_schedule_dxf"),
    path("projects/<int:project_id>/documents/revit.csv", revit_table, name="anchor_schedule_csv"),
    path("entries/<int:entry_id>/revisions/<int:number>/detail.dxf", detail_dxf, name="detail_dxf"),
    path("entries/<int:entry_id>/revisions/<int:number>/card.pdf", installer_card, name="installer_card"),
    path("entries/<int:entry_id>/revisions/<int:number>/template.pdf", drilling_template, name="drilling_template"),
]
