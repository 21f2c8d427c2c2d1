"""On SQLite a transaction keeps every other writer waiting, so the wizard checks a design before it begins one."""

import pytest
from django.db import connection

from calculator import engine
from calculator.models import Entry, Project
from tests.firm_products import add_product, product_data, with_bond_scaled
from tests.own_designs import OWN_ROW
from tests.records import add, fresh
from tests.web.wizard_client import Tab


@pytest.fixture
def locked_at_each_check(db, monkeypatch):
    of_the_test = len(connection.atomic_blocks)
    check = engine.check
    found = []

    def watched(case, catalogue):
        found.append(len(connection.atomic_blocks) > of_the_test)
        return check(case, catalogue)

    monkeypatch.setattr(engine, "check", watched)
    return found


@pytest.fixture
def tab(signed_in, designer, project, passing_case):
    return Tab(signed_in, f"/entries/{add(designer, project, passing_case).pk}/edit/?step=all")


@pytest.mark.parametrize(
    ("go", "project_chosen"), [("save", {}), ("save_as_new", {}), ("save_as_new", {"project": "new"})]
)
def test_no_save_checks_inside_a_transaction(tab, locked_at_each_check, go, project_chosen):
    tab.press(go, tension="21", **project_chosen)
    assert Entry.objects.filter(current__case__tension=21).count() == 1
    assert set(locked_at_each_check) == {False}


def test_nor_does_one_that_keeps_an_older_version_of_a_product(signed_in, designer, project, locked_at_each_check):
    add_product(designer)
    entry = add(designer, project, OWN_ROW)
    add_product(designer, with_bond_scaled(product_data(), 0.9))
    Tab(signed_in, f"/entries/{entry.pk}/edit/?step=all").press("save", location="Grid C")
    assert (fresh(entry).location, fresh(entry).current.report["firm_product"]["version"]) == ("Grid C", 1)
    assert set(locked_at_each_check) == {False}


def test_a_refused_save_leaves_no_new_project(tab):
    tab.press("save_as_new", project="new", new_project="Never made", quantity="many")
    assert "Not saved." in tab.text
    assert not Project.objects.filter(name="Never made").exists()
