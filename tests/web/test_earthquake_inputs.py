"""The category, the method and each load's tick and share in the wizard and on the select page, without JavaScript."""

import re

import pytest

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from tests.firm_products import add_product, check_product, product_data, with_bond_scaled
from tests.plate_pages import PLATE, REACTIONS, Tab
from tests.records import add, edit, fresh

pytestmark = pytest.mark.slow

C6 = "epcon-c6-plus-seismic"
SAVE = "Save to the register"
CHECK = "Confirm and check the supports"
ROW = {
    **{"mark": "A1", "product": "reo502-xtrem", "size": "M16", "depth": 125, "concrete_strength": 32},
    **{"cracked": True, "member_thickness": 250, "tension": 5, "shear": 2},
}
WIND = {"name": "Wind", "N": 20}
QUAKE = {"name": "G+Eu", "N": 15}
FRAME = (REACTIONS / "space-gass.txt").read_bytes().replace(b"1.2G+Wu along", b"G+Eu")


@pytest.fixture
def open_case(signed_in, designer, project):
    def in_wizard(case, step="all"):
        draft = drafts.keep_draft(user=designer, typed=typed_from_case(case) | {"project": str(project.pk)})
        return Tab(signed_in, f"/design/{draft}/{step}/")

    return in_wizard


def set_defaults(project, **defaults):
    project.defaults = defaults
    project.save()


def saved(project, mark=None):
    return project.entries.get(**({"mark": mark} if mark else {})).current.case


def key_of(tab, name):
    return re.search(rf'name="quake_(\w+)"[^>]*> <span>{re.escape(name)}<', tab.html)[1]


def ticked(tab):
    return re.findall(r'name="quake_\w+" checked> <span>([^<]*)<', tab.html)


def tick(tab, name, *, on=True):
    return {f"quake_{key_of(tab, name)}": "on" if on else []}


def is_unfolded(tab):
    return '<details class="folded" open>' in tab.html


def is_asked(tab, name):
    return "d-none" not in re.search(rf'<div[^>]*id="field_{name}"[^>]*>', tab.html)[0]


def test_a_simple_stud_has_the_rare_inputs_folded_and_saves_none_of_them(open_case, project):
    tab = open_case(ROW)
    assert not is_unfolded(tab)
    assert [is_asked(tab, name) for name in ("method", "seismic_category", "filled_holes")] == [True, False, False]
    tab.press(SAVE)
    assert saved(project) == ROW


def test_dense_reinforcement_is_asked_of_a_row_by_the_standard_only(open_case):
    tab = open_case(ROW)
    assert not is_asked(tab, "dense_reinforcement")
    tab.press("Recalculate", method="standard")
    assert is_asked(tab, "dense_reinforcement")
    assert is_unfolded(tab)


def test_a_seismic_products_own_category_is_shown_and_stays_a_default(open_case, project):
    tab = open_case(ROW | {"product": C6})
    assert (tab.value("seismic_category"), is_unfolded(tab), is_asked(tab, "filled_holes")) == ("C1", True, True)
    tab.press(SAVE)
    assert saved(project) == ROW | {"product": C6}


def test_another_product_keeps_the_category_that_came_with_the_old_one(open_case, designer, project):
    add_product(designer)
    tab = open_case(ROW | {"product": C6}).press("Recalculate", product="reo502-xtrem")
    assert tab.value("seismic_category") == "C1"
    assert "verdict-refused" in tab.html
    tab.press(SAVE, product="example-epoxy")
    assert saved(project)["seismic_category"] == "C1"


def test_a_button_that_changes_the_product_keeps_the_category_too(open_case, designer):
    add_product(designer)
    tab = open_case(ROW | {"product": C6}, step="6").press("Recalculate", apply='{"product": "example-epoxy"}')
    assert tab.value("seismic_category") == "C1"


def test_a_static_row_takes_a_seismic_products_category_and_a_static_plate_stays_static(open_case):
    assert open_case(ROW).press("Recalculate", product=C6).value("seismic_category") == "C1"
    tab = open_case(PLATE | {"loads": [WIND]}).press("Recalculate", product=C6)
    assert (tab.value("seismic_category"), ticked(tab)) == ("none", [])


def test_a_method_that_the_new_product_does_not_allow_is_said(open_case):
    tab = open_case(ROW | {"method": "lower"}).press("Recalculate", product="reo502-sa")
    assert tab.value("method") == "lower"
    assert re.search(r'id="error_method">\w', tab.html)
    assert is_unfolded(tab)


def test_the_default_method_applies_only_where_the_product_allows_it(signed_in, project):
    set_defaults(project, method="lower")
    typed = {name: str(value).lower() for name, value in ROW.items()} | {"size": "M16"}
    for mark, product in (("A1", "reo502-xtrem"), ("A2", "reo502-sa")):
        tab = Tab(signed_in, f"/design/new/?project={project.pk}&step=all")
        tab.press("Recalculate", **typed | {"mark": mark, "product": product})
        assert ("is not allowed for this product" in tab.text) == (mark == "A2")
        tab.press(SAVE)
    assert saved(project, "A1")["method"] == "lower"
    assert "method" not in saved(project, "A2")


