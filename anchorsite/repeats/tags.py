"""Takes the place of Django's ``{% csrf_token %}`` in every template, so that no form can go without an id."""

from django.template import Context, Library
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html

from anchorsite.accounts.digests import new_secret
from anchorsite.accounts.kept_forms import FORM_ID_FIELD

register = Library()


@register.simple_tag(takes_context=True)
def csrf_token(context: Context) -> str:
    """The id is new each time that the form is drawn."""
    csrf_input = CsrfTokenNode().render(context)
    if not csrf_input:
        return ""
    return format_html('{}<input type="hidden" name="{}" value="{}">', csrf_input, FORM_ID_FIELD, new_secret())
