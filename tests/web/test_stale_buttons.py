"""A button that was drawn for earlier inputs answers for the present ones, and loses nothing that was typed."""

import html
import re

import pytest
from django.urls import reverse

from tests.engine.search.test_fixes import M16
from tests.engine.search.test_losses import BAR
from tests.engine.search.test_selection import PLATE, SLAB
from tests.web.test_selecting import applies, press, select_inputs, typed
from tests.web.wizard_client import Tab

pytestmark = pytest.mark.slow

LIGHT = SLAB | {"tension": 10, "shear": 0}
SHALLOW_M16 = {"product": "reo502-xtrem", "size": "M16", "steel": "8.8", "depth": "110"}


def wizard_at(client, case):
    return Tab(client, client.post(reverse("design_submit"), typed(case) | {"draft": "0" * 32, "version": 0}).url)


def take(tab, key, **typed_since):
    action = reverse("design_take_advice", args=[key])
    value = re.search(rf'value="([^"]*)" formaction="{action}"', tab.html)[1]
    return Tab(tab.client, tab.client.post(action, tab.values | typed_since | {"apply": html.unescape(value)}).url)


@pytest.mark.parametrize("label", ["Use", "Open"])
def test_an_option_takes_the_depth_that_the_present_load_needs(signed_in, label):
    page = signed_in.get("/select/", typed(LIGHT))
    assert "earlier inputs" not in press(signed_in, page, label, SHALLOW_M16).text
    # The cone holds 58.0 kN at 125 mm (Table 2a), and 54.6 kN at 120 mm.
    tab = press(signed_in, page, label, SHALLOW_M16, tension="57")
    assert (tab.values["tension"], tab.values["depth"]) == ("57", "125")
    assert "The list was for earlier inputs" in tab.text


def test_an_option_that_no_longer_passes_opens_as_a_failure(signed_in):
    tab = press(signed_in, signed_in.get("/select/", typed(LIGHT)), "Use", SHALLOW_M16, tension="400")
    assert tab.values["tension"] == "400"
    assert "that anchor does not pass" in tab.text
    assert "Specify Ramset" not in tab.text


def test_a_listed_bar_is_never_left_undeveloped(signed_in):
    page = signed_in.get("/select/", typed(BAR | {"cracked": False, "tension": 5, "member_thickness": 450}))
    bar = next(option for option in applies(page, "Use") if option["steel"] == "500")
    assert "Specify Ramset" not in press(signed_in, page, "Use", bar, hole="wet").text


@pytest.mark.parametrize("narrowed", [{"steel": "316"}, {"size": "20"}, {"seismic": "true"}, {"element": "bar"}])
def test_an_option_that_was_ruled_out_since_is_not_opened(signed_in, narrowed):
    sent = select_inputs(signed_in.get("/select/", typed(LIGHT))) | narrowed | {"tension": "12"}
    apply = '{"product": "reo502-xtrem", "size": "M16", "steel": "8.8", "depth": "110"}'
    page = signed_in.post(reverse("select_use"), sent | {"apply": apply})
    assert "That anchor was listed for earlier inputs" in page.text
    assert (narrowed | {"tension": "12"}).items() <= select_inputs(page).items()


@pytest.mark.parametrize("apply", ["", "[", "[1]", '{"product": "reo502-xtrem"}', '{"product": ["x"]}'])
def test_a_damaged_button_keeps_the_inputs(signed_in, apply):
    page = signed_in.post(reverse("select_use"), typed(LIGHT) | {"source": "select", "apply": apply})
    assert select_inputs(page)["tension"] == "10"


def test_one_more_anchor_shares_the_present_load(signed_in):
    tab = take(wizard_at(signed_in, M16 | {"tension": 55}), "anchors", tension="60")
    assert (tab.values["anchors"], tab.values["tension"]) == ("2", "30")
    assert "worked out again" in tab.text


def test_a_fix_for_the_present_inputs_is_applied_without_a_word(signed_in):
    tab = take(wizard_at(signed_in, M16 | {"tension": 55}), "steel")
    assert tab.values["steel"] == "8.8"
    assert "earlier inputs" not in tab.text


@pytest.mark.parametrize("tension", ["20", "400", "lots"])
def test_a_fix_that_no_longer_fits_is_not_applied(signed_in, tension):
    tab = take(wizard_at(signed_in, M16 | {"tension": 55}), "steel", tension=tension)
    assert (tab.values["tension"], tab.values["steel"]) == (tension, "5.8")
    assert "Not applied" in tab.text


def test_trying_a_size_keeps_the_steel_that_was_chosen_since(signed_in):
    tab = take(wizard_at(signed_in, M16 | {"tension": 5}), "try-M20", steel="316")
    assert (tab.values["size"], tab.values["steel"]) == ("M20", "316")


@pytest.mark.parametrize(
    ("case", "anchor"),
    [
        (typed(SLAB | {"edge": "near"}), {"product": "reo502-xtrem", "size": "M16"}),
        (typed(SLAB | {"size": 20, "steel": "316", "depth": 200}), {"size": "M20", "steel": "316", "depth": "200"}),
        (typed(SLAB) | {"element": "bar"}, {"size": "N16"}),
        (typed(SLAB) | {"seismic": "true"}, {"product": "reo502-sa"}),
        (typed(M16 | {"size": "M24", "depth": 210}) | {"source": "wizard"}, {"size": "M24", "depth": "210"}),
        (typed(PLATE), {"product": "reo502-xtrem"}),
    ],
)
def test_going_from_select_to_step_1_keeps_what_was_typed(signed_in, project, case, anchor):
    page = signed_in.post("/select/", case | {"project": project.pk})
    tab = Tab(signed_in, signed_in.post(reverse("select_skip"), select_inputs(page)).url)
    kept = {name: text for name, text in case.items() if name not in ("element", "seismic", "source")}
    assert "Step 1" in tab.text
    assert (kept | anchor | {"project": str(project.pk)}).items() <= tab.values.items()


def test_a_list_that_was_left_alone_reaches_the_wizard_as_a_default(signed_in, project):
    page = signed_in.get("/select/", typed(LIGHT) | {"project": project.pk})
    press(signed_in, page, "Use", SHALLOW_M16, hole="wet").press("save")
    case = project.entries.get().current.case
    assert (case["hole"], case.get("finish"), case.get("sustained")) == ("wet", None, None)


def test_a_row_s_form_leads_to_an_address_without_its_token(signed_in):
    sent = select_inputs(signed_in.get("/select/", typed(LIGHT)))
    address = signed_in.post("/select/", sent).url
    assert "tension=10" in address
    assert not re.search("csrf|form_id", address)