def test_a_default_of_no_category_leaves_a_new_zealand_plate_at_c1(signed_in, project):
    project.country = "NZ"
    set_defaults(project, seismic_category="none")
    direct = Tab(signed_in, f"/design/new/?project={project.pk}&kind=plate")
    by_button = Tab(signed_in, f"/design/new/?project={project.pk}").press("Base plate")
    for tab in (direct, by_button):
        assert (tab.value("product"), tab.value("seismic_category")) == (C6, "C1")


def test_a_firms_product_can_be_the_default_with_a_category_and_filled_holes(signed_in, designer, project):
    add_product(designer)
    defaults = {"product": "example-epoxy", "seismic_category": "C2", "filled_holes": "yes", "method": "sheet"}
    Tab(signed_in, f"/projects/{project.pk}/settings/").press("Save project", **defaults)
    tab = Tab(signed_in, f"/design/new/?project={project.pk}")
    assert [tab.value(name) for name in defaults] == ["example-epoxy", "C2", "true", ""]


def test_a_merge_keeps_the_category_under_a_colleagues_product(signed_in, designer, checker, project):
    add_product(designer)
    entry = add(designer, project, ROW | {"product": C6})
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/?step=all")
    edit(checker, entry, product="example-epoxy", seismic_category="C1", filled_holes=True)
    tab.press(SAVE, tension="6")
    tab.press("Recalculate").press(re.search(r'value="save_over"[^>]*>([^<]+)<', tab.html)[1].strip())
    case = saved(project)
    assert [case[name] for name in ("product", "seismic_category", "filled_holes", "tension")] == [
        *("example-epoxy", "C1", True, 6)
    ]


def test_the_wizard_says_that_a_product_is_unchecked_or_newer(signed_in, designer, checker, project):
    check_product(checker, add_product(designer))
    entry = add(designer, project, ROW | {"product": "example-epoxy"})
    address = f"/entries/{entry.pk}/edit/"
    assert "is not checked yet" not in Tab(signed_in, address).text
    add_product(designer, with_bond_scaled(product_data(), 0.9))
    text = Tab(signed_in, address).text
    assert "Version 2 of this product is not checked yet" in text
    assert "This entry used version 1 of" in text


def test_an_entry_says_why_its_product_stops_the_issue(signed_in, designer, checker, project):
    version = add_product(designer)
    entry = add(designer, project, ROW | {"product": "example-epoxy"})
    text = Tab(signed_in, entry.get_absolute_url()).text
    assert "It cannot be issued until version 1 of the product has been checked." in text
    assert "Not designed for earthquake" in text
    assert "Issue alone" not in text
    check_product(checker, version)
    assert "Issue alone" in Tab(signed_in, entry.get_absolute_url()).text


def test_a_load_named_for_an_earthquake_is_ticked_and_needs_a_category(open_case):
    tab = open_case(PLATE | {"loads": [WIND, QUAKE]})
    assert ticked(tab) == ["G+Eu"]
    assert "verdict-refused" in tab.html
    assert 'href="#id_seismic_category"' in tab.html
    assert is_unfolded(tab)
    assert is_asked(tab, "seismic_category")
    tab.press("Recalculate", product=C6, seismic_category="C1")
    assert ticked(tab) == ["G+Eu"]
    assert "verdict-pass" in tab.html


def test_unticking_sticks(open_case, project):
    tab = open_case(PLATE | {"loads": [WIND, QUAKE]})
    tab.press("Recalculate", **tick(tab, "G+Eu", on=False)).press("Step by step").press("All on one page")
    assert ticked(tab) == []
    tab.press(SAVE)
    assert saved(project)["loads"][1] == QUAKE | {"seismic": False}


def test_with_a_category_a_load_that_says_nothing_is_shown_ticked(open_case):
    tab = open_case(PLATE | {"product": C6, "loads": [WIND, QUAKE]})
    assert ticked(tab) == ["Wind", "G+Eu"]
    tab.press("Recalculate", **tick(tab, "Wind", on=False))
    assert tab.value("loads") == "Wind, 20, , , , , , static\nG+Eu, 15, , , , , , earthquake"


def test_a_tick_stays_with_its_load_when_the_lines_change_with_it(open_case):
    tab = open_case(PLATE | {"product": C6, "loads": [WIND, QUAKE]})
    lines = "New, 1, 0, 0, 0, 0, 0\nG+Eu, 15, 0, 0, 0, 0, 0\nWind, 25, 0, 0, 0, 0, 0"
    tab.press("Recalculate", loads=lines, **tick(tab, "Wind", on=False))
    assert ticked(tab) == ["New", "G+Eu"]
    assert "Wind, 25, 0, 0, 0, 0, 0, static" in tab.value("loads")


