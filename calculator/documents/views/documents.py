"""A project's anchor schedule and bill of materials, and a revision's installer's card."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_safe

from anchorsite.accounts.access import signed_in
from calculator.documents.services import anchor_schedule, bills, cards
from calculator.documents.services.materials import ESTIMATE
from calculator.documents.services.snapshots import Designs, designs_of
from calculator.downloads import download
from calculator.errors import RefusedError
from calculator.files.writing import CSV_TYPE, XLSX_TYPE, csv_bytes, xlsx_bytes
from calculator.models import Pack, Project, State
from calculator.register.services.access import get_project, get_revision

MARKS_ON_A_PAGE = 100


@require_safe
def schedule_page(request: HttpRequest, project_id: int) -> HttpResponse:
    project, scope, designs = _asked_for(request, project_id)
    page = Paginator(designs.passing, MARKS_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {"page": page, "rows": anchor_schedule.schedule_rows(project, list(page)), "notes": anchor_schedule.NOTES}
    return render(request, "documents/schedule.html", context | _page_context(project, scope, designs))


@require_safe
def schedule_pdf(request: HttpRequest, project_id: int) -> HttpResponse:
    project, scope, designs = _asked_for(request, project_id)
    try:
        pdf = anchor_schedule.schedule_pdf(project, designs, scope)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("anchor_schedule", project.pk)
    return download(pdf, _file_name(project, "anchor schedule", designs), "pdf", "application/pdf")


@require_safe
def schedule_xlsx(request: HttpRequest, project_id: int) -> HttpResponse:
    project, _, designs = _asked_for(request, project_id)
    name = _file_name(project, "anchor schedule", designs)
    return download(anchor_schedule.schedule_xlsx(project, designs), name, "xlsx", XLSX_TYPE)


@require_safe
def bill_page(request: HttpRequest, project_id: int) -> HttpResponse:
    project, scope, designs = _asked_for(request, project_id)
    context = {"items": bills.bill_items(project, designs), "estimate": ESTIMATE}
    return render(request, "documents/bill.html", context | _page_context(project, scope, designs))


@require_safe
def bill_xlsx(request: HttpRequest, project_id: int) -> HttpResponse:
    project, _, designs = _asked_for(request, project_id)
    content = xlsx_bytes("Bill of materials", bills.HEADER, bills.bill_table(project, designs))
    return download(content, _file_name(project, "bill of materials", designs), "xlsx", XLSX_TYPE)


@require_safe
def bill_csv(request: HttpRequest, project_id: int) -> HttpResponse:
    project, _, designs = _asked_for(request, project_id)
    content = csv_bytes(bills.HEADER, bills.bill_table(project, designs))
    return download(content, _file_name(project, "bill of materials", designs), "csv", CSV_TYPE)


@require_safe
def installer_card(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    revision = get_revision(signed_in(request), entry_id, number)
    try:
        pdf = cards.card_pdf(revision)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect(revision.entry)
    name = f"{revision.entry.project.number[:30]} {revision.details['mark'][:50]} rev {number} installer's card"
    if revision.state != State.ISSUED:
        name += " DRAFT"
    return download(pdf, name, "pdf", "application/pdf")


def _asked_for(request: HttpRequest, project_id: int) -> tuple[Project, str, Designs]:
    project = get_project(signed_in(request), project_id)
    scope = Pack.Scope.ISSUED if request.GET.get("scope") == Pack.Scope.ISSUED else Pack.Scope.CURRENT
    return project, scope, designs_of(project, scope)


def _page_context(project: Project, scope: str, designs: Designs) -> dict[str, object]:
    return {"project": project, "scope": scope, "scopes": Pack.Scope.choices, "designs": designs}


def _file_name(project: Project, document: str, designs: Designs) -> str:
    name = f"{str(project)[:80]} {document}"
    return f"{name} DRAFT" if designs.is_draft else name


urlpatterns = [
    path("projects/<int:project_id>/documents/schedule/", schedule_page, name="anchor_schedule"),
    path("projects/<int:project_id>/documents/schedule.pdf", schedule_pdf, name="anchor_schedule_pdf"),
    path("projects/<int:project_id>/documents/schedule.xlsx", schedule_xlsx, name="anchor_schedule_xlsx"),
    path("projects/<int:project_id>/documents/materials/", bill_page, name="bill_of_materials"),
    path("projects/<int:project_id>/documents/materials.xlsx", bill_xlsx, name="bill_of_materials_xlsx"),
    path("projects/<int:project_id>/documents/materials.csv", bill_csv, name="bill_of_materials_csv"),
    path("entries/<int:entry_id>/revisions/<int:number>/card.pdf", installer_card, name="installer_card"),
]
