"""Tries other products in the place of saved designs. Nothing is stored."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import F, QuerySet

from calculator.designing.services.advice import is_slow
from calculator.engine import Result, Substitution, check, read_case, substitute
from calculator.models import Entry, Project
from calculator.register.services.access import entries_of
from calculator.register.services.checks import check_values
from catalogue.sheet import Catalogue, Sheet


@dataclass(frozen=True, slots=True)
class Trial:
    entry: Entry
    substitution: Substitution | None
    """None for a design with too many load cases to try in a list."""


def substitutes_for(entry: Entry, catalogue: Catalogue) -> tuple[Result, list[Substitution]]:
    """The entry as the engine finds it today, and every other product."""
    original = check_values(entry.current_revision.case, catalogue)
    others = (sheet for sheet in catalogue.sheets.values() if sheet is not original.sheet)
    return original, [substitute(original, sheet, catalogue, entry.project.country) for sheet in others]


def replaceable_entries(project: Project, substitute: Sheet, only: Sheet | None = None) -> QuerySet[Entry]:
    """Those of any other product, or of ``only``."""
    entries = entries_of(project).exclude(product_title=substitute.title)
    return entries.filter(product_title=only.title) if only else entries


def entries_using(project: Project, sheet: Sheet) -> QuerySet[Entry]:
    return entries_of(project).filter(product_title=sheet.title)


def substitute_in(entry: Entry, sheet: Sheet, catalogue: Catalogue) -> Substitution:
    original = check_values(entry.current_revision.case, catalogue)
    return substitute(original, sheet, catalogue, entry.project.country)


def try_substitute(project: Project, entries: Sequence[Entry], sheet: Sheet, catalogue: Catalogue) -> list[Trial]:
    trials = []
    stored = project.entries.filter(pk__in=[entry.pk for entry in entries])
    cases = dict(stored.values_list("pk", F("current__case")))
    for entry in entries:
        case = read_case(cases[entry.pk])
        found = None if is_slow(case) else substitute(check(case, catalogue), sheet, catalogue, project.country)
        trials.append(Trial(entry, found))
    return trials
