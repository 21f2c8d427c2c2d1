"""Reads the lists of projects and entries. Nothing here opens a revision."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Case, Count, F, Q, QuerySet, TextField, Value, When
from django.db.models.functions import Coalesce, Lower

from calculator.engine import NO_LOAD
from calculator.models import Entry, Project, State
from calculator.register.services.access import entries_of
from calculator.register.services.search_text import fold, search_text
from calculator.register.services.summaries import present_editions
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

SORTS: Mapping[str, tuple[Any, ...]] = {
    "mark": (F("mark_order"), F("id")),
    "location": (Lower("location"),),
    "drawing": (Lower("drawing_reference"),),
    "quantity": (F("quantity"),),
    "anchor": (Lower("product_title"), F("anchor")),
    "verdict": (Case(When(no_load=True, then=Value(NO_LOAD)), default="verdict"), F("warning_labels")),
    # A refused case has none, and belongs with the worst. One with no load is not the safest, so it comes next.
    "utilisation": (Case(When(no_load=True, then=1e299), default=Coalesce("peak_utilisation", 1e300)),),
    "mode": (Case(When(no_load=False, then="governing_label"), default=Value(""), output_field=TextField()),),
    "revision": (F("revision_number"),),
    "state": (Case(*(When(state=state, then=index) for index, state in enumerate(State))),),
}


@dataclass(slots=True)
class Tally:
    total: int = 0
    verdicts: Counter[str] = field(default_factory=Counter)
    """As they are shown, so that no load is not a pass."""
    states: Counter[str] = field(default_factory=Counter)
    """Of the current revisions."""
    being_revised: int = 0
    """Issued once, and edited since."""
    of_other_editions: int = 0
    """Calculated with another version of the program, the catalogue or a firm's product."""

    @property
    def issued(self) -> int:
        return self.states[State.ISSUED] + self.being_revised


def tallies(projects: Iterable[Project], catalogue: Catalogue) -> defaultdict[int, Tally]:
    """By project id, from one pass over an index."""
    entries = Entry.objects.filter(project__in=list(projects), deleted_at=None)
    columns = ("project_id", "verdict", "no_load", "state", "revision_number", "edition")
    groups = entries.values_list(*columns).annotate(count=Count("*"))
    found: defaultdict[int, Tally] = defaultdict(Tally)
    present = present_editions(catalogue)
    for project_id, verdict, no_load, state, revision_number, edition, count in groups:
        tally = found[project_id]
        tally.total += count
        tally.verdicts[NO_LOAD if no_load else verdict] += count
        tally.states[state] += count
        if revision_number > 1 and state != State.ISSUED:
            tally.being_revised += count
        if edition not in present:
            tally.of_other_editions += count
    return found


def find_entries(
    project: Project, *, search: str = "", verdict: str = "", state: str = "", kind: str = "", sort: str = ""
) -> QuerySet[Entry]:
    """Filters as the register's totals count: a pass has a load, and an entry that is being revised is still issued.

    ``sort`` is a key of ``SORTS``, with a minus sign before it for the reverse order.
    """
    entries = entries_of(project)
    catalogue = catalogue_for(project.firm_id)
    for word in fold(search).split():
        titles = _products_with_cartridge(word, catalogue)
        entries = entries.filter(Q(search_text__contains=word) | Q(product_title__in=titles))
    if verdict == NO_LOAD:
        entries = entries.filter(no_load=True)
    elif verdict:
        entries = entries.filter(verdict=verdict, no_load=False)
    if state == State.ISSUED:
        entries = entries.filter(Q(state=State.ISSUED) | Q(revision_number__gt=1))
    elif state:
        entries = entries.filter(state=state)
    if kind:
        entries = entries.filter(kind=kind)
    if sort in ("", "mark"):
        return entries
    keys = (key.desc() if sort.startswith("-") else key.asc() for key in SORTS[sort.removeprefix("-")])
    return entries.order_by(*keys, "mark_order", "id")


def find_projects(projects: QuerySet[Project], *, search: str = "") -> QuerySet[Project]:
    """A firm has few enough projects to search them here, with no column for it."""
    if words := fold(search).split():
        rows = projects.values_list("pk", "number", "name", "client", "site")
        texts = {project_id: search_text(*details) for project_id, *details in rows}
        projects = projects.filter(pk__in=[pk for pk, text in texts.items() if all(word in text for word in words)])
    return projects.order_by("-id")


def _products_with_cartridge(number: str, catalogue: Catalogue) -> list[str]:
    """Their titles. An entry names no cartridge, as any of its product's will do."""
    return [
        sheet.title
        for sheet in catalogue.sheets.values()
        if any(part.kind == "cartridge" and fold(part.number) == number for part in sheet.parts)
    ]
