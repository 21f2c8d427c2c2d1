"""A project's Documents tab, and its calculation packs."""

from datetime import timedelta

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from anchorsite.accounts.access import signed_in
from calculator.documents.services import packs
from calculator.documents.services.listed_designs import unsafe_issues
from calculator.downloads import download
from calculator.errors import RefusedError
from calculator.files.limits import MAX_BYTES
from calculator.models import Pack, Revision
from calculator.register.services.access import get_project
from calculator.register.services.local_time import date_in, zone_of
from catalogue.store import catalogue_for

LONG_WAIT = timedelta(minutes=1)


@require_safe
def documents_tab(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    built = list(packs.packs_of(project))
    context = {
        "project": project,
        "packs": built,
        "unsafe": unsafe_issues(project, catalogue_for(project.firm_id)) if built else [],
        "has_attachments": Revision.objects.filter(entry__project=project).exclude(attachments=[]).exists(),
        "max_bytes": MAX_BYTES,
        "scopes": Pack.Scope.choices,
        "long_ago": timezone.now() - LONG_WAIT,
        "zone": zone_of(project),
    }
    return render(request, "documents/tab.html", context)


@require_POST
def request_pack(request: HttpRequest, project_id: int) -> HttpResponse:
    user = signed_in(request)
    project = get_project(user, project_id)
    try:
        packs.request_pack(
            user=user,
            project=project,
            scope=request.POST.get("scope", ""),
            with_attachments="without_attachments" not in request.POST,
            is_brief="brief" in request.POST,
        )
    except RefusedError as refusal:
        messages.error(request, str(refusal))
    return redirect("project_documents", project.pk)


@require_safe
def pack_progress(request: HttpRequest, pack_id: int) -> HttpResponse:
    pack = packs.get_pack(signed_in(request), pack_id)
    context = {"pack": pack, "long_ago": timezone.now() - LONG_WAIT, "max_bytes": MAX_BYTES, "is_update": True}
    # htmx stops polling at a status of 286.
    return render(request, "documents/_pack_progress.html", context, status=200 if pack.is_under_way else 286)


@require_safe
def pack_pdf(request: HttpRequest, pack_id: int) -> HttpResponse:
    pack = packs.get_pack(signed_in(request), pack_id)
    pdf = Pack.objects.filter(pk=pack.pk).values_list("pdf", flat=True).first()
    if pack.status != Pack.Status.READY or pdf is None:
        raise Http404("This pack has not been built.")
    holds = "calculation summaries" if pack.is_brief else "calculations"
    name = f"{str(pack.project)[:80]} {holds} {date_in(pack.project, pack.finished_at)}"
    if pack.is_draft:
        name += " DRAFT"
    return download(bytes(pdf), name, "pdf", "application/pdf")


@require_http_methods(["GET", "HEAD", "POST"])
def delete_pack(request: HttpRequest, pack_id: int) -> HttpResponse:
    user = signed_in(request)
    pack = packs.get_pack(user, pack_id)
    try:
        if not request.POST.get("confirmed"):
            packs.require_deletable(user=user, pack=pack)
            context = {"pack": pack, "project": pack.project, "zone": zone_of(pack.project)}
            return render(request, "documents/delete_pack.html", context)
        packs.delete_pack(user=user, pack=pack)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, "The pack is deleted. Its sheets are still in the register.")
    return redirect(pack)


urlpatterns = [
    path("projects/<int:project_id>/documents/", documents_tab, name="project_documents"),
    path("projects/<int:project_id>/documents/packs/", request_pack, name="pack_new"),
    path("packs/<int:pack_id>/progress/", pack_progress, name="pack_progress"),
    path("packs/<int:pack_id>/pack.pdf", pack_pdf, name="pack_pdf"),
    path("packs/<int:pack_id>/delete/", delete_pack, name="pack_delete"),
]
