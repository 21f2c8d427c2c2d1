"""Proof tests from the regime to the close-out. The hanger's 240 anchors take six tests to 5.8 kN."""

import io
from datetime import date, timedelta

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from calculator.errors import EditConflictError, RefusedError
from calculator.models import Project, ProofTest
from calculator.register.services.deleting import delete_entries
from calculator.register.services.lower_method import take_lower
from calculator.site_work.services.close_out import close_out
from calculator.site_work.services.proof_plans import set_plan, set_project_regime
from calculator.site_work.services.proof_tests import correct_test, record_finding
from calculator.site_work.services.variations import withdraw_variation
from catalogue.store import catalogue_for
from tests.pdfs import pdf_text
from tests.records import add, do, edit, fresh, issued_unprinted
from tests.site_records import (
    BALUSTRADE,
    HANGER,
    RESULT,
    issued,
    plan,
    progress,
    record,
    step,
    variation_issued_unprinted,
    vary,
)

SIX = "Proof test 6 of the 240 anchors to 5.8 kN"


@pytest.fixture
def entry(designer, project):
    set_project_regime(user=designer, project=project, regime="1.5")
    return issued(designer, project, HANGER)


def page(client, route, *arguments):
    return " ".join(client.get(reverse(route, args=arguments), follow=True).text.split())


def passes(user, entry, count, first=1):
    return [record(user, entry, f"Hanger {number}") for number in range(first, first + count)]


def closed(project):
    return close_out(Project.objects.get(pk=project.pk), catalogue_for(project.firm_id))


def schedule_rows(client, project):
    content = client.get(reverse("anchor_schedule_xlsx", args=[project.pk])).content
    return list(load_workbook(io.BytesIO(content)).active.values)


def test_a_project_that_uses_none_of_it_shows_none(signed_in, designer, project):
    issued(designer, project, HANGER)
    for route in ("project", "anchor_schedule"):
        text = page(signed_in, route, project.pk)
        assert [words for words in (">Site<", "Proof", "ariation") if words in text] == []
    assert "Proof tests" not in schedule_rows(signed_in, project)[0]


def test_the_schedule_has_the_load_and_the_number(signed_in, designer, project, entry):
    assert SIX in page(signed_in, "anchor_schedule", project.pk)
    assert dict(zip(*schedule_rows(signed_in, project)[:2], strict=True)).items() >= {
        ("Proof load (kN)", 5.8),
        ("Proof tests", 6),
    }
    plan(designer, entry, regime="1.25")
    assert "Proof test 12 of the 240 anchors to 4.8 kN" in page(signed_in, "anchor_schedule", project.pk)
    plan(designer, entry, load="7 kN", count=10, hold=60)
    assert "10 of the 240 anchors to 7 kN, once cured. Hold for 60 s" in page(signed_in, "anchor_schedule", project.pk)
    assert (fresh(entry).state, fresh(entry).revision_number) == ("issued", 1)


@pytest.mark.slow
def test_the_card_the_form_and_the_schedules_pdf_have_them_too(signed_in, project, entry):
    for route, *arguments in (
        ("installer_card", entry.pk, 1),
        ("proof_form", entry.pk),
        ("anchor_schedule_pdf", project.pk),
    ):
        assert SIX in pdf_text(signed_in.get(reverse(route, args=arguments)).content)


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"load": 22}, "load"),
        ({"load": 6, "service_tension": 4}, "service_tension"),
        ({"count": 241}, "count"),
        ({"count": 0}, "count"),
        ({"regime": "waived"}, "reason"),
        ({"regime": "2"}, "regime"),
    ],
)
def test_a_bad_plan_names_its_field(designer, entry, given, field):
    with pytest.raises(RefusedError) as refusal:
        plan(designer, entry, **given)
    assert refusal.value.field == field


def test_a_colleagues_plan_is_not_replaced_unseen(designer, checker, project, entry):
    plan(checker, entry, count=10)
    with pytest.raises(EditConflictError, match="Test checker saved these tests"):
        set_plan(user=designer, entry=entry, given={"load": 7}, version=0)
    with pytest.raises(EditConflictError):
        set_project_regime(user=designer, project=project, regime="1.25", opened="")


def test_with_no_tension_the_engineer_types_a_load_or_waives(designer, project, entry):
    dowel = issued(designer, project, HANGER | {"mark": "D1", "tension": 0, "shear": 3})
    assert progress(dowel).open_items == ["There is no proof load. Type one, or waive the tests."]
    plan(designer, dowel, regime="waived", reason="Shear only.")
    assert progress(dowel).open_items == []


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"load": "5,8 t"}, "load"),
        ({"load": 5800}, "load"),
        ({"hold": ""}, "hold"),
        ({"tester": " "}, "tester"),
        ({"outcome": "void"}, "outcome"),
        ({"final_load": 5.2}, "outcome"),
        ({"date": (date.today() + timedelta(days=3)).isoformat()}, "date"),
    ],
)
def test_a_bad_result_names_its_field_and_keeps_the_form(signed_in, entry, changes, field):
    response = signed_in.post(reverse("entry_tests", args=[entry.pk]), RESULT | {"location": "Hanger 9"} | changes)
    assert (list(response.context["form"].errors), ProofTest.objects.count()) == ([field], 0)
    assert 'value="Hanger 9"' in response.text


