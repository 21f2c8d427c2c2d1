"""A project's lists: its register, its deleted entries, and the results that would now differ."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

from anchorsite.accounts.access import signed_in
from calculator.register.forms.entries import PAGE_SIZES, RegisterFilterForm
from calculator.register.services import rechecking
from calculator.register.services.access import get_project, projects_of
from calculator.register.services.deleting import deleted_entries
from calculator.register.services.listing import find_entries, tallies
from calculator.register.services.site_flags import site_flags
from catalogue.store import catalogue_for

_HEADINGS = {
    "mark": "Mark",
    "location": "Location",
    "drawing": "Drawing",
    "quantity": "Qty",
    "anchor": "Anchor",
    "": "Loads",
    "verdict": "Verdict",
    "utilisation": "Utilisation",
    "mode": "Governing mode",
    "revision": "Rev",
    "state": "State",
}


def register(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    form = RegisterFilterForm(request.GET)
    chosen = form.chosen()
    tally = tallies([project], catalogue_for(project.firm_id))[project.pk]
    filters = {"search": chosen["q"], **{name: chosen[name] for name in ("verdict", "state", "kind")}}
    pages = Paginator(find_entries(project, **filters, sort=chosen["sort"]), chosen["size"] or PAGE_SIZES[0])
    if not any(filters.values()):
        pages.count = tally.total
    sort = chosen["sort"] or "mark"
    page = pages.get_page(request.GET.get("page"))
    flags = site_flags(project)
    context = {
        "project": project,
        "tab": "register",
        "rows": [(entry, flags.get(entry.pk)) for entry in page],
        "failed_tests": sum(each.failed_tests for each in flags.values()),
        "open_variations": sum(each.open_variations for each in flags.values()),
        "can_change": signed_in(request).can_edit and not project.archived,
        "form": form,
        "is_filtered": any(filters.values()),
        "tally": tally,
        "page": page,
        "offers_lower": any(entry.fails_by_standard for entry in page),
        "page_sizes": PAGE_SIZES,
        "headings": [
            (label, key, "ascending" if sort == key else "descending" if sort == f"-{key}" else "")
            for key, label in _HEADINGS.items()
        ],
        "just_deleted": request.session.pop(f"deleted_entries_{project.pk}", None),
    }
    return render(request, "projects/register.html", context)


def deleted(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    page = Paginator(deleted_entries(project), PAGE_SIZES[0]).get_page(request.GET.get("page"))
    return render(request, "projects/deleted.html", {"project": project, "tab": "register", "page": page})


def changed_results(request: HttpRequest, project_id: int | None = None) -> HttpResponse:
    user = signed_in(request)
    project = None if project_id is None else get_project(user, project_id)
    projects = projects_of(user).filter(pk=project.pk) if project else projects_of(user)
    catalogue = catalogue_for(user.firm_id)
    page = Paginator(rechecking.changed_revisions(projects, catalogue), 25).get_page(request.GET.get("page"))
    changes = rechecking.changed_results(list(page), catalogue)
    context = {"project": project, "tab": "register", "page": page, "changes": changes}
    return render(request, "projects/changed.html", context)


urlpatterns = [
    path("projects/<int:project_id>/", register, name="project"),
    path("projects/<int:project_id>/deleted/", deleted, name="project_deleted_entries"),
    path("projects/<int:project_id>/changed-results/", changed_results, name="project_changed_results"),
    path("projects/changed-results/", changed_results, name="changed_results"),
]
