"""Pages to browse the catalogue, and to hold it against the printed data sheets."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import include, path
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_safe

from anchorsite.accounts.access import signed_in
from calculator import engine
from calculator.engine import FAMILIES, KINDS, STEELS, family_of, product_limits
from calculator.products import services
from calculator.products.capacities import check_each_depth, lone_anchor
from calculator.products.filters import ProductFilter
from calculator.products.forms import ChartForm, OrderForm
from calculator.products.version_views import version_context, whole_number
from calculator.register.services import materials
from calculator.sheet.charts.capacity import capacity_chart
from catalogue.assessed import assessed_sheet
from catalogue.sheet import Catalogue, Sheet
from catalogue.shown_tables import show_table
from catalogue.store import catalogue_for


@require_safe
def product_list(request: HttpRequest) -> HttpResponse:
    catalogue = _catalogue(request)
    form = ProductFilter(request.GET)
    form.is_valid()
    sheets = [sheet for sheet in catalogue.sheets.values() if form.accepts(sheet)]
    own = {version.product.slug: version for version in services.latest_versions(signed_in(request))}
    context = {
        "catalogue": catalogue,
        "form": form,
        "sheets": sheets,
        "cards": [(sheet, own.get(sheet.slug)) for sheet in sorted(sheets, key=lambda sheet: not sheet.assessment)],
        "retired": [version for version in own.values() if version.product.retired],
    }
    return render(request, "catalogue/list.html", context)


@require_safe
def product(request: HttpRequest, slug: str) -> HttpResponse:
    catalogue = _catalogue(request)
    if slug not in catalogue.sheets or catalogue.sheets[slug].assessment:
        latest = services.get_version(signed_in(request), slug)
        return render(request, "catalogue/own/product.html", version_context(request, latest))
    sheet = catalogue.sheets[slug]
    tables = {key: show_table(sheet, table) for key, table in sheet.tables.items()}
    context = {
        "sheet": sheet,
        "family": family_of(sheet),
        "steel_names": [STEELS[steel] for steel in sheet.steels],
        "limits": product_limits(sheet),
        "chart_tool": _chart_tool(request, sheet, catalogue),
        "order_tool": _order_tool(request, sheet, catalogue),
        "setting_times": tables.pop("setting_times", None),
        "tables": tables.values(),
        "errata": list(enumerate(sheet.errata, 1)),
        "adhesive_parts": [part for part in sheet.parts if part.kind != "stud"],
        "studs": [part for part in sheet.parts if part.kind == "stud"],
    }
    return render(request, "catalogue/product.html", context)


@require_safe
def product_table(request: HttpRequest, slug: str, key: str) -> HttpResponse:
    sheet = _sheet(request, slug)
    if key not in sheet.tables:
        raise Http404("This product has no such table.")
    shown = show_table(sheet, sheet.tables[key], request.GET.getlist("cell"))
    return render(request, "catalogue/table.html", {"sheet": sheet, "shown": shown})


@require_safe
def errata(request: HttpRequest) -> HttpResponse:
    catalogue = _catalogue(request)
    shipped = [sheet for sheet in catalogue.sheets.values() if not sheet.assessment]
    by_product = [(sheet, list(enumerate(sheet.errata, 1))) for sheet in shipped]
    context = {"catalogue": catalogue, "by_product": by_product, "methods": _safeguards_by_method(catalogue)}
    return render(request, "catalogue/errata.html", context)


def _catalogue(request: HttpRequest) -> Catalogue:
    return catalogue_for(signed_in(request).firm_id)


def _sheet(request: HttpRequest, slug: str) -> Sheet:
    """A firm's product may be retired, or be asked for at an earlier ``version``."""
    sheet = _catalogue(request).sheets.get(slug)
    if sheet and not sheet.assessment:
        return sheet
    version = services.get_version(signed_in(request), slug, whole_number(request.GET.get("version")))
    return assessed_sheet(version.data, version=version.number)


def _safeguards_by_method(catalogue: Catalogue) -> list[dict[str, Any]]:
    """Each family's, and then those of each kind that has its own."""
    methods = []
    for family in FAMILIES.values():
        sheets = [sheet for sheet in catalogue.sheets.values() if family_of(sheet) is family]
        methods.append({"name": family.name, "title": family.title, "safeguards": family.safeguards, "sheets": sheets})
    for kind in KINDS.values():
        if kind.safeguards:
            sheets = [sheet for sheet in catalogue.sheets.values() if not kind.objection(sheet)]
            methods.append({"name": kind.name, "title": kind.plural, "safeguards": kind.safeguards, "sheets": sheets})
    return methods


def _chart_tool(request: HttpRequest, sheet: Sheet, catalogue: Catalogue) -> dict[str, Any]:
    form = ChartForm(sheet, request.GET)
    tool = {"form": form, "kept": _kept(request, OrderForm.prefix)}
    if not form.is_valid():
        return tool
    values = dict(form.cleaned_data)
    results = check_each_depth(catalogue, sheet, sheet.sizes[values.pop("size")], **values)
    if chart := capacity_chart(results):
        return tool | {"chart": chart, "svg": mark_safe(chart.plot.svg())}
    return tool | {"problems": results[-1].problems}


def _order_tool(request: HttpRequest, sheet: Sheet, catalogue: Catalogue) -> dict[str, Any]:
    form = OrderForm(sheet, request.GET)
    tool = {"form": form, "kept": _kept(request, ChartForm.prefix)}
    if not form.is_valid():
        return tool
    values = dict(form.cleaned_data)
    holes = values.pop("holes")
    report = engine.report(engine.check(lone_anchor(sheet, **values), catalogue))
    for problem in report["problems"]:
        form.add_error(problem["field"] if problem["field"] in form.fields else None, problem["message"])
    if report["problems"]:
        return tool
    items = materials.items_to_order([materials.Holes(report, holes)], catalogue)
    return tool | {"holes": holes, "report": report, "to_order": items, "estimate": materials.ESTIMATE}


def _kept(request: HttpRequest, prefix: str | None) -> list[tuple[str, Any]]:
    """The other tool's inputs, which this one sends on so that they survive a reload."""
    return [(name, value) for name, value in request.GET.items() if name.startswith(f"{prefix}-")]


urlpatterns = [
    path("catalogue/", product_list, name="catalogue"),
    path("catalogue/errata/", errata, name="errata"),
    path("catalogue/own/", include("calculator.products.editing_views")),
    path("catalogue/own/", include("calculator.products.version_views")),
    path("catalogue/<slug:slug>/", product, name="product"),
    path("catalogue/<slug:slug>/tables/<str:key>/", product_table, name="product_table"),
]
