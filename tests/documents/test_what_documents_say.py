"""Conditions, no load, cautions, drafts and dates."""

import io
from datetime import UTC, datetime

import pytest
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from calculator.engine.core.report import Findings
from calculator.models import Pack
from calculator.register.services import signoff
from calculator.register.services.cautions import add_missing_cautions
from tests.documents.reading import BILLS, SCHEDULES, document, of_revision, pack_pdf, store, text_of
from tests.pdfs import pdf_pages
from tests.records import PLATE, add, do, issue_alone, reasons

pytestmark = pytest.mark.slow

EARTHQUAKE = PLATE | {"loads": [{"name": "G+Eu+0.3Q earthquake", "N": 35}]}


@pytest.fixture
def unloaded(designer, project, passing_case):
    return add(designer, project, passing_case | {"tension": None, "shear": None})


def store_layout(entry, layout):
    """As release 0.1.0 would have stored it."""
    added_since = {*Findings.__annotations__, "notes", "corrections"}
    report = {key: value for key, value in entry.current.result.items() if key not in added_since}
    report["drawing_note"][2] = layout
    store(entry, result=report)


def test_the_schedule_has_the_conditions_of_the_card(signed_in, designer, project, passing_case):
    add(designer, project, passing_case)
    add(designer, project, PLATE)
    for route in SCHEDULES:
        text = document(signed_in, route, project, "current")
        assert "Fixture to bear directly on the concrete, with holes of no more than 18 mm." in text
        assert "Holes in the plate have no more than standard clearance, or are filled." in text
        assert "Hammer-drill" in text


def test_a_spacing_stored_as_a_least_value_is_given_as_designed(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case | {"anchors": 2, "spacing": 400})
    store_layout(
        entry, "Edge distance at least 300 mm, with no corner near. 2 anchors in a row, at least 400 mm apart."
    )
    texts = [document(signed_in, route, project, "current") for route in SCHEDULES]
    for text in [*texts, of_revision(signed_in, "installer_card", entry)]:
        assert "2-M16 GR 5.8 HDG AT 400 CRS" in text
        assert "at least 400" not in text
        assert "are the least that were designed for" not in text
    for text in (of_revision(signed_in, "sheet", entry), pdf_pages(pack_pdf(designer, project, "current"))[1]):
        assert "Set the anchors at 400 mm, as designed" in text


def test_a_plates_edge_in_shear_stored_as_a_least_value_is_exact(signed_in, designer, project):
    entry = add(designer, project, PLATE | {"edges": {"right": 400.5}})
    store_layout(entry, "Concrete to extend from its centre at least 400.5 mm to the right. Plate to bear directly.")
    text = document(signed_in, "anchor_schedule", project, "current")
    assert "275.5 EXACT EDGE (RIGHT)" in text
    assert text.count("Reinforcement must carry the splitting forces") == 1


def test_an_entry_with_no_load_is_not_built_or_ordered(signed_in, project, unloaded):
    texts = [document(signed_in, route, project, "current") for route in SCHEDULES + BILLS]
    for text in texts:
        assert "No load" in text
        assert "CS16190GH" not in text
    page = of_revision(signed_in, "installer_card", unloaded)
    assert "No load: revision 1 has none, so it has no installer's card." in page
    assert "To order for" not in page


def test_a_pack_does_not_count_no_load_as_a_pass(designer, project, unloaded):
    pdf = pack_pdf(designer, project, "current")
    cover, summary, contents, *_ = pdf_pages(pdf)
    assert "1 with no load" in cover
    assert "PASS 0 " in summary
    assert "NO LOAD 1 " in summary
    assert "No load" in contents
    assert "Pass" not in contents
    assert PdfReader(io.BytesIO(pdf)).outline[-1].title == "A1, revision 1 (no load)"


def test_an_issue_with_no_load_stays_listed_with_a_warning(signed_in, designer, project, unloaded):
    store(unloaded, state="issued", pdf=b"%PDF", issued_at=timezone.now())
    texts = [document(signed_in, route, project) for route in SCHEDULES + BILLS]
    for text in [*texts, of_revision(signed_in, "installer_card", unloaded)]:
        assert "No load: revision 1 was checked against none" in text
        assert "CS16190GH" in text


def test_a_developed_bar_needs_no_load(signed_in, designer, project):
    bar = {"product": "reo502-rebar", "size": "N12", "depth": 600, "cracked": False}
    entry = add(designer, project, bar | {"concrete_strength": 32, "member_thickness": 900})
    assert entry.current.result["developed"]
    text = document(signed_in, "bill_of_materials", project, "current")
    assert "set 600 mm deep" in text
    assert "No load" not in text


