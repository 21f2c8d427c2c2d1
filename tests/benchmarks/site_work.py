"""Drill zones cost only their trials, an as-built check a few checks, and a close-out grows with its marks."""

from anchorsite.accounts.models import Firm
from calculator import engine
from calculator.models import Project
from calculator.site_work.services.close_out import close_out
from calculator.site_work.services.proof_plans import set_project_regime
from catalogue.store import shipped_catalogue
from tests.benchmarks.measure import Ratio, best_times
from tests.people import make_user
from tests.site_records import BALUSTRADE, HANGER, issued, record, vary


def built_project(user, marks):
    """Each mark has a variation and six tests."""
    project = Project.objects.create(firm=user.firm, name=f"{marks} marks")
    set_project_regime(user=user, project=project, regime="1.5")
    for number in range(marks):
        entry = issued(user, project, HANGER | {"mark": f"H{number}"})
        vary(user, entry, {"depth": 100})
        for test in range(6):
            record(user, entry, f"Hanger {test}")
    return Project.objects.get(pk=project.pk)


def benchmarks():
    catalogue = shipped_catalogue()
    case = engine.read_case(BALUSTRADE)
    result = engine.check(case, catalogue)
    moved = engine.Differences(moves={1: (-30, 0)}, depth=100)
    zones, as_built, check = best_times(
        lambda: engine.drill_zones(result, catalogue),
        lambda: engine.check_as_built(result, moved, catalogue),
        lambda: engine.check(case, catalogue),
        rounds=9,
    )
    yield Ratio("The drill zones of a post's four anchors", "one check of it", zones, check, at_most=320)
    yield Ratio("That post as built, moved and shallower", "one check of it", as_built, check, at_most=3)
    user = make_user(Firm.objects.create(name="Site work"), "site-work")
    large, small = built_project(user, 200), built_project(user, 20)
    times = best_times(lambda: close_out(large, catalogue).totals, lambda: close_out(small, catalogue).totals)
    yield Ratio("The close-out of 200 marks, each varied and tested", "20 marks", *times, at_most=11)
