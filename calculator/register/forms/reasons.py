"""The reason for a revision, which every form that starts one asks for."""

from collections.abc import Mapping
from typing import Any

from calculator.errors import RefusedError
from calculator.register.services.typed_values import read_text

REASON_REQUIRED = "Give a reason for the new revision. It is printed on the sheet."


def read_reason(posted: Mapping[str, Any], *, starts_revision: bool) -> str:
    """A form of release 0.1.0 has no such field, and is taken without one. A field that is left empty is not."""
    reason = read_text(posted.get("reason", ""), field="reason")
    if starts_revision and "reason" in posted and not reason:
        raise RefusedError(REASON_REQUIRED, field="reason")
    return reason
