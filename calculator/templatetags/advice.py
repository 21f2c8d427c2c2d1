"""Advice in the wizard, and the interaction diagram of a stored report."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculator.charts.interaction import interaction_plot
from calculator.engine.lines import Json
from calculator.wizard.advice import advice_for
from calculator.wizard.design import Design

register = template.Library()


@register.inclusion_tag("advice/panels.html")
def advice_panels(design: Design) -> Json:
    return advice_for(design)


@register.simple_tag
def interaction_diagram(report: Json) -> SafeString:
    drawn = interaction_plot(report, width=400, height=190)
    return mark_safe(drawn.svg() if drawn else "")
