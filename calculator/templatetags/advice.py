"""Advice in the wizard, and the interaction diagram of a stored report."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from anchorsite.accounts.models import User
from calculator.designing.wizard.advice import advice_for
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.replaced import losses_before_saving
from calculator.engine.core.lines import Json
from calculator.sheet.charts.interaction import interaction_plot

register = template.Library()


@register.inclusion_tag("advice/panels.html")
def advice_panels(design: Design) -> Json:
    return advice_for(design)


@register.inclusion_tag("advice/_losses.html")
def design_losses(design: Design, user: User) -> Json:
    return {"design": design, "lacks": losses_before_saving(design, user)}


@register.simple_tag
def interaction_diagram(report: Json) -> SafeString:
    drawn = interaction_plot(report, width=400, height=190)
    return mark_safe(drawn.svg() if drawn else "")
