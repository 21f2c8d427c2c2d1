"""Advice that gives something up says so until the design is saved, and no advice calls a case with no load a pass."""

import re

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from anchorsite.accounts.models import Firm
from calculator.engine.core.checking import read_case
from calculator.register.services.entries import save_entry
from tests.engine.search.test_fixes import M16
from tests.engine.search.test_losses import BAR
from tests.engine.search.test_selection import PLATE, SLAB
from tests.people import make_user
from tests.web.test_selecting import LIVE, applies, press, select_inputs, typed
from tests.web.test_stale_buttons import take, wizard_at
from tests.web.wizard_client import Tab

pytestmark = pytest.mark.slow

LOADED = M16 | {"tension": 5}
LOSSES = [
    ({"steel": "316"}, "reo502-plus-rebar", "resists corrosion less: the design is A4/316 stainless."),
    ({"finish": "galvanised"}, "reo502-plus-rebar", "resists corrosion less: the design is galvanised."),
    ({}, "reo502-plus-rebar", "A reinforcing bar in place of a threaded stud."),
    ({"product": "chemset-101"}, "reo502-xtrem", "Checked up to 40 °C: the design holds to 80 °C."),
    ({}, "epcon-c6", "Not sold in Australia."),
    (BAR | {"depth": None}, "chemset-101-plus-rebar", "it is not shown to develop the bar."),
]


@pytest.fixture
def saved(designer, project):
    return lambda case: save_entry(user=designer, project=project, case=read_case(case))


def words(page):
    return " ".join(strip_tags(page if isinstance(page, str) else page.text).split())


def advice(client, case):
    return client.post(reverse("design_advice"), typed(case) | {"step": 1}, headers=LIVE).text


@pytest.mark.parametrize(("had", "product", "loss"), LOSSES)
def test_a_substitute_s_loss_is_never_green_and_stays_in_view_until_saving(signed_in, saved, had, product, loss):
    entry = saved(LOADED | had)
    listed = signed_in.get(reverse("project_substitution", args=[entry.project_id]), {"product": product})
    assert loss in words(listed).partition("Give something up")[2]
    assert "verdict-pass" not in listed.text
    tab = press(signed_in, listed, "Open", applies(listed, "Open")[0])
    assert loss in tab.text.partition("Before you save")[2]
    assert loss in words(signed_in.post(reverse("design_live"), tab.values, headers=LIVE))
    assert loss in tab.press("all").text.partition("Before you save")[2]


def test_a_static_product_cannot_replace_a_seismic_one(signed_in, saved):
    entry = saved(LOADED | {"product": "reo502-sa", "cracked": True})
    listed = signed_in.get(reverse("project_substitution", args=[entry.project_id]), {"product": "reo502-xtrem"})
    assert "No seismic rating: the design has Category C1." in words(listed).partition("Cannot be substituted")[2]
    assert "verdict-pass" not in listed.text
    assert 'name="ticked"' not in listed.text


def test_an_entry_that_keeps_everything_has_no_such_warning(signed_in, saved):
    entry = saved(LOADED | {"finish": "galvanised"})
    tab = Tab(signed_in, reverse("entry_edit", args=[entry.pk]) + "?step=all")
    assert "Before you save" not in tab.press("stay", size="M20", depth="170", steel="316").text
    assert "Before you save" in tab.press("stay", steel="8.8", finish="zinc").text


def test_another_firm_s_entry_is_not_compared(client, saved):
    entry = saved(LOADED | {"steel": "316"})
    client.force_login(make_user(Firm.objects.create(name="Other"), "stranger"))
    live = client.post(reverse("design_live"), typed(LOADED) | {"step": 6, "entry": entry.pk}, headers=LIVE)
    assert "Specify" in live.text
    assert "Before you save" not in live.text


def test_entries_that_already_use_the_substitute_are_named(signed_in, saved, project):
    saved(LOADED | {"mark": "B1"})
    saved(LOADED | {"mark": "B2", "product": "reo502-sa", "cracked": True})
    page = signed_in.get(reverse("project_substitution", args=[project.pk]), {"product": "reo502-sa"})
    assert re.search(r"Already using [^.]* B2\. It is not checked again here\.", words(page))


def test_a_substitute_is_worked_out_for_the_entry_as_it_is_now(signed_in, designer, saved):
    entry = saved(LOADED)
    page = signed_in.get(reverse("entry_substitution", args=[entry.pk]))
    revised = read_case(M16 | {"mark": entry.mark, "tension": 35})
    save_entry(user=designer, project=entry.project, case=revised, entry=entry, version=entry.version)
    listed = next(each for each in applies(page, "Open") if each["product"] == "reo502-sa")
    tab = press(signed_in, page, "Open", listed)
    assert tab.values["tension"] == "35"
    assert "Specify Ramset" in tab.text
    assert "worked out again" in tab.text