def test_a_share_is_written_into_its_line_and_a_bad_one_is_refused_and_kept(open_case, project):
    tab = open_case(PLATE | {"loads": [WIND]})
    share = f"share_{key_of(tab, 'Wind')}"
    tab.press("Recalculate", **{share: "1.5"})
    assert "verdict-refused" in tab.html
    assert tab.value("loads").endswith("sustained 1.5")
    open_case(PLATE | {"loads": [WIND]}).press(SAVE, **{share: "60%"})
    assert saved(project)["loads"] == [WIND | {"sustained": 0.6}]


def test_one_of_a_thousand_loads_can_be_unticked(open_case):
    loads = [{"name": f"Case {number}", "N": 1} for number in range(1000)]
    tab = open_case(PLATE | {"product": C6, "loads": loads}, step="1")
    tab.press("Recalculate", **tick(tab, "Case 999", on=False))
    assert ticked(tab) == [load["name"] for load in loads[:-1]]


def test_a_starting_points_loads_are_static_under_a_category(open_case):
    tab = open_case({"plate": {}, "product": C6, "size": "M16"}).press("Column base")
    assert (ticked(tab), "verdict-refused" in tab.html) == ([], False)
    assert tab.press("Wall bracket").value("plate_width") == "200"


@pytest.mark.parametrize(("rating", "category"), [("", None), ("false", "none")])
def test_a_plate_that_needs_no_rating_is_selected_as_static(signed_in, rating, category):
    typed = typed_from_case(PLATE | {"product": C6, "loads": [WIND]}) | {"source": "select", "seismic": rating}
    assert options_of(signed_in.post("/select/", typed))[C6].seismic_category == category


def select(client, **given):
    case = {name: value for name, value in ROW.items() if name not in ("product", "size", "depth", "mark")}
    return client.get("/select/", case | given)


def options_of(response):
    return {option.fixing.sheet.slug: option.result.case for option in response.context["selection"].options}


@pytest.mark.parametrize(
    ("given", "rating", "category"),
    [
        ({"seismic": "true"}, "true", "C1"),
        ({"seismic": "true", "seismic_category": "none"}, "true", "C1"),
        ({"seismic": "false", "seismic_category": "C2"}, "C2", "C2"),
        ({"seismic": "C2", "source": "select"}, "C2", "C2"),
    ],
)
def test_selects_rating_and_category_are_one(signed_in, designer, given, rating, category):
    add_product(designer)
    response = select(signed_in, **given)
    assert response.context["states"]["seismic"]["value"] == rating
    assert {case.seismic_category for case in options_of(response).values()} == {category}
    assert "example-epoxy" in options_of(response)
    assert "Product not checked yet" in response.text
    assert ("Rests on ACI 318 data" in response.text) == (category == "C1")


def test_select_takes_the_default_method_product_by_product(signed_in, project):
    set_defaults(project, method="lower")
    cases = options_of(select(signed_in, project=project.pk))
    assert (cases["reo502-xtrem"].method, cases["reo502-sa"].method) == ("lower", None)


def at_the_preview(open_case, case, content=FRAME):
    return open_case(case, step="1").press("Import support reactions").upload("frame.txt", content)


def test_the_reactions_preview_offers_an_earthquake_ticked(open_case):
    tab = at_the_preview(open_case, PLATE)
    assert re.findall(r'aria-label="([^"]*) is an earthquake case" checked', tab.html) == ["G+Eu"]
    assert "The earthquake cases need a seismic category" in tab.press(CHECK).text
    tab.press("Take these loads of support 1").press("Recalculate", product=C6, seismic_category="C1")
    assert ticked(tab) == ["Support 1: G+Eu"]


def test_a_case_unticked_in_the_preview_stays_so(open_case):
    tab = at_the_preview(open_case, PLATE).press(CHECK, earthquakes=[]).press("Take these loads of support 1")
    assert ticked(tab) == []
    assert "verdict-pass" in tab.html


def test_revised_reactions_keep_an_entrys_ticks_and_shares(open_case, designer, project):
    plate = PLATE | {"product": C6}
    at_the_preview(open_case, plate).press(CHECK, earthquakes=["2"]).press(SAVE)
    entry = project.entries.get(mark="BP1-7")
    gravity, wind, quake = entry.current.case["loads"]
    edit(designer, entry, loads=[gravity | {"sustained": 0.7}, wind | {"seismic": True}, quake])
    tab = at_the_preview(open_case, plate, FRAME.replace(b"-84.00000", b"-44.00000"))
    tab.press(CHECK, earthquakes=[]).press(SAVE, update="on")
    assert "Checked as earthquake: “0.9G+Wu, across”, “G+Eu”." in tab.text
    tab.press("Save the ticked entries")
    assert fresh(entry).current.case["loads"] == [
        gravity | {"sustained": 0.7},
        wind | {"N": 44, "seismic": True},
        quake | {"seismic": True},
    ]
