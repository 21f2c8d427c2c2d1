"""A long document's progress, and then its download."""

from datetime import timedelta
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe
from django_htmx.http import HttpResponseClientRefresh

from anchorsite.accounts.access import signed_in
from anchorsite.web.faults import is_htmx
from anchorsite.web.long_requests import run_in_helper
from calculator.downloads import download
from calculator.models import Printout, Project
from calculator.register.services import printouts
from calculator.register.services.local_time import zone_of

LONG_WAIT = timedelta(seconds=30)


def shows_progress(request: HttpRequest, project: Project) -> bool:
    """The site's own links ask for it. Without that the address answers with the PDF itself, as programs expect."""
    return "progress" in request.GET and printouts.has_long_documents(project)


def start_printout(request: HttpRequest, project: Project, title: str, task: Any, **asked: str) -> HttpResponse:
    source = request.get_full_path()
    user = signed_in(request)
    return redirect(
        printouts.request_printout(user=user, project=project, title=title, source=source, task=task, **asked)
    )


def move_if_long(request: HttpRequest, project: Project) -> None:
    """For a view that makes a document of the whole project while the person waits."""
    if printouts.has_long_documents(project):
        run_in_helper(request)


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def printout_page(request: HttpRequest, printout_id: int) -> HttpResponse:
    printout = printouts.printouts_of(signed_in(request)).filter(pk=printout_id).first()
    if is_htmx(request) and not (printout and printout.is_under_way):
        return HttpResponseClientRefresh()
    if printout is None:
        return render(request, "projects/printout_gone.html", status=404)
    if request.method == "POST":
        printouts.cancel_printout(printout)
        return redirect(printout.project)
    context = {
        "project": printout.project,
        "printout": printout,
        "zone": zone_of(printout.project),
        "is_slow_to_start": printout.requested_at < timezone.now() - LONG_WAIT,
    }
    return render(
        request, "projects/_printout_progress.html" if is_htmx(request) else "projects/printout.html", context
    )


@never_cache
@require_safe
def printout_pdf(request: HttpRequest, printout_id: int) -> HttpResponse:
    printout = printouts.printouts_of(signed_in(request)).filter(pk=printout_id, status=Printout.Status.READY).first()
    if printout is None or printout.pdf is None:
        return printout_page(request, printout_id)
    return download(bytes(printout.pdf), printout.file_name, "pdf", "application/pdf")


urlpatterns = [
    path("printouts/<int:printout_id>/", printout_page, name="printout"),
    path("printouts/<int:printout_id>/document.pdf", printout_pdf, name="printout_pdf"),
]
