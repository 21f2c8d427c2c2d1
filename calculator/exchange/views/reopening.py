"""Reopens the design that a sheet's PDF carries."""

import json

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_http_methods

from anchorsite.accounts.access import editor, signed_in
from calculator.designing.views import wizard
from calculator.engine import Json, quoted
from calculator.errors import RefusedError
from calculator.exchange.forms.imports import SheetPdfForm
from calculator.exchange.services import reopening
from calculator.files.cases import read_cases
from calculator.files.limits import UnreadableFileError
from calculator.files.own_products import CARRIED
from calculator.files.sheet_pdf import attached_cases, attached_project, design_in, details_in
from calculator.models import Project
from calculator.register.services.access import get_project
from calculator.register.services.pdf_metadata import identity_of
from catalogue.assessed import assessed_sheet
from catalogue.models import ProductVersion
from catalogue.shown_tables import show_table


@require_http_methods(["GET", "HEAD", "POST"])
def reopen_page(request: HttpRequest, project_id: int | None = None) -> HttpResponse:
    project = None if project_id is None else get_project(signed_in(request), project_id)
    context = {"project": project, "tab": "import", "form": SheetPdfForm()}
    if request.method != "POST":
        return render(request, "imports/reopen.html", context)
    user = editor(request)
    if "case" in request.POST:
        named = {key: request.POST.get(f"project_{key}", "") for key in ("name", "created")}
        return _open(request, _chosen(request.POST["case"]), project, named)
    form = SheetPdfForm(request.POST, request.FILES)
    context["form"] = form
    if not form.is_valid():
        return render(request, "imports/reopen.html", context)
    pdf = form.cleaned_data["file"][1]
    try:
        cases = attached_cases(pdf)
    except UnreadableFileError as error:
        form.add_error("file", str(error))
        return render(request, "imports/reopen.html", context)
    named = attached_project(pdf)
    if len(cases) > 1:
        designs = [(case, json.dumps(case)) for case in cases]
        return render(request, "imports/reopen.html", context | {"designs": designs, "named_project": named})
    case = cases[0]
    if not named and (revision := reopening.issued_as(user, pdf, case.get("mark", ""))):
        case |= details_in(revision.details)
        named = identity_of(revision.entry.project)
    return _open(request, case, project, named)


def _open(request: HttpRequest, case: Json, chosen: Project | None, named: dict[str, str]) -> HttpResponse:
    """A product that the firm lacks is shown first, and nothing stands in for it unless the user says so."""
    if CARRIED not in case:
        return _open_in_project(request, case, chosen, named)
    user = editor(request)
    carried = reopening.carried_product(user, case[CARRIED]["data"])
    choice = request.POST.get("use")
    slug = problem = ""
    if carried.held:
        slug = carried.held.product.slug
        _note_changes_since(request, carried.held)
    elif choice == "own" and carried.namesake:
        slug = carried.namesake
        messages.warning(request, "This is checked with your firm's product, so its result may not be the PDF's.")
    elif choice == "imported":
        try:
            version = reopening.import_carried(user, carried, splitting_confirmed="splitting_confirmed" in request.POST)
        except RefusedError as refusal:
            problem = str(refusal)
        else:
            slug = version.product.slug
            messages.success(request, f"Imported {quoted(version.data['name'])}. It has yet to be checked.")
    if slug:
        design = {key: value for key, value in case.items() if key != CARRIED}
        return _open_in_project(request, design | {"product": slug}, chosen, named)
    sheet = assessed_sheet(carried.data)
    context = {
        "project": chosen,
        "tab": "import",
        "named_project": named,
        "case_json": json.dumps(case),
        "carried": carried,
        "tables": [show_table(sheet, table) for table in sheet.tables.values()],
        "problem": problem,
    }
    return render(request, "imports/reopen_product.html", context)


def _note_changes_since(request: HttpRequest, version: ProductVersion) -> None:
    product = version.product
    name = quoted(version.data["name"])
    if product.retired:
        messages.warning(request, f"The PDF used {name}, which your firm has retired.")
    if product.latest_number != version.number:
        messages.warning(
            request,
            f"The PDF used version {version.number} of {name}. This is checked with version "
            f"{product.latest_number}, so its result may not be the PDF's.",
        )


def _open_in_project(request: HttpRequest, case: Json, chosen: Project | None, named: dict[str, str]) -> HttpResponse:
    """In the project whose page the user is on, or else in the one that the PDF names."""
    if not named.get("name"):
        return wizard.open_in_wizard(request, case, chosen)
    own = reopening.find_project(signed_in(request), **named)
    origin = f"The PDF is from the project {quoted(named['name'])}"
    if chosen:
        if own != chosen:
            messages.info(request, f"{origin}. It is opened in {quoted(str(chosen))}.")
        return wizard.open_in_wizard(request, case, chosen)
    if own is None or own.archived:
        reason = "is archived" if own else "could not be found among your firm's"
        messages.warning(request, f"{origin}, which {reason}. Choose a project when you save.")
        return wizard.open_in_wizard(request, case)
    return wizard.open_in_wizard(request, case, own)


def _chosen(text: str) -> Json:
    try:
        return design_in(next(iter(read_cases(text.encode(errors="replace"), "case.json"))))
    except UnreadableFileError:
        raise Http404 from None


urlpatterns = [
    path("reopen/", reopen_page, name="reopen"),
    path("projects/<int:project_id>/reopen/", reopen_page, name="reopen"),
]
