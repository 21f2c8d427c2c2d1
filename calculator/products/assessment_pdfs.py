"""An assessment's PDF, and where it waits while its form is shown again: a browser empties a file input."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.utils import timezone

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.errors import RefusedError
from calculator.models import Upload

MAX_PDF_BYTES = 20 * 1024 * 1024
_KIND = "assessment"
_WAITS_FOR = timedelta(days=2)
_MAX_WAITING = 5
"""For each person."""


@dataclass(frozen=True, slots=True)
class AssessmentPdf:
    name: str
    content: bytes


def read_pdf(file: Any) -> AssessmentPdf:
    if file.size > MAX_PDF_BYTES:
        raise RefusedError(f"The assessment's PDF is larger than the limit of {MAX_PDF_BYTES >> 20} MB.", field="pdf")
    content = file.read()
    if b"%PDF-" not in content[:1024]:
        raise RefusedError("The assessment's file is not a PDF.", field="pdf")
    return AssessmentPdf("".join(filter(str.isprintable, file.name))[-200:] or "assessment.pdf", content)


def hold_pdf(*, user: User, pdf: AssessmentPdf) -> str:
    """Returns the key that ``held_pdf`` takes."""
    waiting = require_editor(user).uploads.filter(kind=_KIND).only("pk")
    recent = waiting.filter(created_at__gt=timezone.now() - _WAITS_FOR).order_by("-created_at")
    waiting.exclude(pk__in=[upload.pk for upload in recent[: _MAX_WAITING - 1]]).delete()
    return str(user.uploads.create(kind=_KIND, name=pdf.name, content=pdf.content).pk)


def held_pdf(user: User, key: str) -> AssessmentPdf:
    try:
        upload = user.uploads.get(kind=_KIND, pk=key)
    except (Upload.DoesNotExist, ValidationError):
        raise RefusedError("The assessment's PDF is no longer held. Attach it again.", field="pdf") from None
    return AssessmentPdf(upload.name, bytes(upload.content))
