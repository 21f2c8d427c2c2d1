"""Short ways to put site work on record."""

from calculator.models import Variation
from calculator.site_work.services import proof_plans, proof_tests, variation_signoff
from calculator.site_work.services.access import get_variation
from calculator.site_work.services.progress import entry_progress
from calculator.site_work.services.variations import Typed, add_variation
from tests.records import add, fresh, issued_unprinted
from tests.situations import CONCRETE

BALUSTRADE = {
    "mark": "B1",
    "product": "reo502-xtrem",
    "size": "M12",
    "depth": 110,
    **CONCRETE,
    "plate": {"width": 240, "length": 240, "thickness": 16},
    "positions": [[-60, -60], [60, -60], [-60, 60], [60, 60]],
    "edges": {"bottom": 150},
    "situation": {"type": "barrier", "mounting": "top", "height": 1000, "spacing": 1200, "line_load": 0.75},
}
HANGER = {"mark": "H1", "product": "reo502-xtrem", "size": "M12", "depth": 110, **CONCRETE, "tension": 5.74}
"""With 240 anchors it is the method's own example: six tests to 5.8 kN."""
MOVED = {"moves": [{"anchor": 1, "x": -30}]}
RESULT = {"load": 5.8, "hold": 30, "outcome": "pass", "tester": "Example Testing", "date": "2026-03-14"}


def issued(user, project, case, quantity=240):
    """Without printing, so that nothing is stored with it, as in an issue of release 0.1.0."""
    return issued_unprinted(add(user, project, case, quantity=quantity))


def vary(user, entry, differences=MOVED, location="Post 12", replaces=None, **typed):
    typed = Typed(location=location, differences=differences, **typed)
    return add_variation(user=user, entry=fresh(entry), typed=typed, replaces=replaces)


def step(action, user, variation, **arguments):
    variation = get_variation(user, variation.pk)
    action(user=user, variation=variation, version=variation.version, **arguments)
    return get_variation(user, variation.pk)


def issue_variation(user, variation):
    return step(variation_signoff.issue, user, variation, alone=True)


def variation_issued_unprinted(variation):
    stored = Variation.objects.filter(pk=variation.pk)
    stored.update(state="issued", issued_at=variation.designed_at, pdf=b"%PDF", sheet_pdf=b"%PDF")
    return stored.get()


def plan(user, entry, **given):
    entry = fresh(entry)
    return proof_plans.set_plan(user=user, entry=entry, given=given, version=proof_plans.plan_of(entry).version)


def record(user, entry, location, **changes):
    return proof_tests.record_test(user=user, entry=fresh(entry), given=RESULT | {"location": location} | changes)


def progress(entry):
    return entry_progress(fresh(entry))
