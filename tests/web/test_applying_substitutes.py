"""One substitute, applied to many entries at once."""

import pytest
from django.urls import reverse

from calculator.designing.services.applying_substitutes import Proposal
from calculator.engine import read_case
from calculator.models import Entry, Event, Project
from calculator.register.services import signoff
from calculator.register.services.deleting import delete_entries
from calculator.register.services.entries import EntryRow, save_entries
from catalogue.store import shipped_catalogue
from tests.records import add, do, edit, fresh, issue_alone
from tests.web.substituting import HEAVY, HOT, STUD, SUBSTITUTE, boxes, confirm, listing, review, send, ticked, words
from tests.web.test_selecting import MANY_LOADS

pytestmark = pytest.mark.slow


@pytest.fixture
def saved(designer, project):
    return lambda mark, case=STUD, **details: add(designer, project, case | {"mark": mark}, **details)


def product_of(entry):
    return fresh(entry).current.case["product"]


def test_only_a_clean_pass_is_ticked_and_what_cannot_be_applied_has_no_box(signed_in, project, saved):
    saved("Same")
    saved("Deeper", HEAVY)
    saved("Hot", HOT)
    saved("Warned", STUD | {"spacing": 80})
    saved("Fails", STUD | {"tension": 900})
    saved("Unloaded", STUD | {"tension": 0})
    saved("Unloaded and hot", HOT | {"tension": 0})
    saved("Many", MANY_LOADS)
    assert ticked(listing(signed_in, project)) == {"Same": True, "Deeper": True, "Hot": False, "Warned": False}


def test_the_changes_are_shown_and_then_saved_with_details_and_history(signed_in, project, saved):
    same = saved("A1", location="Grid B", drawing_reference="S-101", quantity=48)
    deeper = saved("A2", HEAVY)
    hot = saved("A3", HOT)
    page = review(signed_in, listing(signed_in, project))
    assert ticked(page) == {"A1": True, "A2": True}
    assert product_of(same) == "reo502-xtrem"
    assert "Applied the substitute to 2 entries" in confirm(signed_in, page).text
    assert [product_of(entry) for entry in (same, deeper, hot)] == [SUBSTITUTE, SUBSTITUTE, "chemset-101"]
    assert fresh(same).current.details == {
        "mark": "A1",
        "location": "Grid B",
        "drawing_reference": "S-101",
        "quantity": 48,
    }
    case = fresh(deeper).current.case
    assert (fresh(deeper).verdict, case["tension"]) == ("pass", 35)
    assert f"<b>{fresh(deeper).anchor}</b>" in page.text
    assert "Tighten to 80 Nm, not to 60 Nm." in page.text
    event = deeper.events.latest("id")
    assert event.comment == "Substituted Reo 502 SA (seismic) with studs."
    assert {"Product", "Effective depth"} <= {change["label"] for change in event.changes}


def test_a_loss_is_shown_before_saving_and_kept_in_the_history(signed_in, project, saved):
    entry = saved("Hot", HOT)
    page = listing(signed_in, project)
    page = review(signed_in, page, ticked=boxes(page)["Hot"][0])
    loss = "Checked up to 43 °C: the design holds to 80 °C."
    assert loss in page.text
    confirm(signed_in, page)
    assert f"Given up: {loss}" in entry.events.latest("id").comment


def test_sign_off_is_lost_as_the_page_says_and_an_issue_stays(signed_in, designer, checker, project, saved):
    issued = issue_alone(designer, saved("A1"))
    pdf = bytes(issued.current.pdf)
    checked = saved("A2")
    do(signoff.submit, designer, checked)
    do(signoff.check, checker, checked)
    page = review(signed_in, listing(signed_in, project))
    assert "Starts revision 2, in draft" in page.text
    assert "Loses its check" in page.text
    confirm(signed_in, page)
    assert (fresh(issued).revision_number, fresh(issued).state) == (2, "draft")
    first = issued.revisions.get(number=1)
    assert (first.state, first.case["product"], bytes(first.pdf)) == ("issued", "reo502-xtrem", pdf)
    assert (fresh(checked).state, fresh(checked).current.checker) == ("draft", None)


def test_a_colleague_s_edit_or_deletion_after_the_confirmation_is_kept(signed_in, checker, project, saved):
    edited, deleted, untouched = saved("A1"), saved("A2"), saved("A3")
    page = review(signed_in, listing(signed_in, project))
    edit(checker, edited, tension=6)
    do(delete_entries, checker, deleted)
    text = words(confirm(signed_in, page))
    assert "Skipped A1. Test checker saved" in text
    assert "Skipped A2. Already deleted." in text
    assert [product_of(entry) for entry in (edited, deleted, untouched)] == ["reo502-xtrem", "reo502-xtrem", SUBSTITUTE]


