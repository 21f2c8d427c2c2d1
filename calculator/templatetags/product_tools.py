"""What the catalogue's pages need from the engine. They reach it through these tags, and so import nothing of it."""

from typing import Any

from django import template
from django.http import HttpRequest
from django.utils.safestring import mark_safe

from calculator.documents.services import materials
from calculator.engine.core import checking
from calculator.engine.core.fields import STEELS
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.family import Family
from calculator.engine.plate import notes as plate_notes
from calculator.engine.row.report import product_limits
from calculator.products.forms import ChartForm, OrderForm
from calculator.register.services.checks import check_case
from calculator.sheet.charts.capacity import capacity_chart, check_each_depth, lone_anchor
from catalogue.sheet import Sheet
from catalogue.store import load_catalogue

register = template.Library()
register.filter("product_limits", product_limits)


@register.filter
def family(sheet: Sheet) -> Family:
    return FAMILIES[sheet.family]


@register.filter
def steel_names(sheet: Sheet) -> list[str]:
    return [STEELS[steel] for steel in sheet.steels]


@register.simple_tag
def safeguards_by_method() -> list[dict[str, Any]]:
    sheets = load_catalogue().sheets.values()
    methods = [(name, method.title, method.safeguards, name) for name, method in FAMILIES.items()]
    methods.append(("plate", "Base plates", plate_notes.SAFEGUARDS, "en"))
    return [
        {"name": name, "title": title, "safeguards": guards, "sheets": [each for each in sheets if each.family == of]}
        for name, title, guards, of in methods
    ]


@register.inclusion_tag("catalogue/_chart.html")
def product_chart(request: HttpRequest, sheet: Sheet) -> dict[str, Any]:
    form = ChartForm(sheet, request.GET)
    context = {"form": form, "request": request, "kept": _kept(request, OrderForm.prefix)}
    if not form.is_valid():
        return context
    values = dict(form.cleaned_data)
    results = check_each_depth(load_catalogue(), sheet, sheet.sizes[values.pop("size")], **values)
    if chart := capacity_chart(results):
        return context | {"chart": chart, "svg": mark_safe(chart.plot.svg())}
    return context | {"problems": results[-1].problems}


@register.inclusion_tag("catalogue/_order.html")
def product_order(request: HttpRequest, sheet: Sheet) -> dict[str, Any]:
    form = OrderForm(sheet, request.GET)
    context = {"form": form, "request": request, "kept": _kept(request, ChartForm.prefix)}
    if not form.is_valid():
        return context
    values = dict(form.cleaned_data)
    holes = values.pop("holes")
    report = checking.report(check_case(lone_anchor(sheet, **values)))
    for problem in report["problems"]:
        form.add_error(problem["field"] if problem["field"] in form.fields else None, problem["message"])
    if report["problems"]:
        return context
    items = materials.items_to_order([materials.Holes(report, holes)])
    return context | {"holes": holes, "report": report, "items": items, "estimate": materials.ESTIMATE}


def _kept(request: HttpRequest, prefix: str | None) -> list[tuple[str, Any]]:
    """The other calculator's inputs, which this one sends on so that they survive a reload."""
    return [(name, value) for name, value in request.GET.items() if name.startswith(f"{prefix}-")]
