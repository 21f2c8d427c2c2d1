"""Entries keep the version of a firm's product that they used."""

import pytest
from django.urls import reverse

from calculator.engine import read_case
from calculator.models import Project
from calculator.products.services import set_retired
from calculator.register.services import signoff
from calculator.register.services.copying import copy_entries
from calculator.register.services.entries import EntryRow, save_entries
from calculator.register.services.listing import tallies
from calculator.register.services.rechecking import changed_results, changed_revisions, recalculate
from calculator.register.services.standing import revision_standing
from catalogue.store import catalogue_for
from tests.documents.reading import document, text_of
from tests.firm_products import add_product, check_product, product_data, with_bond_scaled
from tests.own_designs import OWN_ROW
from tests.records import add, do, edit, fresh, issue_alone, reasons

pytestmark = pytest.mark.slow

MOVED = {"label": "Product version", "old": "1", "new": "2"}


@pytest.fixture
def entry(designer, checker, project):
    add_product(designer, checked_by=checker)
    return add(designer, project, OWN_ROW)


def revise(user, factor):
    return add_product(user, with_bond_scaled(product_data(), factor))


def version_of(entry):
    return fresh(entry).current.report["firm_product"]["version"]


def last_changes(entry):
    return entry.events.latest("id").changes


def test_changing_only_details_keeps_the_version(signed_in, designer, project, entry):
    revise(designer, 0.9)
    typed = entry.details | {"mark": "A9", "location": "Grid C", "version": entry.version}
    signed_in.post(entry.get_absolute_url(), typed)
    save_entries(user=designer, project=project, rows=[EntryRow(read_case(OWN_ROW | {"mark": "A9"}), quantity=7)])
    saved = fresh(entry)
    assert (saved.mark, saved.location, saved.quantity, version_of(entry)) == ("A9", "Grid C", 7, 1)
    assert saved.peak_utilisation == entry.peak_utilisation


def test_saving_the_same_design_changes_nothing(designer, entry):
    revise(designer, 0.9)
    assert edit(designer, entry).version == entry.version


@pytest.mark.parametrize("way", ["edit", "import", "copy", "recalculate"])
def test_the_history_says_when_an_entry_moves(designer, project, entry, way):
    revise(designer, 0.9)
    if way == "edit":
        edit(designer, entry, tension=21)
    elif way == "import":
        save_entries(user=designer, project=project, rows=[EntryRow(read_case(OWN_ROW | {"tension": 21}))])
    elif way == "copy":
        (entry,) = copy_entries(user=designer, project=project, entry_ids=[entry.pk]).done
    else:
        do(recalculate, designer, entry)
    assert version_of(entry) == 2
    assert MOVED in last_changes(entry)


def test_an_edit_on_the_latest_version_moves_nothing(designer, entry):
    assert [change["label"] for change in last_changes(edit(designer, entry, tension=21))] == ["Tension per anchor"]


def test_an_entrys_page_speaks_of_another_version_only_when_there_is_one(signed_in, designer, entry):
    assert "calculated with another version" not in signed_in.get(entry.get_absolute_url()).text
    revise(designer, 0.99)
    assert "calculated with another version" in signed_in.get(entry.get_absolute_url()).text


def test_the_register_and_recheck_show_a_newer_version(designer, project, entry):
    assert tallies([project], catalogue_for(project.firm_id))[project.pk].of_other_editions == 0
    assert changed_revisions(Project.objects.all(), catalogue_for(project.firm_id)) == []
    revise(designer, 0.9)
    catalogue = catalogue_for(project.firm_id)
    assert tallies([project], catalogue)[project.pk].of_other_editions == 1
    (change,) = changed_results(changed_revisions(Project.objects.all(), catalogue), catalogue)
    lines = {line.label: (line.old, line.new) for line in change.lines}
    assert lines["Product version"] == ("1", "2")
    # Bond: 9 × π × 16 × 125 / 1500 = 37.7 kN, and nine tenths of that.
    assert ("37.7 kN", "33.9 kN") in lines.values()


def test_a_version_with_the_same_numbers_can_still_be_taken(designer, entry):
    add_product(designer, product_data(assessment_date="2025-06-01"))
    assert do(recalculate, designer, entry).done
    assert version_of(entry) == 2


def test_an_issued_design_that_fails_with_a_newer_version_must_not_be_installed(signed_in, designer, project, entry):
    pdf = issue_alone(designer, entry).current.pdf
    revise(designer, 0.4)
    # 20 / (0.4 × 37.7) = 1.33
    warning = "Revision 1 fails with version 2 of its product (utilisation 1.33)."
    assert warning in text_of(signed_in.get(entry.get_absolute_url()))
    assert warning in text_of(signed_in.get(reverse("sheet", args=[entry.pk, 1])))
    assert f"Do not install. {warning}" in document(signed_in, "anchor_schedule_xlsx", project)
    assert fresh(entry).current.pdf == pdf


def test_a_retired_product_leaves_its_designs_standing(designer, project, entry):
    set_retired(user=designer, slug="example-epoxy", retired=True)
    catalogue = catalogue_for(project.firm_id)
    assert revision_standing(entry.current, catalogue).warning == ""
    assert changed_revisions(Project.objects.all(), catalogue) == []
    assert tallies([project], catalogue)[project.pk].of_other_editions == 0
    assert add(designer, project, OWN_ROW, entry=entry, location="Grid C").verdict == "pass"


def test_retiring_a_product_does_not_hide_that_its_latest_version_fails(designer, project, entry):
    revise(designer, 0.4)
    set_retired(user=designer, slug="example-epoxy", retired=True)
    catalogue = catalogue_for(project.firm_id)
    assert "Do not install. Revision 1 fails with version 2" in revision_standing(entry.current, catalogue).warning
    (changed,) = changed_results(changed_revisions(Project.objects.all(), catalogue), catalogue)
    assert changed.now["verdict"] == "fail"
    assert "latest version of its product" in reasons(do(signoff.issue, designer, entry, alone=True))["A1"]
    do(recalculate, designer, entry)
    assert (fresh(entry).verdict, version_of(entry)) == ("fail", 2)


def test_a_design_is_not_issued_until_its_version_is_checked(designer, checker, project):
    first = add_product(designer)
    entry = add(designer, project, OWN_ROW)
    check_product(checker, revise(designer, 1.1))
    reason = reasons(do(signoff.issue, designer, entry, alone=True))["A1"]
    assert "version 1 of Example Fixings Epoxy 600, which has yet to be checked" in reason
    check_product(checker, first)
    assert issue_alone(designer, entry).state == "issued"
    assert version_of(entry) == 1


def test_a_design_that_fails_with_the_latest_version_is_not_issued(designer, entry):
    revise(designer, 0.4)
    assert "latest version of its product" in reasons(do(signoff.issue, designer, entry, alone=True))["A1"]
