"""What advice needs besides the engine's searches. Nothing is stored."""

from anchorsite.accounts.models import User
from calculator.engine import FEW_LOADS, FIELDS, Case, Qualities, RowCase, load_count
from calculator.models import Entry
from calculator.register.services.access import projects_of
from catalogue.sheet import Catalogue


def is_slow(case: Case) -> bool:
    """A search on so many load cases takes too long to run at each keystroke."""
    return load_count(case) > FEW_LOADS


def saved_qualities(user: User, entry_id: int, catalogue: Catalogue) -> Qualities | None:
    """It runs as one types, so it neither opens the entry's report nor reads a plate's load cases."""
    entries = Entry.objects.filter(project__in=projects_of(user), deleted_at=None, pk=entry_id)
    saved = entries.values_list("current__case", flat=True).first()
    if not saved:
        return None
    anchor = RowCase.from_json({name: value for name, value in saved.items() if name in FIELDS})
    return Qualities.of(anchor, catalogue)
