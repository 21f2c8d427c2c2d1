"""A project's site page, which is its close-out, and the regime of its proof tests."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_POST, require_safe

from anchorsite.accounts.access import editor, signed_in
from anchorsite.web.long_requests import run_in_helper
from calculator.downloads import download
from calculator.errors import RefusedError
from calculator.models import Project
from calculator.register.services.access import get_project
from calculator.register.views.printouts import shows_progress, start_printout
from calculator.site_work.services import site_documents
from calculator.site_work.services.close_out import close_out, is_long
from calculator.site_work.services.proof_plans import REGIME_LABELS, set_project_regime
from catalogue.store import catalogue_for

MARKS_ON_A_PAGE = 50


@require_safe
def site_page(request: HttpRequest, project_id: int) -> HttpResponse:
    user = signed_in(request)
    project = get_project(user, project_id)
    if is_long(project):
        run_in_helper(request)
    found = close_out(project, catalogue_for(project.firm_id))
    only_open = request.GET.get("show") == "open"
    context = {
        "project": project,
        "tab": "site",
        "can_change": user.can_edit and not project.archived,
        "totals": found.totals,
        "regime_changes": found.regime_changes,
        "only_open": only_open,
        "page": Paginator(found.open_marks if only_open else found.marks, MARKS_ON_A_PAGE).get_page(
            request.GET.get("page")
        ),
        "regimes": REGIME_LABELS,
    }
    return render(request, "site/close_out.html", context)


@require_POST
def set_regime(request: HttpRequest, project_id: int) -> HttpResponse:
    user = editor(request)
    project = get_project(user, project_id)
    regime = request.POST.get("regime", "")
    try:
        set_project_regime(user=user, project=project, regime=regime, opened=request.POST.get("opened"))
    except RefusedError as refusal:
        messages.error(request, f"The regime was not changed. {refusal}")
    else:
        said = f"Proof tests: {REGIME_LABELS[regime]}." if regime else "The project asks for no proof tests."
        messages.success(request, said)
    return redirect("project_site", project_id)


def close_out_response(project: Project) -> HttpResponse:
    pdf = site_documents.close_out_pdf(project, catalogue_for(project.firm_id))
    return download(pdf, site_documents.close_out_name(project), "pdf", "application/pdf")


@require_safe
def close_out_pdf(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    if shows_progress(request, project):
        return start_printout(request, project, "Close-out", site_documents.print_close_out)
    if is_long(project):
        run_in_helper(request)
    try:
        return close_out_response(project)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("project_site", project_id)


urlpatterns = [
    path("projects/<int:project_id>/site/", site_page, name="project_site"),
    path("projects/<int:project_id>/site/regime/", set_regime, name="proof_regime"),
    path("projects/<int:project_id>/site/close-out.pdf", close_out_pdf, name="close_out_pdf"),
]
