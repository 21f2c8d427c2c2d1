"""A row that passes by its data sheet and fails by the standard, and the edit that takes the lower of the two."""

from collections.abc import Iterable

from anchorsite.accounts.models import User
from calculator.engine import Json, read_case
from calculator.errors import RefusedError
from calculator.models import Entry
from calculator.register.services.entries import save_entry
from calculator.register.services.history import edit_conflict


def fails_by_standard(warnings: Iterable[Json]) -> bool:
    return any(warning["code"] == "standard" for warning in warnings)


def take_lower(*, user: User, entry: Entry, version: int, reason: str | None = None) -> Entry:
    """An ordinary edit of the entry as it was seen, at ``version``."""
    if entry.version != version:
        raise RefusedError(f"{edit_conflict(entry)} Look at it again first.")
    case = read_case(entry.current_revision.case | {"method": "lower"})
    if case.problems:
        raise RefusedError(case.problems[0].message)
    return save_entry(
        user=user,
        project=entry.project,
        case=case,
        quantity=entry.quantity,
        entry=entry,
        version=version,
        reason=reason,
    )
