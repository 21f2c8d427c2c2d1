"""A project's anchor schedule and bill of materials."""

from dataclasses import dataclass

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_safe

from anchorsite.accounts.access import signed_in
from anchorsite.accounts.models import User
from calculator.documents.services import anchor_schedule, bills
from calculator.documents.services.call_outs import GENERAL_NOTES
from calculator.documents.services.listed_designs import Designs, designs_of, file_name
from calculator.downloads import download
from calculator.errors import RefusedError
from calculator.files.writing import CSV_TYPE, XLSX_TYPE, csv_bytes, xlsx_bytes
from calculator.models import Pack, Project
from calculator.register.services.access import get_project
from calculator.register.services.materials import ESTIMATE
from calculator.register.views.printouts import move_if_long, shows_progress, start_printout
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

MARKS_ON_A_PAGE = 100


@dataclass(frozen=True, slots=True)
class Contents:
    """What a request asks a schedule or a bill to be made from."""

    project: Project
    scope: str
    catalogue: Catalogue
    designs: Designs

    @classmethod
    def asked_for(cls, request: HttpRequest, project_id: int) -> "Contents":
        move_if_long(request, get_project(signed_in(request), project_id))
        return cls.of(signed_in(request), project_id, _scope(request))

    @classmethod
    def of(cls, user: User, project_id: int, scope: str) -> "Contents":
        project = get_project(user, project_id)
        catalogue = catalogue_for(project.firm_id)
        return cls(project=project, scope=scope, catalogue=catalogue, designs=designs_of(project, scope, catalogue))

    def page_context(self) -> dict[str, object]:
        return {"project": self.project, "scope": self.scope, "scopes": Pack.Scope.choices, "designs": self.designs}

    def file_name(self, document: str) -> str:
        return file_name(self.project, self.designs, document)


def _scope(request: HttpRequest) -> str:
    return Pack.Scope.ISSUED.value if request.GET.get("scope") == Pack.Scope.ISSUED else Pack.Scope.CURRENT.value


@require_safe
def schedule_page(request: HttpRequest, project_id: int) -> HttpResponse:
    contents = Contents.asked_for(request, project_id)
    page = Paginator(contents.designs.passing, MARKS_ON_A_PAGE).get_page(request.GET.get("page"))
    rows = anchor_schedule.schedule_rows(contents.project, list(page), contents.catalogue)
    context = {"page": page, "rows": rows, "notes": GENERAL_NOTES}
    return render(request, "documents/schedule.html", context | contents.page_context())


@require_safe
def schedule_pdf(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    if shows_progress(request, project):
        return start_printout(
            request, project, "Anchor schedule", anchor_schedule.print_schedule, scope=_scope(request)
        )
    contents = Contents.asked_for(request, project_id)
    try:
        pdf = anchor_schedule.schedule_pdf(contents.project, contents.designs, contents.scope, contents.catalogue)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("anchor_schedule", project_id)
    return download(pdf, contents.file_name("anchor schedule"), "pdf", "application/pdf")


@require_safe
def schedule_xlsx(request: HttpRequest, project_id: int) -> HttpResponse:
    contents = Contents.asked_for(request, project_id)
    workbook = anchor_schedule.schedule_xlsx(contents.project, contents.designs, contents.catalogue)
    return download(workbook, contents.file_name("anchor schedule"), "xlsx", XLSX_TYPE)


@require_safe
def bill_page(request: HttpRequest, project_id: int) -> HttpResponse:
    contents = Contents.asked_for(request, project_id)
    context = {"items": bills.bill_items(contents.project, contents.designs, contents.catalogue), "estimate": ESTIMATE}
    return render(request, "documents/bill.html", context | contents.page_context())


@require_safe
def bill_xlsx(request: HttpRequest, project_id: int) -> HttpResponse:
    contents = Contents.asked_for(request, project_id)
    rows = bills.bill_table(contents.project, contents.designs, contents.catalogue)
    workbook = xlsx_bytes("Bill of materials", bills.HEADER, rows)
    return download(workbook, contents.file_name("bill of materials"), "xlsx", XLSX_TYPE)


@require_safe
def bill_csv(request: HttpRequest, project_id: int) -> HttpResponse:
    contents = Contents.asked_for(request, project_id)
    rows = bills.bill_table(contents.project, contents.designs, contents.catalogue)
    return download(csv_bytes(bills.HEADER, rows), contents.file_name("bill of materials"), "csv", CSV_TYPE)


urlpatterns = [
    path("projects/<int:project_id>/documents/schedule/", schedule_page, name="anchor_schedule"),
    path("projects/<int:project_id>/documents/schedule.pdf", schedule_pdf, name="anchor_schedule_pdf"),
    path("projects/<int:project_id>/documents/schedule.xlsx", schedule_xlsx, name="anchor_schedule_xlsx"),
    path("projects/<int:project_id>/documents/materials/", bill_page, name="bill_of_materials"),
    path("projects/<int:project_id>/documents/materials.xlsx", bill_xlsx, name="bill_of_materials_xlsx"),
    path("projects/<int:project_id>/documents/materials.csv", bill_csv, name="bill_of_materials_csv"),
]
