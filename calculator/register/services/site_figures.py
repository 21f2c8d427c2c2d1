"""A revision's drill zones and the basis of its proof load. They are stored when it is issued."""

from collections.abc import Callable

from django_tasks import task

from calculator import engine
from calculator.engine import NO_ZONES, PASS, Json, ProofBasis, Result, Zones
from calculator.models import Entry, Revision, SiteFigures
from calculator.register.services.checks import check_values
from calculator.register.services.kept_products import as_used, with_retired
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

QUICK_SEARCH = 20_000
"""Checks of a load case that one request may spend on drill zones. That is a few seconds."""


def checked_as_stored(case: Json, firm_product: Json | None, catalogue: Catalogue) -> tuple[Result, Catalogue]:
    """By today's program, with the version of any firm's product that the stored report used."""
    used = as_used(firm_product, with_retired(firm_product, catalogue))
    return check_values(case, used), used


class Issuing:
    """Works out the figures of the revisions that one request issues. What would keep it waiting is left undone."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._checks_left = QUICK_SEARCH
        self._has_left_some = False

    def figures_of(self, entry: Entry) -> SiteFigures:
        """Of its current revision. They are not saved yet."""
        columns = ("pk", "case", "result__firm_product")
        revision_id, case, kept = entry.revisions.values_list(*columns).get(number=entry.revision_number)
        result, used = checked_as_stored(case, kept, self._catalogue)
        figures = SiteFigures(revision_id=revision_id, proof_basis=engine.proof_basis(result, used))
        if result.verdict == PASS and (size := engine.zone_search_size(result)) <= self._checks_left:
            self._checks_left -= size
            figures.zones = engine.drill_zones(result, used)
        else:
            self._has_left_some = True
        return figures

    def hand_over_the_rest(self) -> None:
        if self._has_left_some:
            store_missing_zones.enqueue()


@task(queue_name="zones")
def store_missing_zones() -> None:
    for figures_id in list(SiteFigures.objects.filter(zones__isnull=True).values_list("pk", flat=True)):
        missing = SiteFigures.objects.filter(pk=figures_id, zones__isnull=True)
        columns = ("revision__case", "revision__result__firm_product", "revision__entry__project__firm_id")
        for case, kept, firm_id in list(missing.values_list(*columns)):
            result, used = checked_as_stored(case, kept, catalogue_for(firm_id))
            missing.update(zones=engine.drill_zones(result, used) if result.verdict == PASS else NO_ZONES)


def requeue_missing_zones() -> None:
    """For a search whose worker was stopped."""
    if SiteFigures.objects.filter(zones__isnull=True).exists():
        store_missing_zones.enqueue()


def zones_of(revision: Revision, catalogue: Catalogue, before_search: Callable[[], object]) -> Zones | None:
    """Those that are stored, or else found now. None where that would take too long, or it no longer passes."""
    stored = SiteFigures.objects.filter(revision=revision, zones__isnull=False).values_list("zones", flat=True).first()
    if stored is not None:
        return stored
    result, used = checked_as_stored(revision.case, revision.report["firm_product"], catalogue)
    if result.verdict != PASS or (size := engine.zone_search_size(result)) > QUICK_SEARCH:
        return None
    if size > QUICK_SEARCH // 10:
        before_search()
    return engine.drill_zones(result, used)


def proof_basis_of(
    entry_id: int, number: int, *, case: Json, firm_product: Json | None, catalogue: Catalogue
) -> ProofBasis | None:
    """Of an entry's revision: that which is stored, or else found now. None if it no longer passes."""
    figures = SiteFigures.objects.filter(revision__entry=entry_id, revision__number=number)
    stored = figures.values_list("proof_basis", flat=True).first()
    return stored or engine.proof_basis(*checked_as_stored(case, firm_product, catalogue))
