"""A report's working."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Json, Report
from calculator.sheet import typesetting
from calculator.sheet.checks import checks_table
from calculator.sheet.inputs import printed_inputs
from calculator.sheet.working import sections_html, worked_steps

LONG_WORKING = 54
"""Lines. With more, as at a corner, the working is set closer to keep a row to three pages and a plate to four."""

register = template.Library()
register.simple_tag(worked_steps)
register.simple_tag(checks_table)
register.simple_tag(printed_inputs)


@register.simple_tag
def derivation(report: Report, *, linked: bool) -> SafeString:
    """Of a situation's loads."""
    return sections_html(report["situation"]["working"], None, on_page=linked)


@register.filter
def symbol(name: str) -> SafeString:
    return mark_safe(typesetting.symbol(name))


@register.filter
def has_long_working(report: Report) -> bool:
    return sum(len(section["lines"]) for section in report["working"]) > LONG_WORKING


@register.simple_tag
def moves_diagram(report: Report, *, linked: bool) -> bool:
    """A long PDF has its interaction diagram beside the basis, where it takes less room than in step 6."""
    return not linked and has_long_working(report)


@register.filter
def in_two_columns(items: list[Json]) -> list[list[Json]]:
    """Rows of a table that is read down its first column, then down its second."""
    half = (len(items) + 1) // 2
    return [items[index::half] for index in range(half)]
