"""Two tabs on one design, without JavaScript. tests/browser/test_wizard_tabs.py has them with it."""

import re
from urllib.parse import urlencode

import pytest

from calculator.designing.wizard.design import typed_from_case
from calculator.models import Draft
from tests.web.wizard_client import Tab


@pytest.mark.parametrize("is_stored", [False, True])
@pytest.mark.parametrize("mover", [0, 1])
def test_a_tab_reloads_as_it_was_after_the_other_moves_on(signed_in, passing_case, is_stored, mover):
    first = Tab(signed_in, f"/design/new/?{urlencode(passing_case | {'tension': 60})}")
    if is_stored:
        first.press("stay")
    tabs = [first, Tab(signed_in, first.address)]
    moved = tabs.pop(mover).press("next", tension="5", size="M20")
    reloaded = Tab(signed_in, tabs[0].address)
    assert (reloaded.values["tension"], reloaded.values["size"]) == ("60", "M16")
    assert "verdict-pass" not in reloaded.html
    assert Tab(signed_in, moved.address).values["tension"] == "5"


def test_an_address_that_was_left_behind_leads_to_the_later_design(signed_in, passing_case):
    address = Tab(signed_in, f"/design/new/?{urlencode(passing_case)}").address
    Tab(signed_in, address).press("next").press("next", concrete_strength="40")
    later = re.search(r'href="([^"]+)">Open it as you last left it', Tab(signed_in, address).html)[1]
    assert Tab(signed_in, later).values["concrete_strength"] == "40"


def test_a_draft_of_the_first_release_opens_at_its_address(signed_in, designer, passing_case):
    draft = Draft.objects.create(owner=designer, typed=typed_from_case(passing_case), version=4)
    tab = Tab(signed_in, f"/design/{draft.pk}/2/").press("next", concrete_strength="40")
    assert (tab.values["tension"], tab.values["concrete_strength"]) == ("20", "40")