def test_an_entry_that_was_never_issued_takes_no_results(designer, project, entry):
    with pytest.raises(RefusedError, match="No revision of this entry has been issued"):
        record(designer, add(designer, project, HANGER | {"mark": "H2"}), "Hanger 1")


def test_only_full_tests_of_different_anchors_count(designer, entry):
    record(designer, entry, "Hanger 1")
    record(designer, entry, "hanger-01", load=6)
    record(designer, entry, "Hanger 2", load=5.7)
    record(designer, entry, "Hanger 3", hold=29)
    with pytest.raises(RefusedError, match="already on record"):
        record(designer, entry, "Hanger 1")
    assert (progress(entry).tested, progress(entry).outstanding) == (1, 5)


def test_a_failure_doubles_the_sample_and_stays_open_until_it_is_made_good(signed_in, designer, project, entry):
    passes(designer, entry, 5)
    failure = record(designer, entry, "Hanger 6", load=2, outcome="fail", hold="")
    assert (progress(entry).requirement.count, len(progress(entry).open_items)) == (12, 3)
    assert "1 failed test" in page(signed_in, "project", project.pk)
    assert "Proof test 12 of the 240" in page(signed_in, "anchor_schedule", project.pk)
    passes(designer, entry, 6, first=7)
    record_finding(user=designer, entry=entry, test=failure, text="Dust.")
    record(designer, entry, "Hanger 6", load=5)
    record(designer, entry, "Hanger 6", date="2026-03-13")
    (item,) = progress(entry).open_items
    assert "has not been replaced and passed a retest" in item
    record(designer, entry, "Hanger 6", date="2026-03-15")
    assert (progress(entry).open_items, closed(project).totals["failures"]) == ([], 1)


def test_two_failures_call_for_every_anchor_and_a_review(designer, entry):
    for number in (1, 2):
        record(designer, entry, f"Hanger {number}", outcome="fail")
    assert (progress(entry).requirement.count, progress(entry).needs_review) == (240, True)
    with pytest.raises(RefusedError, match="now 2 failures"):
        record_finding(user=designer, entry=entry, test=None, text="Sound.", failures=1)
    record_finding(user=designer, entry=entry, test=None, text="Sound.", failures=2)
    assert not progress(entry).needs_review
    record(designer, entry, "Hanger 3", outcome="fail")
    assert progress(entry).needs_review


def test_neither_a_waiver_nor_dropping_the_regime_closes_a_failure(designer, project, entry):
    record(designer, entry, "Hanger 1", outcome="fail")
    set_project_regime(user=designer, project=fresh(entry).project, regime="")
    assert progress(entry).outstanding == 11
    plan(designer, entry, regime="waived", reason="No time.")
    assert progress(entry).outstanding == 11


def test_a_failed_anchor_is_done_without_only_while_a_variation_stands(designer, entry):
    failure = record(designer, entry, "Hanger 1", outcome="fail")
    shorter = vary(designer, entry, {"depth": 100}, location="Hanger 2")
    with pytest.raises(RefusedError, match="moves or leaves out"):
        record_finding(user=designer, entry=entry, test=failure, text="Void in slab.", variation_id=shorter.pk)
    moved = variation_issued_unprinted(vary(designer, entry, location="Hanger 1"))
    record_finding(user=designer, entry=entry, test=failure, text="Void in slab.", variation_id=moved.pk)
    assert progress(entry).unresolved == []
    step(withdraw_variation, designer, moved, reason="Not built.")
    vary(designer, entry, location="Hanger 1")
    assert len(progress(entry).unresolved) == 1


def test_a_test_above_the_ceiling_needs_a_finding(designer, entry):
    test = record(designer, entry, "Hanger 1", load=58)
    assert "loaded above the ceiling" in progress(entry).unresolved[0]
    record_finding(user=designer, entry=entry, test=test, text="Replaced.")
    assert progress(entry).unresolved == []


def test_a_correction_is_a_new_record_and_the_first_is_untouched(designer, checker, entry):
    failure = record(designer, entry, "Hanger 1", outcome="fail")
    before = ProofTest.objects.values().get()
    as_pass = RESULT | {"location": "Hanger 1"}
    with pytest.raises(RefusedError, match="Reason is required"):
        correct_test(user=designer, test=failure, given=as_pass, reason="")
    correction = correct_test(user=designer, test=failure, given=as_pass, reason="Wrong button.")
    with pytest.raises(RefusedError, match="Test designer corrected this record"):
        correct_test(user=checker, test=failure, given=None, reason="Mine.")
    assert ProofTest.objects.values().get(pk=failure.pk) == before
    assert (progress(entry).requirement.count, progress(entry).tested) == (6, 1)
    correct_test(user=designer, test=correction, given=None, reason="Another mark's.")
    assert (progress(entry).tested, ProofTest.objects.count()) == (0, 3)


