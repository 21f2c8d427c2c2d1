"""Drawings of a report."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Report
from calculator.sheet.charts.interaction import interaction_plot
from calculator.sheet.drawing.figures import report_drawing

register = template.Library()
register.simple_tag(report_drawing)


@register.simple_tag
def interaction_diagram(report: Report) -> SafeString:
    plot = interaction_plot(report, width=400, height=190)
    return mark_safe(plot.svg() if plot else "")
