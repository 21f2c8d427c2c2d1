"""A form that could not be acted on, kept in the page that says so, to be sent again.

The browser holds it, not the server: that works with the database down, and a stranger cannot fill the disk.
"""

from dataclasses import asdict, dataclass
from typing import Self

from django.core import signing
from django.http import HttpRequest

CSRF_FIELD = "csrfmiddlewaretoken"
_SALT = "anchorsite.kept-form"


@dataclass(frozen=True)
class KeptForm:
    action: str
    fields: list[tuple[str, str]]
    # A browser lets no page fill in a file, so these (field, file name) pairs are asked for again.
    files: list[tuple[str, str]]

    @classmethod
    def of(cls, request: HttpRequest) -> Self | None:
        """None unless it is a form from one of our own pages. A password is never written into a page."""
        if CSRF_FIELD not in request.POST or not _from_this_site(request):
            return None
        if any("password" in name for name in request.POST):
            return None
        return cls(
            # With a second slash, a browser would read the path as another site's name.
            action="/" + request.get_full_path().lstrip("/"),
            fields=[(name, value) for name, values in request.POST.lists() if name != CSRF_FIELD for value in values],
            files=[(name, upload.name or "") for name, uploads in request.FILES.lists() for upload in uploads],
        )

    def sealed(self) -> str:
        return signing.dumps(asdict(self), salt=_SALT, compress=True)

    @classmethod
    def unseal(cls, sealed: str) -> Self | None:
        try:
            return cls(**signing.loads(sealed, salt=_SALT))
        except signing.BadSignature:
            return None


def _from_this_site(request: HttpRequest) -> bool:
    """Offering to send another site's form again would undo the CSRF check."""
    if getattr(request, "csrf_processing_done", False):
        return True
    return request.headers.get("Origin") == f"{request.scheme}://{request.headers.get('Host')}"
