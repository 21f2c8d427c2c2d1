"""Verdicts, utilisations and numbers, as every page shows them."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from calculator import engine
from calculator.engine import NO_LOAD

register = template.Library()

# Each has its own sign, so that no verdict rests on colour alone.
_VERDICTS = {
    "pass": ("✓", "Pass"),
    "fail": ("✕", "Fail"),
    "refused": ("!", "Refused"),
    "pending": ("…", "Not checked yet"),
    NO_LOAD: ("–", "No load"),
}


@register.simple_tag
def verdict_badge(verdict: str) -> SafeString:
    sign, word = _VERDICTS[verdict]
    return format_html(
        '<span class="verdict verdict-{}"><span aria-hidden="true">{}</span> {}</span>', verdict, sign, word
    )


@register.filter
def verdict_word(verdict: str) -> str:
    return _VERDICTS[verdict][1]


@register.simple_tag
def utilisation_bar(value: float | None, limit: float = 1) -> SafeString:
    """A bar beside a number that says the same. The tick is the limit."""
    share = min((value or 0) / limit, 1.25)
    return format_html(
        '<svg class="bar {}" height="10" aria-hidden="true">'
        '<rect class="bar-track" y="2" width="100%" height="6" rx="3"/>'
        '<rect class="bar-fill" y="2" width="{}%" height="6" rx="3"/><line x1="80%" x2="80%" y2="10"/></svg>',
        "bar-over" if share > 1 else "bar-within",
        f"{share * 80:.1f}",
    )


@register.filter
def ratio(value: float | None) -> str:
    return "–" if value is None else engine.ratio(value)


@register.filter
def kilonewtons(value: float | None) -> str:
    return "–" if value is None else engine.kilonewtons(value)


@register.filter
def exact(value: float | None) -> str:
    return "–" if value is None else engine.exact(value)
