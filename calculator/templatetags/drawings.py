"""Drawings of a stored report."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculator.drawing import row
from calculator.engine.lines import Json

register = template.Library()


@register.simple_tag
def report_drawing(report: Json) -> SafeString:
    """Plan and section. A refused case has none."""
    if not report.get("fixing"):
        return mark_safe("")
    return row_drawing(row.Row.from_values(report["fixing"], has_breakout="development_length" not in report))


def row_drawing(geometry: row.Row) -> SafeString:
    key = "Dashed: the tension cone. Dotted: the edge breakout. " if geometry.has_breakout else ""
    return figure(row.plan(geometry) + row.section(geometry), f"{key}To scale, in mm.")


def figure(views: str, key: str) -> SafeString:
    return mark_safe(f'<div class="drawings">{views}</div><p class="drawing-key">{key}</p>')