def test_a_tick_does_not_outlive_an_edit_before_the_confirmation(signed_in, checker, project, saved):
    entry = saved("A1")
    page = listing(signed_in, project)
    edit(checker, entry, product="chemset-101")
    page = review(signed_in, page)
    assert ticked(page) == {"A1": False}
    assert "Changed since you ticked it." in page.text


def test_a_loss_that_arises_without_an_edit_is_not_applied_unseen(signed_in, project, saved):
    entry = saved("A1", STUD | {"product": "epcon-c6"})
    page = review(signed_in, listing(signed_in, project, "reo502-xtrem"))
    Project.objects.update(country="NZ")
    assert "no longer the one that you saw" in confirm(signed_in, page).text
    assert product_of(entry) == "epcon-c6"


def test_a_second_tab_applies_nothing_twice(signed_in, project, saved):
    entry = saved("A1")
    tabs = [review(signed_in, listing(signed_in, project)) for _ in range(2)]
    for tab in (tabs[0], tabs[0], tabs[1]):
        confirm(signed_in, tab)
    assert entry.events.count() == 2


@pytest.mark.parametrize(("tension", "reason"), [(900, "It does not pass"), (0, "It has no load")])
def test_the_server_refuses_what_has_no_box(signed_in, project, saved, tension, reason):
    entry = saved("A1", STUD | {"tension": tension})
    catalogue = shipped_catalogue()
    tick = Proposal.of(entry.current, catalogue.sheets[SUBSTITUTE], catalogue).tick
    posted = {"product": SUBSTITUTE, "ticked": f"{entry.pk}:{tick.version}:{tick.digest}"}
    assert reason in signed_in.post(reverse("apply_substitution", args=[project.pk]), posted, follow=True).text
    assert product_of(entry) == "reo502-xtrem"


def test_viewers_and_archived_projects_change_nothing(signed_in, designer, viewer, project, saved):
    entry = saved("A1")
    page = review(signed_in, listing(signed_in, project))
    signed_in.force_login(viewer)
    assert boxes(listing(signed_in, project)) == {}
    assert confirm(signed_in, page).status_code == 403
    signed_in.force_login(designer)
    Project.objects.update(archived=True)
    assert boxes(listing(signed_in, project)) == {}
    assert "This project is archived. Unarchive it" in confirm(signed_in, page).text
    assert product_of(entry) == "reo502-xtrem"


def test_an_entry_of_another_project_is_not_reached(signed_in, firm, project, saved):
    entry = saved("A1")
    posted = {"product": SUBSTITUTE, "ticked": boxes(listing(signed_in, project))["A1"][0]}
    other = Project.objects.create(firm=firm, name="Other")
    for route in ("review_substitution", "apply_substitution"):
        assert "A1" not in words(signed_in.post(reverse(route, args=[other.pk]), posted, follow=True))
    assert product_of(entry) == "reo502-xtrem"


def test_it_spans_the_pages_up_to_its_limit_and_keeps_what_was_unticked(signed_in, designer, project):
    cases = [STUD | {"mark": f"A{number}"} for number in range(1, 503)]
    cases[299] |= HOT
    cases[300] |= {"tension": 0}
    save_entries(user=designer, project=project, rows=[EntryRow(read_case(case)) for case in cases])
    page = listing(signed_in, project)
    assert "At most 500 entries at once." in page.text
    all_but_one = [value for mark, (value, _) in boxes(page).items() if mark != "A7"]
    page = send(signed_in, page, "Apply across entries 1 to 500…", ticked=all_but_one)
    assert {mark for mark, is_ticked in ticked(page).items() if not is_ticked} == {"A7", "A300"}
    assert "A301: It has no load" in words(page)
    confirm(signed_in, page)
    left = Entry.objects.exclude(current__case__product=SUBSTITUTE).values_list("mark", flat=True)
    assert set(left) == {"A7", "A300", "A301", "A501", "A502"}


def test_bad_input_is_named_and_changes_nothing(signed_in, project, saved):
    saved("A1")
    page = listing(signed_in, project)
    confirmation = review(signed_in, page)
    for press, shown in ((review, page), (confirm, confirmation)):
        assert "Tick one or more entries first." in press(signed_in, shown, ticked=[]).text
        assert "That product is not in the catalogue." in press(signed_in, shown, product="glue").text
        assert press(signed_in, shown, ticked="1:x").status_code == 400
    assert Event.objects.count() == 1


def test_an_entry_is_matched_to_its_product_however_the_case_spells_it(signed_in, project, saved):
    saved("Spelt", STUD | {"product": "ChemSet Reo 502 Xtrem"})
    saved("Other", HOT)
    assert set(boxes(listing(signed_in, project, replace="reo502-xtrem"))) == {"Spelt"}
