"""Pages on which a firm's product is entered, changed or imported."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods, require_POST

from anchorsite.accounts.access import editor
from anchorsite.accounts.models import User
from calculator.errors import EditConflictError, RefusedError
from calculator.products import services
from calculator.products.assessment_pdfs import hold_pdf
from calculator.products.grids import cells_of, differences
from calculator.products.layout import lay_out
from calculator.products.preview import preview
from calculator.products.product_form import ProductForm
from calculator.products.typed_product import TypedProduct
from calculator.products.version_views import whole_number
from catalogue.assessed_format import MAX_PRODUCT_BYTES, Finding, read_product
from catalogue.models import ProductVersion

form_page = require_http_methods(["GET", "HEAD", "POST"])


@form_page
def new_product(request: HttpRequest) -> HttpResponse:
    user = editor(request)
    if request.method == "POST":
        return _answer(request, user, ProductForm.from_request(request, user, _kind(request), None))
    return _page(request, ProductForm(TypedProduct(_kind(request), {"drilling": "hammer", "steels/500": "yes"})))


@form_page
def change_product(request: HttpRequest, product_slug: str) -> HttpResponse:
    user = editor(request)
    latest = services.get_version(user, product_slug)
    if request.method != "POST":
        return _page(request, ProductForm(TypedProduct(latest.data["kind"], cells_of(latest.data)), latest))
    base = services.get_version(user, product_slug, whole_number(request.POST.get("based_on")) or 1)
    return _answer(request, user, ProductForm.from_request(request, user, latest.data["kind"], base))


@form_page
def import_product(request: HttpRequest) -> HttpResponse:
    """The file only fills the form, so it meets the same questions as a product that is typed."""
    user = editor(request)
    if request.method != "POST":
        return render(request, "catalogue/own/import.html")
    if "file" not in request.FILES:
        return render(request, "catalogue/own/import.html", {"problems": ["Choose the product's JSON file."]})
    reading = read_product(request.FILES["file"].read(MAX_PRODUCT_BYTES + 1))  # type: ignore[union-attr]
    if reading.data is None:
        return render(request, "catalogue/own/import.html", {"problems": reading.problems})
    form = ProductForm(TypedProduct(reading.data["kind"], cells_of(reading.data)))
    form.notice = "The file's values are below. Nothing is saved yet, and the product will need checking in your firm."
    namesake = services.latest_versions(user).filter(product__slug=reading.data["slug"]).first()
    if namesake and namesake.data["kind"] == reading.data["kind"]:
        form.base = namesake
        form.notice_changes = differences(cells_of(namesake.data), form.typed.cells)
        outcome = "Saving makes a new version, with these changes." if form.notice_changes else "The file is the same."
        form.notice = f"Your firm has this product, at version {namesake.number}. {outcome}"
    return _page(request, form)


@require_POST
def live_preview(request: HttpRequest) -> HttpResponse:
    editor(request)
    typed = TypedProduct.from_post(_kind(request), request.POST)
    return render(request, "catalogue/own/_live.html", _live(request, typed))


def _kind(request: HttpRequest) -> str:
    return "bar" if (request.POST or request.GET).get("kind") == "bar" else "stud"


def _answer(request: HttpRequest, user: User, form: ProductForm) -> HttpResponse:
    # What a paste has filled in must be seen before it is saved.
    if request.POST.get("go") == "save" and not form.pastes and not form.problems and (saved := _save(user, form)):
        messages.success(request, f"Version {saved.number} is saved. It needs checking before a design can be issued.")
        return redirect("product", saved.product.slug)
    if form.pdf and not form.pdf_key:
        form.pdf_key = hold_pdf(user=user, pdf=form.pdf)
    return _page(request, form)


def _save(user: User, form: ProductForm) -> ProductVersion | None:
    reading = form.typed.read()
    if reading.data is None:
        form.problems += reading.problems
        return None
    given: dict[str, Any] = {
        "raw": reading.data,
        "splitting_confirmed": form.splitting_confirmed,
        "acknowledged": form.acknowledged,
        "pdf": form.pdf,
    }
    try:
        if form.base is None:
            return services.add_product(user=user, **given)
        return services.add_version(user=user, slug=form.base.product.slug, based_on=form.base.number, **given)
    except EditConflictError as conflict:
        _merge(user, form, str(conflict))
    except services.DoubtsError:
        form.problems.append(Finding("doubts", "Some values are unusual. Correct or confirm each of them."))
    except services.ProductRefusedError as refusal:
        form.problems += refusal.findings
    except RefusedError as refusal:
        form.problems.append(Finding("", str(refusal)))
    return None


def _merge(user: User, form: ProductForm, conflict: str) -> None:
    assert form.base is not None
    before = cells_of(form.base.data)
    form.base = services.get_version(user, form.base.product.slug)
    theirs = cells_of(form.base.data)
    form.clashes = form.typed.merge(before, theirs)
    clashing = {clash.path for clash in form.clashes}
    form.notice_changes = [change for change in differences(before, theirs) if change.path not in clashing]
    form.notice = f"Not saved: {conflict} The form now holds their changes with yours. Look it over, and save again."


def _live(request: HttpRequest, typed: TypedProduct) -> dict[str, Any]:
    reading = typed.read_values()
    return {"reading": reading, "preview": reading.data and preview(reading.data, request.POST)}


def _page(request: HttpRequest, form: ProductForm) -> HttpResponse:
    live = _live(request, form.typed)
    doubts = form.typed.read().doubts or live["reading"].doubts
    layout = lay_out(form.typed, problems=form.problems, doubts=doubts, pastes=form.pastes)
    context = {"form": form, "doubts": doubts, "is_editing": True}
    return render(request, "catalogue/own/form.html", context | live | layout)


urlpatterns = [
    path("new/", new_product, name="own_product_new"),
    path("import/", import_product, name="own_product_import"),
    path("preview/", live_preview, name="own_product_preview"),
    path("<slug:product_slug>/change/", change_product, name="own_product_change"),
]
