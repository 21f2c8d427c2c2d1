"""What an entry's page offers for the site."""

from typing import Any

from django import template

from calculator.documents.services import materials
from calculator.engine.core.no_load import shown_verdict
from calculator.engine.families.common.result import PASS
from calculator.models import Revision, State
from calculator.register.services.standing import revision_standing

register = template.Library()


@register.inclusion_tag("documents/_for_site.html")
def for_site(revision: Revision) -> dict[str, Any]:
    """Warnings on the current revision and on the issue that it is to replace, and the parts if it is a sound pass."""
    standing = revision_standing(revision)
    context: dict[str, Any] = {"revision": revision, "estimate": materials.ESTIMATE}
    # The page's verdict already says that a draft has no load.
    if revision.state == State.ISSUED or shown_verdict(revision.result) == PASS:
        context["standing"] = standing
    if revision.state != State.ISSUED:
        issue = revision.entry.revisions.filter(state=State.ISSUED).defer("pdf").order_by("-number").first()
        context["issue"] = issue
        context["issue_standing"] = issue and revision_standing(issue)
    if revision.result["verdict"] == PASS and not standing.fault:
        holes = materials.Holes(revision.result, revision.details["quantity"])
        context["items"] = materials.items_to_order([holes], revision.entry.project.country)
    return context
