"""Drawings of a report."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Report
from calculator.sheet.charts.interaction import interaction_plot
from calculator.sheet.drawing.figures import report_drawing
from calculator.sheet.sketches import situation_sketch

register = template.Library()
register.simple_tag(report_drawing)
register.simple_tag(situation_sketch)


@register.simple_tag
def interaction_diagram(report: Report) -> SafeString:
    plot = interaction_plot(report, width=400, height=190)
    return mark_safe(plot.svg() if plot else "")