def test_the_recheck_page_says_no_load(signed_in, project, unloaded):
    store(unloaded, result=unloaded.current.result | {"specification": "Other words."})
    text = text_of(signed_in.get(reverse("project_changed_results", args=[project.pk])))
    assert "Was – No load now – No load" in text


@pytest.mark.parametrize("is_stored", [True, False])
def test_a_caution_that_undermines_a_pass_is_in_the_pack_and_schedule(signed_in, designer, project, is_stored):
    entry = add(designer, project, EARTHQUAKE)
    if not is_stored:
        store(entry, result=entry.current.result | {"cautions": [], "warnings": []})
        assert "not for earthquake" in text_of(signed_in.get(reverse("project_changed_results", args=[project.pk])))
    _, summary, contents, *_ = pdf_pages(pack_pdf(designer, project, "current"))
    assert summary.count("this check is not for earthquake") == 1
    assert "caution" in contents
    assert "not for earthquake" in document(signed_in, "anchor_schedule", project, "current")


@pytest.mark.parametrize("route", SCHEDULES + BILLS)
def test_an_unissued_entry_makes_a_draft_even_if_it_is_left_out(signed_in, designer, project, passing_case, route):
    store(add(designer, project, passing_case), state="issued", pdf=b"%PDF", issued_at=timezone.now())
    add(designer, project, passing_case | {"mark": "B1", "tension": 60})
    response = signed_in.get(reverse(route, args=[project.pk]))
    assert "draft" in text_of(response).lower()
    assert "DRAFT" in response.get("Content-Disposition", "DRAFT")
    assert "draft" not in document(signed_in, route, project, "issued").lower()


@pytest.mark.parametrize(
    ("country", "site_zone", "hour", "day"),
    [
        ("NZ", "Australia/Sydney", 13, 2),  # 01:00 in Auckland, 23:00 in Sydney
        ("AU", "Pacific/Auckland", 13, 1),
        ("AU", "UTC", 15, 2),  # 01:00 in Sydney, 23:00 in Perth
        ("AU", "Australia/Perth", 15, 1),
    ],
)
def test_dates_are_those_of_the_projects_country(
    signed_in, settings, designer, project, passing_case, country, site_zone, hour, day
):
    settings.TIME_ZONE = site_zone
    project.country = country
    project.save()
    moment = datetime(2025, 7, 1, hour, tzinfo=UTC)
    entry = add(designer, project, passing_case)
    store(entry, designed_at=moment)
    for route in ("sheet", "installer_card"):
        assert f" {day} Jul 2025" in of_revision(signed_in, route, entry)
    pack = project.packs.create(requested_by=designer, status="ready", pdf=b"", heartbeat_at=moment, finished_at=moment)
    assert f"2025-07-0{day}" in signed_in.get(reverse("pack_pdf", args=[pack.pk]))["Content-Disposition"]


def test_a_packs_cover_has_the_time_of_the_projects_country(designer, project, passing_case):
    project.country = "NZ"
    issue_alone(designer, add(designer, project, passing_case))
    cover = pdf_pages(pack_pdf(designer, project))[0]
    assert "NZST" in cover or "NZDT" in cover


@pytest.fixture
def delete_url(designer, project):
    pack = project.packs.create(requested_by=designer, status="ready", pdf=b"", heartbeat_at=timezone.now())
    return reverse("pack_delete", args=[pack.pk])


def test_deleting_a_pack_asks_first(signed_in, delete_url):
    assert "Delete this pack?" in signed_in.get(delete_url).text
    assert "Delete this pack?" in signed_in.post(delete_url).text
    assert Pack.objects.exists()
    assert "The pack is deleted." in signed_in.post(delete_url, {"confirmed": "yes"}, follow=True).text
    assert not Pack.objects.exists()


def test_an_archived_projects_packs_stay(signed_in, project, delete_url):
    project.archived = True
    project.save()
    page = signed_in.post(delete_url, {"confirmed": "yes"}, follow=True).text
    assert "archived, so its packs stay" in page
    assert delete_url not in page
    assert Pack.objects.exists()


def test_a_draft_whose_note_leaves_the_spacing_open_is_not_issued(designer, project, passing_case):
    entry = add(designer, project, passing_case | {"anchors": 2, "spacing": 400})
    store_layout(entry, "Designed with no concrete edge near. 2 anchors in a row, at least 400 mm apart.")
    assert "Set the anchors at 400 mm" in reasons(do(signoff.issue, designer, entry, alone=True))["A1"]
    assert do(add_missing_cautions, designer, entry).done
    assert issue_alone(designer, entry).state == "issued"
