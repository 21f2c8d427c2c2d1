"""A report's working and utilisations."""

from itertools import groupby

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculator.engine.core.lines import Json
from calculator.sheet import typesetting
from calculator.sheet.checkpoints import checkpoint, step_place, step_title
from calculator.sheet.utilisations import bars, combined_sum, governing_share
from calculator.sheet.working import sections_html

register = template.Library()
register.filter("bars", bars)
register.filter("combined_sum", combined_sum)
register.filter("step_place", step_place)
register.filter("governing_share", governing_share)


@register.filter
def symbol(name: str) -> SafeString:
    return mark_safe(typesetting.symbol(name))


@register.simple_tag
def worked_steps(report: Json, *, linked: bool) -> list[Json]:
    """Each step's title, working and checkpoint."""
    sections = sorted(report["working"], key=lambda each: each["step"])
    return [
        {
            "number": step,
            "title": step_title(report, step),
            "working": sections_html(group, report["product"] if linked else None),
            "checkpoint": checkpoint(report, step),
        }
        for step, group in groupby(sections, key=lambda each: each["step"])
    ]


@register.filter
def development_answer(report: Json) -> str:
    return checkpoint(report, 2).text


@register.filter
def has_long_working(report: Json) -> bool:
    """Whether a row's sheet must be set closer to keep to three pages, as at a corner."""
    return sum(len(section["lines"]) for section in report["working"]) > 54


@register.filter
def in_two_columns(items: list[Json]) -> list[list[Json]]:
    """Rows of a table that is read down its first column, then down its second."""
    half = (len(items) + 1) // 2
    return [items[place::half] for place in range(half)]
