"""Drill zones on the card and the template, and their storing at issue."""

import pytest
from django.urls import reverse
from django_tasks_db.models import DBTaskResult

from calculator import engine
from calculator.documents.services.cards import card_document
from calculator.documents.services.drill_zones import DrillZones
from calculator.models import SiteFigures
from calculator.register.services import site_figures
from catalogue.store import shipped_catalogue
from tests.pdfs import pdf_text
from tests.records import add, edit, fresh, issue_alone
from tests.site_records import HANGER, issued
from tests.situations import BARRIER

NO_MOVE = "move no hole, without the engineer"
EDGE = HANGER | {"edge": 67, "tension": 1}
"""Its least edge distance is 40 mm, so it may move 25."""


def card(entry, number=1):
    return " ".join(card_document(fresh(entry).revisions.get(number=number), shipped_catalogue()).html.split())


def test_the_card_draws_the_zone_and_gives_the_methods_rules(designer, project):
    text = card(issued(designer, project, EDGE))
    for words in ("Only one anchor of a fixing", "up to 25 mm", "Fill an abandoned hole", "two hole diameters (28 mm)"):
        assert words in text
    assert (text.count("#14683d"), NO_MOVE in text) == (1, False)


def test_anchors_with_different_zones_are_named():
    words = "anchor 1 or 4 up to 20 mm; anchor 2 up to 5 mm; anchor 3 not at all."
    assert DrillZones([20, 5, 0, 20]).allowance.endswith(words)


def test_the_card_says_why_a_cleat_has_none(designer, project):
    cleat = {key: value for key, value in HANGER.items() if key != "tension"} | {
        "plate": {"width": 300, "length": 300, "thickness": 20},
        "positions": [[-60, 0], [60, 0]],
        "column": {"shape": "box", "width": 200, "length": 10, "y": -140},
        "loads": [{"name": "Light", "N": 1}],
    }
    text = card(issued(designer, project, cleat))
    assert NO_MOVE in text
    assert "cleat must stay in one line" in text


def test_zones_are_withheld_while_the_loads_are_revised_but_not_for_a_new_location(designer, project):
    entry = issued(designer, project, EDGE)
    add(designer, project, EDGE, entry=entry, version=entry.version, location="Level 3")
    assert "up to 25 mm" in card(entry)
    edit(designer, entry, tension=2)
    assert "No hole may move until revision 2 is issued." in card(entry)


@pytest.mark.slow
def test_a_barriers_template_says_what_spacing_its_zones_are_for(signed_in, designer, project):
    entry = issued(designer, project, BARRIER)
    text = pdf_text(signed_in.get(reverse("drilling_template", args=[entry.pk, 1])).content)
    assert text.count("R15") == 4
    assert "only with posts at 1200 mm centres. At any other spacing, move no hole." in text


@pytest.mark.slow
def test_they_are_stored_at_issue_and_not_sought_before_or_after(signed_in, designer, project, monkeypatch):
    search = engine.drill_zones
    monkeypatch.setattr(engine, "drill_zones", None)
    entry = add(designer, project, EDGE)
    assert signed_in.get(entry.get_absolute_url()).status_code == 200
    monkeypatch.setattr(engine, "drill_zones", search)
    issue_alone(designer, entry)
    monkeypatch.setattr(engine, "drill_zones", None)
    assert SiteFigures.objects.get().zones["tolerance"] == 25
    assert "up to 25 mm" in card(entry)


@pytest.mark.slow
def test_a_long_search_is_left_to_the_worker(designer, project, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(site_figures, "QUICK_SEARCH", 79)
    with django_capture_on_commit_callbacks(execute=True):
        entry = issue_alone(designer, add(designer, project, EDGE))
    assert SiteFigures.objects.get().zones is None
    assert NO_MOVE in card(entry)
    DBTaskResult.objects.get(queue_name="zones").task.call()
    assert "up to 25 mm" in card(entry)
