"""Reads the lists of projects and entries. Nothing here opens a revision."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import Any, TypeVar

from django.db.models import Case, Count, F, Model, Q, QuerySet, When
from django.db.models.functions import Coalesce, Lower

from calculator.models import Entry, Project, State
from calculator.services.access import entries_of
from calculator.services.summaries import present_edition

M = TypeVar("M", bound=Model)

SORTS: Mapping[str, tuple[Any, ...]] = {
    "mark": (F("mark_order"), F("id")),
    "location": (Lower("location"),),
    "drawing": (Lower("drawing_reference"),),
    "quantity": (F("quantity"),),
    "anchor": (Lower("product_title"), F("anchor")),
    "verdict": (F("verdict"),),
    # A refused case has none, and belongs with the worst.
    "utilisation": (Coalesce("peak_utilisation", 1e300),),
    "mode": (F("governing_label"),),
    "revision": (F("revision_number"),),
    "state": (Case(*(When(state=state, then=place) for place, state in enumerate(State))),),
}
_SEARCHED = ("mark", "location", "drawing_reference", "product_title", "anchor", "governing_label")


@dataclass(slots=True)
class Tally:
    total: int = 0
    verdicts: Counter[str] = field(default_factory=Counter)
    states: Counter[str] = field(default_factory=Counter)
    of_other_editions: int = 0
    """Calculated with another version of the program or the catalogue."""


def tallies(projects: Iterable[Project]) -> defaultdict[int, Tally]:
    """By project id, from one pass over an index."""
    entries = Entry.objects.filter(project__in=list(projects), deleted_at=None)
    groups = entries.values_list("project_id", "verdict", "state", "edition").annotate(count=Count("*"))
    found: defaultdict[int, Tally] = defaultdict(Tally)
    present = present_edition()
    for project_id, verdict, state, edition, count in groups:
        tally = found[project_id]
        tally.total += count
        tally.verdicts[verdict] += count
        tally.states[state] += count
        tally.of_other_editions += count * (edition != present)
    return found


def find_entries(
    project: Project, *, search: str = "", verdict: str = "", state: str = "", kind: str = "", sort: str = ""
) -> QuerySet[Entry]:
    """``sort`` is a key of ``SORTS``, with a minus sign before it for the reverse order."""
    filters = {name: value for name, value in (("verdict", verdict), ("state", state), ("kind", kind)) if value}
    entries = _holding(entries_of(project).filter(**filters), search, _SEARCHED)
    if sort in ("", "mark"):
        return entries
    keys = (key.desc() if sort.startswith("-") else key.asc() for key in SORTS[sort.removeprefix("-")])
    return entries.order_by(*keys, "mark_order", "id")


def find_projects(projects: QuerySet[Project], *, search: str = "") -> QuerySet[Project]:
    return _holding(projects, search, ("number", "name", "client", "site")).order_by("-id")


def _holding(records: QuerySet[M], search: str, columns: Iterable[str]) -> QuerySet[M]:
    """Those with every word in one column or another."""
    for word in search.split():
        records = records.filter(reduce(or_, (Q(**{f"{column}__icontains": word}) for column in columns)))
    return records
