"""What the engine can say about a design beyond its verdict. Nothing is stored."""

from anchorsite.accounts.models import User
from calculator.engine.core.case import Case
from calculator.engine.core.checking import AnyCase, AnyResult
from calculator.engine.core.fields import FIELDS
from calculator.engine.families.common.result import Result
from calculator.engine.search import fixes, loads, sizes, sweep
from calculator.engine.search.losses import Qualities
from calculator.models import Entry
from calculator.register.services.access import projects_of
from catalogue.store import load_catalogue

MANY_LOADS = 25
"""A search on a plate with more load cases takes too long to run unasked."""


def is_slow(case: AnyCase) -> bool:
    return loads.load_count(case) > MANY_LOADS


def find_fixes(result: AnyResult, country: str = "") -> list[fixes.Fix]:
    return fixes.fixes(result, load_catalogue(), country)


def qualities_of(case: AnyCase) -> Qualities:
    return Qualities.of(case, load_catalogue())


def saved_qualities(user: User, entry_id: int) -> Qualities | None:
    """It runs as one types, so it neither opens the entry's report nor reads a plate's load cases."""
    entries = Entry.objects.filter(project__in=projects_of(user), deleted_at=None, pk=entry_id)
    saved = entries.values_list("current__case", flat=True).first()
    if not saved:
        return None
    return qualities_of(Case.from_json({name: value for name, value in saved.items() if name in FIELDS}))


def find_reserve(result: AnyResult) -> float | None:
    return loads.reserve(result, load_catalogue())


def find_sweeps(result: AnyResult) -> list[sweep.Sweep]:
    return sweep.sweeps(result, load_catalogue())


def check_each_size(result: AnyResult) -> list[Result]:
    """Table 1a, which is for rows only."""
    if result.sheet is None or not isinstance(result.case, Case):
        return []
    return sizes.each_size(result.case, result.sheet, load_catalogue())
