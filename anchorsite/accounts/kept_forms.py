"""A form that could not be acted on, kept in the page that says so, to be sent again.

The browser holds it, not the server: that works with the database down, and a stranger cannot fill the disk.
"""

from dataclasses import asdict, dataclass
from typing import Self

from django.core import signing
from django.http import HttpRequest

CSRF_FIELD = "csrfmiddlewaretoken"
FORM_ID_FIELD = "form_id"
"""Tells one drawing of a form from another, so that a repeat can be told from a new action."""
_FORM_ID_KEY = "anchorsite.form_id"
_SALT = "anchorsite.kept-form"


def take_form_id(request: HttpRequest) -> str:
    """Takes it out of the posted fields, where a view would read it as something typed."""
    if FORM_ID_FIELD not in request.POST:
        return ""
    fields = request.POST.copy()
    # A kept form has two. The last is that of the form that was first sent.
    form_id = str(fields[FORM_ID_FIELD])
    del fields[FORM_ID_FIELD]
    request.POST = fields  # type: ignore[assignment]
    request.META[_FORM_ID_KEY] = form_id
    return form_id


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
        fields = [(name, value) for name, values in request.POST.lists() if name != CSRF_FIELD for value in values]
        if _FORM_ID_KEY in request.META:
            # An earlier click may have got through, and then sending it again must count as a repeat.
            fields.append((FORM_ID_FIELD, request.META[_FORM_ID_KEY]))
        return cls(
            # With a second slash, a browser would read the path as another site's name.
            action="/" + request.get_full_path().lstrip("/"),
            fields=fields,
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