def test_a_fix_with_a_loss_stands_apart(signed_in):
    text = words(advice(signed_in, LOADED | {"product": "chemset-101", "cracked": True}))
    kept, _, apart = text.partition("These give something up")
    assert "No single change was found that passes and keeps all that the design has." in kept
    assert "Checked up to 43 °C: the design holds to 80 °C." in apart


def test_select_sets_apart_what_lacks_something_that_the_design_had(signed_in):
    page = signed_in.post("/select/", typed(LOADED | {"finish": "galvanised"}) | {"source": "wizard"})
    kept, _, apart = page.text.partition("but give something up")
    assert {option["size"][0] for option in applies(kept, "Use")} == {"M"}
    assert {option["size"][0] for option in applies(apart, "Use")} == {"N"}
    assert "the design is galvanised" in apart
    assert "bar-within" not in apart
    assert "in place of a threaded stud" in signed_in.get("/select/", select_inputs(page), headers=LIVE).text


def test_a_new_design_s_loss_stays_in_view_until_saving(signed_in):
    page = signed_in.post("/select/", typed(LOADED) | {"source": "wizard"})
    bar = next(option for option in applies(page, "Open") if option["size"] == "N16")
    tab = press(signed_in, page, "Open", bar).press("next").press("6")
    assert "in place of a threaded stud" in tab.text.partition("Before you save")[2]
    assert "Before you save" not in tab.press("stay", product="reo502-xtrem", size="M16", steel="5.8").text


def test_a_fix_s_loss_stays_in_view_until_saving(signed_in):
    tab = wizard_at(signed_in, LOADED | {"product": "chemset-101", "cracked": True})
    assert "Checked up to 43 °C" in take(tab, "product-reo502-sa").press("6").text.partition("Before you save")[2]


def test_select_goes_on_developing_a_bar_and_needs_no_load(signed_in):
    page = signed_in.post("/select/", typed(BAR) | {"source": "wizard"})
    listed = applies(page, "Use")
    assert {option["product"] for option in listed} == {"reo502-rebar"}
    # Table 1a gives 259 mm for a 12 mm bar in 20 MPa concrete.
    assert {"product": "reo502-rebar", "size": "N12", "steel": "500", "depth": "260"} in listed
    assert "is required" not in page.text


def test_no_load_is_never_called_a_pass(signed_in, saved):
    for case in (SLAB | {"tension": 0, "shear": 0}, PLATE | {"loads": [{"name": "Nothing"}]}):
        page = signed_in.post("/select/", typed(case))
        assert re.search(r'id="select-count"[^>]*>No load', page.text)
        assert not applies(page, "Use")
    fixes = words(advice(signed_in, M16 | {"edge": 20, "tension": 0}))
    assert "Edge distance 45 mm, from 20No load" in fixes
    assert "Passes at" not in fixes
    substitutes = signed_in.get(reverse("entry_substitution", args=[saved(M16).pk])).text
    assert "verdict-no_load" in substitutes
    assert not re.search("verdict-pass|Passes at|Pass as drawn", substitutes)


@pytest.mark.parametrize(
    ("case", "caution"),
    [
        (PLATE | {"loads": [{"name": "G+Eu", "N": 20, "seismic": False}]}, "this check is not for earthquake"),
        (SLAB | {"mark": "Seismic brace", "cracked": True}, "this check is not for earthquake"),
        (SLAB | {"spacing": 80}, "The spacing of 80 mm was not used"),
        (SLAB | {"shear_angle": 90}, "Shear direction. Not used"),
    ],
)
def test_the_select_page_shows_the_engine_s_cautions(signed_in, case, caution):
    page = signed_in.post("/select/", typed(case))
    assert applies(page, "Use")
    assert caution in words(page)


def test_products_sold_elsewhere_are_counted_and_can_be_included_with_their_flag(signed_in, project):
    case = typed(SLAB) | {"project": project.pk}
    assert "7 products are left out, as they are not sold in Australia." in words(signed_in.get("/select/", case))
    page = signed_in.get("/select/", case | {"abroad": "true"})
    flag = "is listed for New Zealand only."
    assert flag in words(page)
    assert "are left out" not in words(page)
    maxima = next(option for option in applies(page, "Use") if option["product"] == "maxima")
    assert flag in press(signed_in, page, "Use", maxima).text
