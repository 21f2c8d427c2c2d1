"""A schedule into a project's register, and the register out as a spreadsheet."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods, require_safe

from anchorsite.accounts.access import editor, signed_in
from anchorsite.web.lengths import takes_pasted_file
from calculator.downloads import download
from calculator.errors import RefusedError
from calculator.exchange.forms.imports import ColumnsForm, ScheduleForm
from calculator.exchange.pages.import_rows import ROW_FILTERS, shown_row
from calculator.exchange.services import exporting, import_jobs, importing, uploads
from calculator.exchange.services.import_plans import ImportPlan
from calculator.exchange.views.import_jobs import say_imported
from calculator.files.headings import RESULT
from calculator.files.writing import CSV_TYPE, XLSX_TYPE
from calculator.models import Project, State, Upload
from calculator.register.services.access import get_project
from calculator.register.services.local_time import zone_of
from catalogue.store import catalogue_for

ROWS_PER_PAGE = 100
QUESTIONS_PER_PAGE = 30


@takes_pasted_file
@require_http_methods(["GET", "HEAD", "POST"])
def import_page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    form = ScheduleForm()
    if request.method == "POST":
        user = editor(request)
        form = ScheduleForm(request.POST, request.FILES)
        if form.is_valid():
            name, content = form.source
            try:
                upload = importing.start_import(user=user, project=project, name=name, content=content)
                return redirect("import_preview", project.pk, upload.pk)
            except RefusedError as error:
                form.add_error("file" if form.cleaned_data["file"] else "pasted", str(error))
    jobs = import_jobs.recent_jobs(signed_in(request), project)
    context = {"project": project, "tab": "import", "form": form, "jobs": jobs, "zone": zone_of(project)}
    return render(request, "imports/start.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def preview_page(request: HttpRequest, project_id: int, upload_id: UUID) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    user = editor(request)
    try:
        upload = uploads.get_upload(user, upload_id)
    except Http404:
        return render(request, "imports/gone.html", {"project": project, "tab": "import"}, status=404)
    if upload.project != project:
        raise Http404
    if job := import_jobs.job_under_way(user, upload.pk):
        return redirect(job)
    if request.POST.get("action") == "discard":
        uploads.discard_upload(user=user, upload=upload)
        return redirect("import", project.pk)
    try:
        if request.method == "POST":
            return _answer(request, project, upload)
        return _preview(request, project, upload)
    except RefusedError as error:
        messages.error(request, f"Nothing was saved. {error}")
        return redirect("import", project.pk) if error.field == "file" else redirect(request.path)


def _answer(request: HttpRequest, project: Project, upload: Upload) -> HttpResponse:
    user = editor(request)
    form = ColumnsForm(request.POST, plan=ImportPlan(importing.open_upload(upload)))
    if not form.is_valid():
        raise RefusedError("A column was given a meaning or a unit that is not on offer.")
    seen_choices = upload.choices
    uploads.choose(user=user, upload=upload, choices=form.choices(upload.choices))
    if request.POST.get("action") != "save":
        return redirect(request.path)
    agreed: dict[str, Any] = {
        "seen": request.POST.get("seen", ""),
        "seen_choices": seen_choices,
        "with_refused": "with_refused" in request.POST,
        "reason": request.POST.get("reason"),
    }
    file = importing.open_upload(upload) if form.has_changed() else form.plan.file
    importing.require_readable(file)
    if import_jobs.is_large_schedule(upload, len(file)):
        job = import_jobs.queue_schedule(user=user, project=project, upload=upload, row_count=len(file), **agreed)
        return redirect(job)
    saved = importing.finish_import(user=user, project=project, upload=upload, **agreed)
    say_imported(request, upload.name, importing.outcome_of(saved))
    return redirect(project)


def _preview(request: HttpRequest, project: Project, upload: Upload) -> HttpResponse:
    catalogue = catalogue_for(project.firm_id)
    plan = importing.preview_import(project, upload, catalogue)
    groups = {key: [row for row in plan.rows if belongs(row)] for key, (_, belongs) in ROW_FILTERS.items()}
    show = request.GET.get("show", "")
    if not groups.get(show):
        show = "unreadable" if plan.blocked else "all"
    page = Paginator(groups[show], ROWS_PER_PAGE).get_page(request.GET.get("page"))
    questions = sorted(plan.questions.values(), key=lambda question: bool(question.answer))
    context = {
        "project": project,
        "tab": "import",
        "upload": upload,
        "plan": plan,
        "form": ColumnsForm(plan=plan),
        "questions": questions[:QUESTIONS_PER_PAGE],
        "more_questions": sum(not question.answer for question in questions[QUESTIONS_PER_PAGE:]),
        "has_results": any(column.field == RESULT for column in plan.columns),
        "filters": [(key, ROW_FILTERS[key][0], len(rows)) for key, rows in groups.items() if rows],
        "show": show,
        "page": page,
        "rows": [shown_row(row, importing.report_of(row, catalogue)) for row in page],
        "to_revise": sum(row.stored.state == State.ISSUED for row in groups["updated"] if row.stored),
        "to_save": len(plan.rows) - len(groups["unchanged"]),
    }
    return render(request, "imports/preview.html", context)


@require_safe
def export_xlsx(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    return download(exporting.register_xlsx(project), f"{project} register", "xlsx", XLSX_TYPE)


@require_safe
def export_csv(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    return download(exporting.register_csv(project), f"{project} register", "csv", CSV_TYPE)


urlpatterns = [
    path("projects/<int:project_id>/import/", import_page, name="import"),
    path("projects/<int:project_id>/import/<uuid:upload_id>/", preview_page, name="import_preview"),
    path("projects/<int:project_id>/register.xlsx", export_xlsx, name="export_xlsx"),
    path("projects/<int:project_id>/register.csv", export_csv, name="export_csv"),
]
