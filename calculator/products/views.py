"""Pages to browse the catalogue, and to hold it against the printed data sheets."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculator.products.filters import ProductFilter
from catalogue.sheet import Sheet
from catalogue.shown_tables import show_table
from catalogue.store import load_catalogue


@require_safe
def product_list(request: HttpRequest) -> HttpResponse:
    catalogue, form = load_catalogue(), ProductFilter(request.GET)
    form.is_valid()
    sheets = [sheet for sheet in catalogue.sheets.values() if form.accepts(sheet)]
    return render(request, "catalogue/list.html", {"catalogue": catalogue, "form": form, "sheets": sheets})


@require_safe
def product(request: HttpRequest, slug: str) -> HttpResponse:
    sheet = _sheet(slug)
    tables = {key: show_table(sheet, table) for key, table in sheet.tables.items()}
    context = {
        "sheet": sheet,
        "setting_times": tables.pop("setting_times", None),
        "tables": tables.values(),
        "errata": list(enumerate(sheet.errata, 1)),
        "adhesive_parts": [part for part in sheet.parts if part.kind != "stud"],
        "studs": [part for part in sheet.parts if part.kind == "stud"],
    }
    return render(request, "catalogue/product.html", context)


@require_safe
def product_table(request: HttpRequest, slug: str, key: str) -> HttpResponse:
    sheet = _sheet(slug)
    if key not in sheet.tables:
        raise Http404("This product has no such table.")
    shown = show_table(sheet, sheet.tables[key], request.GET.getlist("cell"))
    return render(request, "catalogue/table.html", {"sheet": sheet, "shown": shown})


@require_safe
def errata(request: HttpRequest) -> HttpResponse:
    catalogue = load_catalogue()
    by_product = [(sheet, list(enumerate(sheet.errata, 1))) for sheet in catalogue.sheets.values()]
    return render(request, "catalogue/errata.html", {"catalogue": catalogue, "by_product": by_product})


def _sheet(slug: str) -> Sheet:
    try:
        return load_catalogue().sheets[slug]
    except KeyError:
        raise Http404("The catalogue has no such product.") from None
