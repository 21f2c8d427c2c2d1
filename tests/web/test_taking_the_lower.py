"""A row that passes by its data sheet and fails by the standard."""

import pytest

from tests.edge_row import EDGE_ROW
from tests.plate_pages import Tab
from tests.records import add, edit, fresh, issue_alone

SAID = "It passes by the data sheet, but fails by the standard."


@pytest.fixture
def entry(designer, project):
    return add(designer, project, EDGE_ROW)


def take(client, entry):
    return client.post(f"/entries/{entry.pk}/take-lower/", {"version": entry.version}, follow=True)


def test_the_wizard_says_so_and_takes_the_lower(signed_in, entry):
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/?step=6")
    assert SAID in tab.text
    tab.press("Take the lower")
    assert (tab.value("method"), "verdict-fail" in tab.html, SAID in tab.text) == ("lower", True, False)


def test_the_entry_and_the_register_offer_it_only_where_it_is_so(signed_in, designer, project, entry):
    sound = add(designer, project, EDGE_ROW | {"mark": "A2", "shear": 5})
    assert SAID in Tab(signed_in, entry.get_absolute_url()).text
    assert SAID not in Tab(signed_in, sound.get_absolute_url()).text
    register = Tab(signed_in, project.get_absolute_url()).text
    assert "Fails by the standard Take the lower for A1" in register
    assert "Take the lower for A2" not in register


def test_it_is_an_ordinary_edit_that_says_the_new_verdict(signed_in, designer, entry):
    issued = issue_alone(designer, entry)
    assert "A1 now takes the lower, in revision 2 as a draft. It fails at 1.1" in take(signed_in, issued).text
    assert fresh(entry).current.case == EDGE_ROW | {"method": "lower"}
    assert entry.revisions.get(number=1).case == EDGE_ROW


def test_a_colleagues_change_stops_it(signed_in, checker, entry):
    edit(checker, entry, shear=13.9)
    assert "Look at it again first." in take(signed_in, entry).text
    assert "method" not in fresh(entry).current.case


def test_a_viewer_is_told_but_cannot_take_it(client, viewer, entry):
    client.force_login(viewer)
    text = Tab(client, entry.get_absolute_url()).text
    assert (SAID in text, "Take the lower" in text) == (True, False)
    assert take(client, entry).status_code == 403
