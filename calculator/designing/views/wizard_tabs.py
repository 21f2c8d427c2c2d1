"""Keeps each browser tab's design apart, though two tabs may show one address.

A draft that another tab may be showing is never changed: the tab that moves on does so in a branch. With JavaScript
every page moves on that way, and wizard-tabs.js leads Back to the tab's latest branch. Without it Back can only find
what its address holds, so a draft is changed in place as long as this browser has been shown it just once.
"""

from dataclasses import dataclass
from uuid import UUID

from django.http import HttpRequest, HttpResponse

from anchorsite.accounts.access import signed_in
from calculator.designing.services import drafts
from calculator.designing.wizard.design import Design

_COOKIE = "designs_shown"
_MAX_PAGES_REMEMBERED = 60


@dataclass(frozen=True, slots=True)
class Page:
    """The draft that a page shows. Version 0 is a design that is not stored yet."""

    draft_id: UUID
    version: int

    @property
    def token(self) -> str:
        return f"{self.draft_id.hex[:8]}-{self.version}"


def note_shown(request: HttpRequest, response: HttpResponse, page: Page) -> None:
    tokens = [*_shown(request), page.token][-_MAX_PAGES_REMEMBERED:]
    response.set_cookie(
        _COOKIE, ".".join(tokens), path="/design/", secure=request.is_secure(), httponly=True, samesite="Lax"
    )


def keep_for_tab(request: HttpRequest, design: Design, page: Page) -> UUID:
    """Stores the design that was posted from ``page``, and gives the id of the draft that holds it."""
    user = signed_in(request)
    if "scripted" in request.POST or _shown(request).count(page.token) > 1:
        return drafts.branch_draft(user=user, typed=design.typed, parent_id=page.draft_id, branch_id=_branch(request))
    return drafts.keep_draft(user=user, typed=design.typed, draft_id=page.draft_id, version=page.version)


def _shown(request: HttpRequest) -> list[str]:
    return request.COOKIES[_COOKIE].split(".") if _COOKIE in request.COOKIES else []


def _branch(request: HttpRequest) -> UUID | None:
    """The page chooses its branch's id beforehand, so that its tab knows it wherever the answer leads."""
    try:
        return UUID(request.POST.get("branch", ""))
    except ValueError:
        return None
