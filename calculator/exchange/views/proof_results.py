"""A tester's spreadsheet into a project's proof tests, and their records out."""

from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_http_methods, require_safe

from anchorsite.accounts.access import editor, signed_in
from anchorsite.web.lengths import takes_pasted_file
from calculator.downloads import download
from calculator.engine import counted
from calculator.errors import RefusedError
from calculator.exchange.forms.proof_results import ResultsForm
from calculator.exchange.services import proof_exporting, proof_importing, uploads
from calculator.exchange.services.proof_import_plans import NEW, ON_RECORD, PROBLEM, REPEAT
from calculator.files.writing import CSV_TYPE, XLSX_TYPE
from calculator.models import Entry, Project, ProofTest, Upload
from calculator.register.services.access import entries_of, get_project
from calculator.register.services.local_time import date_in

ROWS_PER_PAGE = 100


@takes_pasted_file
@require_http_methods(["GET", "HEAD", "POST"])
def import_page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    entry = _entry_asked_for(request, project)
    form = ResultsForm(today=date_in(project))
    if request.method == "POST":
        editor(request)
        form = ResultsForm(request.POST, request.FILES, today=date_in(project))
        if form.is_valid() and (upload := _start(request, project, entry, form)):
            return redirect("proof_import_preview", project.pk, upload.pk)
    context = {"project": project, "tab": "site", "entry": entry, "form": form, "back": _tests_url(project, entry)}
    return render(request, "imports/proof_start.html", context)


def _entry_asked_for(request: HttpRequest, project: Project) -> Entry | None:
    asked = request.GET.get("entry", "")
    if not asked:
        return None
    if not (asked.isascii() and asked.isdigit() and len(asked) < 19):
        raise Http404
    return get_object_or_404(entries_of(project), pk=asked)


def _start(request: HttpRequest, project: Project, entry: Entry | None, form: ResultsForm) -> Upload | None:
    """None if the file is refused, with the reason on the form."""
    name, content = form.source
    try:
        return proof_importing.start_import(
            user=editor(request), project=project, name=name, content=content, fill_ins=form.fill_ins, entry=entry
        )
    except RefusedError as error:
        form.add_error("file" if form.cleaned_data["file"] else "pasted", str(error))
        return None


def _tests_url(project: Project, entry: Entry | None) -> str:
    return reverse("entry_tests", args=[entry.pk]) if entry else reverse("project_site", args=[project.pk])


@takes_pasted_file
@require_http_methods(["GET", "HEAD", "POST"])
def preview_page(request: HttpRequest, project_id: int, results_id: UUID) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    user = editor(request)
    try:
        upload = uploads.get_upload(user, results_id, proof_importing.UPLOAD_KIND)
    except Http404:
        return render(request, "imports/proof_gone.html", {"project": project, "tab": "site"}, status=404)
    if upload.project != project:
        raise Http404
    entry = proof_importing.entry_of(project, upload)
    if request.method != "POST":
        form = ResultsForm(initial=upload.choices["fill_ins"], today=date_in(project), has_file=True)
        return _preview(request, project, upload, form)
    if request.POST.get("action") == "discard":
        uploads.discard_upload(user=user, upload=upload)
        return redirect(_tests_url(project, entry))
    form = ResultsForm(request.POST, request.FILES, today=date_in(project), has_file=True)
    if not form.is_valid():
        return _preview(request, project, upload, form)
    if form.gives_file:
        if not (another := _start(request, project, entry, form)):
            return _preview(request, project, upload, form)
        uploads.discard_upload(user=user, upload=upload)
        return redirect("proof_import_preview", project.pk, another.pk)
    try:
        proof_importing.change_fill_ins(user=user, project=project, upload=upload, fill_ins=form.fill_ins)
        if request.POST.get("action") == "save":
            return _save(request, project, entry, upload)
    except RefusedError as error:
        messages.error(request, f"Nothing was saved. {error}")
    return redirect(request.path)


def _save(request: HttpRequest, project: Project, entry: Entry | None, upload: Upload) -> HttpResponse:
    seen = request.POST.get("seen", "")
    recorded = proof_importing.finish_import(user=editor(request), project=project, upload=upload, seen=seen)
    failures = sum(test.outcome == ProofTest.Outcome.FAIL for test in recorded.added)
    words = f"Imported {upload.name}: {counted(len(recorded.added), 'result')} added"
    if failures:
        words += f", of which {failures:,} failed"
    if recorded.repeats:
        words += f", and {recorded.repeats:,} skipped as already on record"
    messages.add_message(request, messages.WARNING if failures else messages.SUCCESS, f"{words}.")
    is_for_one = all(test.entry == entry for test in recorded.added)
    return redirect(_tests_url(project, entry if is_for_one else None))


def _preview(request: HttpRequest, project: Project, upload: Upload, form: ResultsForm) -> HttpResponse:
    plan = proof_importing.preview_import(project, upload)
    new = plan.having(NEW)
    groups = {
        "problems": ("Problems", plan.having(PROBLEM)),
        "all": ("All rows", plan.results),
        "failures": ("Failures", [result for result in plan.results if result.row.is_failure]),
        "cautions": ("To check", [result for result in plan.results if result.row.cautions]),
        "skipped": ("Skipped", plan.having(ON_RECORD, REPEAT)),
    }
    counts = {key: len(results) for key, (_, results) in groups.items()}
    show = request.GET.get("show", "")
    if not counts.get(show):
        show = "problems" if counts["problems"] else "all"
    failures = [result for result in plan.having(NEW, PROBLEM) if result.row.is_failure]
    context = {
        "project": project,
        "tab": "site",
        "upload": upload,
        "entry": proof_importing.entry_of(project, upload),
        "plan": plan,
        "form": form,
        "counts": counts,
        "to_add": len(new),
        "passes": sum(not result.row.is_failure for result in new),
        "failures": failures,
        "filters": [(key, label, counts[key]) for key, (label, _) in groups.items() if counts[key]],
        "show": show,
        "page": Paginator(groups[show][1], ROWS_PER_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "imports/proof_preview.html", context)


@require_safe
def export_csv(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    return download(proof_exporting.results_csv(project), f"{project} proof tests", "csv", CSV_TYPE)


@require_safe
def export_xlsx(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    return download(proof_exporting.results_xlsx(project), f"{project} proof tests", "xlsx", XLSX_TYPE)


urlpatterns = [
    path("projects/<int:project_id>/site/import/", import_page, name="proof_import"),
    path("projects/<int:project_id>/site/import/<uuid:results_id>/", preview_page, name="proof_import_preview"),
    path("projects/<int:project_id>/site/results.csv", export_csv, name="proof_results_csv"),
    path("projects/<int:project_id>/site/results.xlsx", export_xlsx, name="proof_results_xlsx"),
]
