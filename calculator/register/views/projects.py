"""A firm's projects: their list, and what can be done to one."""

from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_POST

from anchorsite.accounts.access import editor, signed_in
from calculator.errors import EditConflictError, RefusedError
from calculator.models import Project
from calculator.register.forms.entries import SearchForm, add_refusal
from calculator.register.forms.projects import ProjectForm
from calculator.register.services import projects
from calculator.register.services.access import get_project, projects_of
from calculator.register.services.copying import copy_project
from calculator.register.services.example import add_example_project
from calculator.register.services.listing import find_projects, tallies
from catalogue.store import catalogue_for


def project_list(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    search = SearchForm(request.GET)
    shelves = {
        "active": projects_of(user).filter(archived=False),
        "archived": projects_of(user).filter(archived=True),
        "deleted": projects.deleted_projects(user),
    }
    shelf = request.GET["show"] if request.GET.get("show") in shelves else "active"
    page = Paginator(find_projects(shelves[shelf], search=search.chosen()["q"]), 50).get_page(request.GET.get("page"))
    counted = tallies(page, catalogue_for(user.firm_id))
    context = {
        "page": page,
        "rows": [(project, counted[project.pk]) for project in page],
        "search": search,
        "shelf": shelf,
        "shelves": {name: found.count() for name, found in shelves.items()},
        "just_deleted": shelves["deleted"].filter(pk=request.session.pop("deleted_project", None)).first(),
    }
    return render(request, "projects/list.html", context)


def new_project(request: HttpRequest) -> HttpResponse:
    create = partial(projects.create_project, user=editor(request))
    return _new_project_page(request, "projects/new.html", project=None, save=create, done="Project created.")


def project_settings(request: HttpRequest, project_id: int) -> HttpResponse:
    user = editor(request)
    project = get_project(user, project_id)
    form = _form(request, project)
    if form.is_valid():
        try:
            projects.update_project(user=user, project=project, opened=form.cleaned_data["opened"], **form.arguments())
        except EditConflictError as conflict:
            project = get_project(user, project_id)
            form.merge_with(projects.settings_as_text(project), str(conflict))
        except RefusedError as refusal:
            add_refusal(form, refusal)
        else:
            messages.success(request, "Project saved.")
            return redirect(project)
    events = project.events.select_related("user").order_by("-id")
    context = {"form": form, "project": project, "tab": "settings", "events": events}
    return render(request, "projects/settings.html", context)


def project_copy(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(editor(request), project_id)
    copy = partial(copy_project, user=editor(request), project=project)
    done = "Project copied. Its entries are new drafts."
    return _new_project_page(
        request, "projects/copy.html", project=project, save=copy, done=done, name=f"{project.name} (copy)", number=""
    )


def _form(request: HttpRequest, project: Project | None) -> ProjectForm:
    posted = request.POST if request.method == "POST" else None
    return ProjectForm(posted, catalogue=catalogue_for(signed_in(request).firm_id), project=project)


def _new_project_page(
    request: HttpRequest,
    template: str,
    *,
    project: Project | None,
    save: Callable[..., Project],
    done: str,
    **initial: str,
) -> HttpResponse:
    form = _form(request, project)
    form.initial = {**form.initial, **initial}
    if form.is_valid():
        try:
            saved = save(**form.arguments())
        except RefusedError as refusal:
            add_refusal(form, refusal)
        else:
            messages.success(request, done)
            return redirect(saved)
    return render(request, template, {"form": form, "project": project})


@require_POST
def example_project(request: HttpRequest) -> HttpResponse:
    return redirect(add_example_project(user=editor(request)))


@require_POST
def set_archived(request: HttpRequest, project_id: int, archived: bool) -> HttpResponse:
    project = get_project(editor(request), project_id)
    projects.set_archived(user=editor(request), project=project, archived=archived)
    messages.success(request, "Project archived." if archived else "Project unarchived.")
    return redirect(project)


@require_POST
def delete_project(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(editor(request), project_id)
    issued = tallies([project], catalogue_for(project.firm_id))[project.pk].issued
    if issued and "confirmed" not in request.POST:
        return render(request, "projects/delete.html", {"project": project, "issued": issued})
    try:
        projects.delete_project(user=editor(request), project=project)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect(project)
    request.session["deleted_project"] = project.pk
    return redirect(reverse("projects"))


@require_POST
def restore_project(request: HttpRequest, project_id: int) -> HttpResponse:
    project = projects.restore_project(user=editor(request), project_id=project_id)
    messages.success(request, "Project restored.")
    return redirect(project)


urlpatterns = [
    path("", project_list, name="projects"),
    path("projects/new/", new_project, name="project_new"),
    path("projects/example/", example_project, name="project_example"),
    path("projects/<int:project_id>/settings/", project_settings, name="project_settings"),
    path("projects/<int:project_id>/copy/", project_copy, name="project_copy"),
    path("projects/<int:project_id>/archive/", set_archived, {"archived": True}, name="project_archive"),
    path("projects/<int:project_id>/unarchive/", set_archived, {"archived": False}, name="project_unarchive"),
    path("projects/<int:project_id>/delete/", delete_project, name="project_delete"),
    path("projects/<int:project_id>/restore/", restore_project, name="project_restore"),
]
