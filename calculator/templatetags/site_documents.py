"""What an entry's page offers for the site."""

from typing import Any

from django import template

from calculator.engine.result import PASS
from calculator.models import Revision
from calculator.services import materials

register = template.Library()


@register.inclusion_tag("documents/_for_site.html")
def for_site(revision: Revision) -> dict[str, Any]:
    """The parts for a revision's quantity. Nothing, unless it passes."""
    if revision.result["verdict"] != PASS:
        return {}
    holes = materials.Holes(revision.result, revision.details["quantity"])
    items = materials.items_to_order([holes], revision.entry.project.country)
    return {"revision": revision, "items": items, "estimate": materials.ESTIMATE}