def test_a_finding_outlasts_a_slip_in_its_record(designer, entry):
    failure = record(designer, entry, "Hanger 1", outcome="fail")
    record_finding(user=designer, entry=entry, test=failure, text="Dust.")
    record(designer, entry, "Hanger 1")
    given = RESULT | {"location": "Hanger 1", "outcome": "fail", "gauge": "G2"}
    correct_test(user=designer, test=failure, given=given, reason="Gauge.")
    assert (len(progress(entry).failures), progress(entry).unresolved) == (1, [])


@pytest.mark.parametrize(("changes", "tested"), [({"tension": 5}, 6), ({"tension": 7}, 0), ({"depth": 130}, 0)])
def test_after_a_new_issue_only_tests_that_still_prove_it_count(designer, entry, changes, tested):
    passes(designer, entry, 6)
    edit(designer, entry, **changes)
    assert progress(entry).tested == 6
    assert progress(issued_unprinted(entry)).tested == tested


def test_the_close_out_names_all_that_is_open(designer, project, entry):
    passes(designer, entry, 8)
    add(designer, project, HANGER | {"mark": "H2"})
    revised, gone = (issued(designer, project, HANGER | {"mark": mark}, quantity=2) for mark in ("H3", "H4"))
    vary(designer, revised)
    edit(designer, revised, depth=120)
    record(designer, gone, "Gone 1", outcome="fail")
    do(delete_entries, designer, gone)
    found = closed(project)
    assert {mark.entry.mark: len(mark.open_items) for mark in found.marks} == {"H1": 0, "H2": 1, "H3": 4, "H4": 3}
    assert found.totals == {
        **{"marks": 4, "issued": 3, "variations": 0, "untested": 0},
        **{"required": 10, "done": 7, "failures": 1, "open": 8},
    }


@pytest.mark.slow
def test_the_close_outs_pdf_keeps_a_corrected_failure_in_sight(signed_in, designer, project, entry):
    failure = record(designer, entry, "<b>Hanger</b> 1", outcome="fail")
    correct_test(user=designer, test=failure, given=RESULT | {"location": "Hanger 1"}, reason="Wrong button.")
    text = pdf_text(signed_in.get(reverse("close_out_pdf", args=[project.pk])).content)
    for words in (
        "<b>Hanger</b> 1 5.8 30 Fail",
        "Corrected by record 2.",
        "Wrong button.",
        "not independently checked",
    ):
        assert words in text


@pytest.mark.parametrize(("failed", "passed"), [("Level -1, H3", "Level 1, H3"), ("Grid A', 3", "Grid A, 3")])
def test_a_pass_elsewhere_is_no_retest(designer, entry, failed, passed):
    record(designer, entry, failed, outcome="fail")
    record(designer, entry, passed)
    assert (progress(entry).tested, progress(entry).lines[0].retest) == (2, None)


def test_a_replaced_anchor_that_fails_alike_is_a_second_failure(designer, entry):
    for batch in ("A", "B"):
        record(designer, entry, "Hanger 1", outcome="fail", batch=batch)
    assert progress(entry).requirement.count == 240


def test_a_test_from_before_the_anchor_changed_does_not_count_however_late_it_is_typed(designer, entry):
    issued_unprinted(edit(designer, entry, size="M16"))
    record(designer, entry, "Hanger 1", date="2020-01-01")
    assert "before revision 2 changed the anchor" in progress(entry).lines[0].remark


def test_a_varied_location_has_its_own_ceiling(designer, entry):
    plan(designer, entry, load=20)
    assert vary(designer, entry, {"depth": 90, "edges": {"bottom": 50}}, location="H7").proof_ceiling < 19
    assert "Do not test to it at these varied locations: H7." in progress(entry).requirement.sentence
    for location in ("Bay 2, h 7", "H70"):
        record(designer, entry, location, load=20)
    assert [line.is_overloaded for line in progress(entry).lines] == [True, False]


def test_tests_that_are_called_off_leave_a_trace(signed_in, designer, project, entry):
    set_project_regime(user=designer, project=fresh(entry).project, regime="")
    assert "Test designer changed “Proof tests” from “1.5 × service" in page(signed_in, "project_site", project.pk)


def test_taking_the_lower_method_keeps_the_anchors_to_sample(designer, entry):
    assert take_lower(user=designer, entry=entry, version=entry.version).quantity == 240


@pytest.mark.parametrize("opened", ["9" * 5000, "[" * 100_000])
def test_a_damaged_form_is_refused(signed_in, entry, opened):
    response = signed_in.post(reverse("proof_plan", args=[entry.pk]), {"version": 0, "opened": opened, "count": 9})
    assert "The form was incomplete" in response.text


def test_a_barriers_load_names_the_spacing_that_it_follows_from(designer, project, entry):
    """Its note allows posts at up to 3770 mm, where each anchor has three times the tension."""
    barrier = issued(designer, project, BALUSTRADE)
    assert "The load is enough only with posts at 1200 mm centres or closer." in progress(barrier).requirement.sentence
    plan(designer, barrier, load=12)
    assert all("enough only" not in progress(each).requirement.sentence for each in (barrier, entry))
