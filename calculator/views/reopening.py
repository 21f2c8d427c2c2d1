"""Reopens the design that a sheet's PDF carries."""

import json

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_http_methods

from anchorsite.accounts.access import editor, signed_in
from calculator.files.cases import read_cases
from calculator.files.limits import UnreadableFileError
from calculator.files.sheet_pdf import attached_cases
from calculator.forms.imports import SheetPdfForm
from calculator.services.access import get_project
from calculator.views import wizard


@require_http_methods(["GET", "HEAD", "POST"])
def reopen_page(request: HttpRequest, project_id: int | None = None) -> HttpResponse:
    project = None if project_id is None else get_project(signed_in(request), project_id)
    form, designs = SheetPdfForm(), []
    if request.method == "POST":
        editor(request)
        if "case" in request.POST:
            return wizard.open_in_wizard(request, _chosen(request.POST["case"]), project)
        form = SheetPdfForm(request.POST, request.FILES)
        try:
            cases = attached_cases(form.cleaned_data["file"][1]) if form.is_valid() else []
        except UnreadableFileError as error:
            form.add_error("file", str(error))
        else:
            if len(cases) == 1:
                return wizard.open_in_wizard(request, cases[0], project)
            designs = [(case, json.dumps(case)) for case in cases]
    return render(
        request, "imports/reopen.html", {"project": project, "tab": "import", "form": form, "designs": designs}
    )


def _chosen(text: str) -> dict[str, object]:
    try:
        return next(iter(read_cases(text.encode(errors="replace"), "case.json"))).case().as_json()
    except UnreadableFileError:
        raise Http404 from None


urlpatterns = [
    path("reopen/", reopen_page, name="reopen"),
    path("projects/<int:project_id>/reopen/", reopen_page, name="reopen"),
]
