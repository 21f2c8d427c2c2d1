"""Tries other products in the place of saved designs. Nothing is stored."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from django.db.models import Case, TextField, When
from django.db.models.fields.json import KeyTextTransform
from django.db.models.functions import Cast

from calculator import engine
from calculator.designing.services.advice import is_slow
from calculator.engine import NO_LOAD, PASS, Report, Result, Substitution, shown_verdict
from calculator.models import Entry, Project, Revision
from calculator.register.services.access import entries_of
from calculator.register.services.checks import check_values
from calculator.register.services.history import in_batches
from calculator.register.services.kept_products import as_used
from catalogue.sheet import Catalogue, Sheet


class Finding(StrEnum):
    """In the order of a list, so that a substitute that gives something up never stands among those that do not."""

    EQUAL = "Pass as drawn"
    CHANGED = "Need another size or depth"
    WARNED = "Pass with a warning"
    FLAGGED = "Give something up"
    UNLOADED = "No load to check"
    NONE = "Cannot be substituted"
    UNTRIED = "Not tried"


@dataclass(frozen=True)
class Trial:
    """One product in the place of one design."""

    original: Result
    """The design as the engine finds it today."""
    substitution: Substitution | None
    """None for a design with too many load cases to try in a list."""

    @cached_property
    def report(self) -> Report | None:
        """Of the substitute, if it passes. A report has warnings that the search does not look for."""
        if self.substitution is None or self.substitution.offered.verdict != PASS:
            return None
        return engine.report(self.substitution.offered)

    @property
    def cautions(self) -> list[str]:
        if self.substitution is None or self.report is None:
            return []
        return [*self.report["cautions"], *self.substitution.cautions]

    @property
    def warnings(self) -> list[str]:
        """The cautions that undermine the pass. Where a seismic category is asked for, data of another basis does."""
        if self.substitution is None or self.report is None:
            return []
        found = [warning["text"] for warning in self.report["warnings"]]
        if engine.category_in_force(self.original.case, self.original.sheet) == "none":
            return found
        return [*found, *self.substitution.cautions]

    @property
    def lacks(self) -> list[str]:
        if self.substitution is None:
            return []
        if self.report and self.original.sheet is None:
            return [*self.substitution.lacks, "The design's product is not in the catalogue, so a loss may be missed."]
        return self.substitution.lacks

    @property
    def has_no_load(self) -> bool:
        return self.report is not None and NO_LOAD in (self.report["shown_verdict"], shown_verdict(self.original))

    @property
    def finding(self) -> Finding:
        if self.substitution is None:
            return Finding.UNTRIED
        if self.report is None:
            return Finding.NONE
        if self.lacks:
            return Finding.FLAGGED
        if self.has_no_load:
            return Finding.UNLOADED
        if self.warnings:
            return Finding.WARNED
        return Finding.CHANGED if self.substitution.remedy else Finding.EQUAL


def try_substitute(revision: Revision, sheet: Sheet, catalogue: Catalogue, *, even_if_slow: bool = False) -> Trial:
    catalogue = _as_designed(revision, catalogue, sheet)
    case = engine.read_case(revision.case)
    original = engine.check(case, catalogue)
    if is_slow(case) and not even_if_slow:
        return Trial(original, None)
    return Trial(original, engine.substitute(original, sheet, catalogue, revision.entry.project.country))


def _as_designed(revision: Revision, catalogue: Catalogue, substitute: Sheet) -> Catalogue:
    """What is given up is measured from the version of a firm's product that the design used."""
    report = revision.report
    return catalogue if report["product"] == substitute.slug else as_used(report["firm_product"], catalogue)


class Substitutes:
    """The entry as the engine finds it today, and every other product in its place. Each is tried as it is reached."""

    def __init__(self, entry: Entry, catalogue: Catalogue) -> None:
        self._catalogue = as_used(entry.current_revision.report["firm_product"], catalogue)
        self._country = entry.project.country
        self.original = check_values(entry.current_revision.case, self._catalogue)
        self.sheets = [sheet for sheet in self._catalogue.sheets.values() if sheet is not self.original.sheet]

    def __iter__(self) -> Iterator[Trial]:
        for sheet in self.sheets:
            yield Trial(self.original, engine.substitute(self.original, sheet, self._catalogue, self._country))


def products_in_use(project: Project, catalogue: Catalogue) -> dict[int, str | None]:
    """Each entry's id with the slug of its product, in the order of their marks. A title can change, and a slug not."""
    # A case may name its product in any spelling. Only then is its report opened, which is many times larger.
    named = Cast(KeyTextTransform("product", "current__case"), TextField())
    found = KeyTextTransform("product", "current__result")
    slug = Case(When(named__in=list(catalogue.sheets), then=named), default=found, output_field=TextField())
    return dict(entries_of(project).alias(named=named).values_list("pk", slug))


def current_revisions(project: Project, entry_ids: Sequence[int]) -> Iterator[Revision]:
    """For ids in the order of their marks. Each has its entry as it was at the same moment."""
    for batch in in_batches(entry_ids, 100):
        entries = entries_of(project).filter(pk__in=batch).select_related("current").defer("current__pdf")
        for entry in entries:
            revision = entry.current_revision
            revision.entry = entry
            yield revision


def replaceable(products: Mapping[int, str | None], substitute: Sheet, only: Sheet | None) -> list[int]:
    """The ids of the entries that use any other product, or ``only``."""
    others = {entry_id: slug for entry_id, slug in products.items() if slug != substitute.slug}
    return [entry_id for entry_id, slug in others.items() if only is None or slug == only.slug]
