"""A firm's projects."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

from anchorsite.accounts.access import signed_in
from calculator.services.access import get_entry, get_project, projects_of


def project_list(request: HttpRequest) -> HttpResponse:
    return render(request, "base.html", {"projects": projects_of(signed_in(request))})


def register(request: HttpRequest, project_id: int) -> HttpResponse:
    return render(request, "base.html", {"project": get_project(signed_in(request), project_id)})


def entry_page(request: HttpRequest, entry_id: int) -> HttpResponse:
    return render(request, "base.html", {"entry": get_entry(signed_in(request), entry_id)})


urlpatterns = [
    path("", project_list, name="projects"),
    path("projects/<int:project_id>/", register, name="project"),
    path("entries/<int:entry_id>/", entry_page, name="entry"),
]
