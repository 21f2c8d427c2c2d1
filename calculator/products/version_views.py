"""Pages on which a version of a firm's product is read, compared, checked, exported or retired."""

import json
import re
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_POST, require_safe

from anchorsite.accounts.access import editor, signed_in
from calculator.downloads import download
from calculator.engine import product_limits
from calculator.errors import RefusedError
from calculator.products import services
from calculator.products.grids import cells_of, differences
from calculator.products.layout import lay_out
from calculator.products.preview import preview
from calculator.products.typed_product import TypedProduct
from catalogue.assessed import assessed_sheet, drilling_in_words
from catalogue.assessed_format import Finding
from catalogue.models import ProductVersion


def whole_number(text: str | None) -> int | None:
    return int(text) if text and re.fullmatch(r"[0-9]{1,6}", text) else None


def version_context(request: HttpRequest, version: ProductVersion) -> dict[str, Any]:
    user = signed_in(request)
    versions = list(services.versions_of(user).filter(product=version.product).order_by("-number"))
    others = {each.number: each for each in versions if each.number != version.number}
    other = others.get(whole_number(request.GET.get("against")) or version.number - 1)
    sheet = assessed_sheet(version.data, version=version.number)
    doubts = [Finding(**doubt) for doubt in version.doubts]
    typed = TypedProduct(version.data["kind"], cells_of(version.data))
    return lay_out(typed, doubts=doubts, only_filled=True) | {
        "version": version,
        "slug": version.product.slug,
        "versions": versions,
        "is_latest": version.number == version.product.latest_number,
        "others": others,
        "other": other,
        "changes": other and differences(cells_of(other.data), typed.cells),
        "sheet": sheet,
        "limits": product_limits(sheet),
        "drilling": drilling_in_words(version.data["drilling"]),
        "doubts": doubts,
        "preview": preview(version.data, request.GET),
        "may_check": user.can_edit and not services.objection_to_checking(user, version, alone=False),
        "may_confirm": user.can_edit and not services.objection_to_checking(user, version, alone=True),
    }


@require_safe
def version_page(request: HttpRequest, product_slug: str, number: int) -> HttpResponse:
    version = services.get_version(signed_in(request), product_slug, number)
    return render(request, "catalogue/own/product.html", version_context(request, version))


@require_POST
def check(request: HttpRequest, product_slug: str, number: int) -> HttpResponse:
    user = editor(request)
    services.get_version(user, product_slug, number)
    alone = request.POST.get("go") == "alone"
    try:
        if not request.POST.get("confirmed"):
            raise RefusedError("Tick the box to say that you have compared every value with the assessment.")
        services.check_version(user=user, slug=product_slug, number=number, alone=alone)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, f"Version {number} is {'confirmed' if alone else 'checked'}.")
    return redirect("own_product_version", product_slug, number)


@require_POST
def retire(request: HttpRequest, product_slug: str) -> HttpResponse:
    retired = request.POST.get("go") != "reinstate"
    services.set_retired(user=editor(request), slug=product_slug, retired=retired)
    messages.success(request, "The product is retired." if retired else "The product is back in the catalogue.")
    return redirect("product", product_slug)


@require_safe
def assessment_pdf(request: HttpRequest, product_slug: str, number: int) -> HttpResponse:
    """Only ever a download: a file that someone uploaded is not shown as a page of this site."""
    version = services.get_version(signed_in(request), product_slug, number)
    if not version.pdf:
        raise Http404("This version has no PDF.")
    return download(bytes(version.pdf), re.sub(r"(?i)\.pdf$", "", version.pdf_name), "pdf", "application/pdf")


@require_safe
def export(request: HttpRequest, product_slug: str, number: int) -> HttpResponse:
    version = services.get_version(signed_in(request), product_slug, number)
    text = json.dumps(version.data, indent=1, ensure_ascii=False) + "\n"
    return download(text.encode(), f"{product_slug}-version-{number}", "json", "application/json")


urlpatterns = [
    path("<slug:product_slug>/retire/", retire, name="own_product_retire"),
    path("<slug:product_slug>/versions/<int:number>/", version_page, name="own_product_version"),
    path("<slug:product_slug>/versions/<int:number>/check/", check, name="own_product_check"),
    path("<slug:product_slug>/versions/<int:number>/assessment.pdf", assessment_pdf, name="own_product_pdf"),
    path("<slug:product_slug>/versions/<int:number>/product.json", export, name="own_product_export"),
]
