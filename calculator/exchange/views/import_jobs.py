"""A large import's progress, and what any import says when it is saved."""

from collections.abc import Mapping
from datetime import timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import path
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRedirect

from anchorsite.accounts.access import signed_in
from anchorsite.web.faults import is_htmx
from calculator.exchange.services import import_jobs
from calculator.models import ImportJob

LONG_WAIT = timedelta(seconds=30)


def say_imported(request: HttpRequest, name: str, outcome: Mapping[str, int]) -> None:
    counts = "{created:,} new, {updated:,} updated, {unchanged:,} unchanged".format_map(outcome)
    messages.success(request, f"Imported {name}: {counts}.")
    if failing := outcome["failing"]:
        messages.warning(request, f"{failing:,} of the saved entries fail{pluralize(failing, 's,')}.")


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def job_page(request: HttpRequest, import_id: int) -> HttpResponse:
    user = signed_in(request)
    job = import_jobs.get_job(user, import_id)
    if request.method == "POST":
        if not import_jobs.cancel(user=user, job=job):
            messages.info(request, "The import had already ended, so there was nothing to cancel.")
        return redirect(job)
    context = {
        "project": job.project,
        "tab": "import",
        "job": job,
        "is_slow_to_start": job.requested_at < timezone.now() - LONG_WAIT,
    }
    if not is_htmx(request):
        has_preview = job.upload_id and user.uploads.filter(pk=job.upload_id).exists()
        return render(request, "imports/job.html", context | {"has_preview": has_preview})
    if job.is_under_way:
        return render(request, "imports/_progress.html", context)
    if job.status == ImportJob.Status.FAILED:
        return HttpResponseClientRedirect(job.get_absolute_url())
    say_imported(request, job.name, job.outcome)
    return HttpResponseClientRedirect(job.project.get_absolute_url())


urlpatterns = [path("imports/<int:import_id>/", job_page, name="import_job")]
